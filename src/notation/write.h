/* Values and positions as text that the reader takes back: ASCII digits and signs, no groups. */
#pragma once

#include "decimal.h"
#include "spelling.h"

#define OBL_MAX_PRECISION 12

typedef struct {
    OblUnit angles, lengths;
    int precision; /* decimals of a metre, 0 to OBL_MAX_PRECISION */
    char decimal_mark;
} OblFormat;

#define OBL_FORMAT_DEFAULTS ((OblFormat){OBL_UNIT_DEG, OBL_UNIT_M, 4, '.'})

typedef enum { OBL_COPY_PLAIN, OBL_COPY_TABS, OBL_COPY_DMS, OBL_COPY_GEO_URI } OblCopyForm;

OblUnit obl_format_unit(const OblFormat *format, OblKind kind);

/* A grid's values are written as they are, whatever unit is chosen. */
OblFormat obl_format_for(const OblFormat *format, OblFrame frame);

/* Writes into OBL_VALUE_SIZE bytes and returns the end. Rounding carries, so there are never 60
 * seconds, a longitude of -180 or an azimuth of 360. */
char *obl_write_value(char *out, OblKind kind, double value, const OblFormat *format);

/* The same, with as many more decimals as it takes to keep what was typed. */
void obl_write_typed_value(char *out, OblKind kind, double value, const OblSpelling *typed,
                           const OblFormat *format);

/* The three values, into 3 * OBL_VALUE_SIZE bytes. Returns the end. */
char *obl_write_position(char *out, const OblPosition *position, const OblFormat *format,
                         char separator);

/* For the clipboard and g_free(). The last two forms need a geodetic position. UTM has its zone in
 * front. */
char *obl_copy_text(const OblPosition *position, const OblFormat *format, OblCopyForm form);
