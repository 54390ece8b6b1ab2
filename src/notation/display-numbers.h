/* Numbers for reading rather than for reading back: in figures, steps and sentences. They use the
 * locale's decimal mark, a true minus sign and narrow spaces between thousands. */
#pragma once

#include "write.h"

/* Returned by value, so that one expression can hold several: `obl_prose_metres(h, 4).text`. */
typedef struct {
    char text[2 * OBL_VALUE_SIZE];
} OblProse;

/* '.' or ',', from LC_NUMERIC. */
char obl_locale_decimal_mark(void);

OblProse obl_prose_number(double value, int decimals);

/* Without trailing zeros: 6 378 137 and 298.257223563. */
OblProse obl_prose_trimmed(double value, int most_decimals);

OblProse obl_prose_metres(double value, int decimals);
OblProse obl_prose_degrees(double value, int decimals);

/* About three digits, in the unit that suits: "0.42 mm", "32.3 km". */
OblProse obl_prose_distance(double metres);

/* A small angle: 11′ 26.25″. */
OblProse obl_prose_minutes(double degrees);

/* With a full stop of its script, unless it has one. For g_free(). */
char *obl_prose_sentence(const char *text);

/* A value in the user's format, with its unit. */
OblProse obl_prose_value(OblKind kind, double value, const OblFormat *format);
