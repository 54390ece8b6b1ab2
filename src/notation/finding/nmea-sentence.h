/* One sentence of NMEA 0183, pasted or in a log. */
#pragma once

#include "read.h"

#define OBL_NMEA_FIELD_SIZE 24

/* Those with a position come last, the most telling at the end. */
typedef enum {
    OBL_NMEA_OTHER,
    OBL_NMEA_DATUM,
    OBL_NMEA_GLL,
    OBL_NMEA_RMC,
    OBL_NMEA_GNS,
    OBL_NMEA_GGA,
} OblNmeaType;

typedef enum {
    OBL_NMEA_NOT_MEASURED = 1 << 0,
    OBL_NMEA_LIKE_DEGREES = 1 << 1,
    OBL_NMEA_ZERO_SEPARATION = 1 << 2,
    OBL_NMEA_NO_SEPARATION = 1 << 3,
} OblNmeaDoubt;

typedef struct {
    bool has_fix;
    OblReading reading;
    unsigned doubts; /* OblNmeaDoubt flags */
    /* As written, or empty. */
    char time[OBL_NMEA_FIELD_SIZE], quality[OBL_NMEA_FIELD_SIZE], satellites[OBL_NMEA_FIELD_SIZE],
        hdop[OBL_NMEA_FIELD_SIZE];
} OblNmeaFix;

/* The $ of the next sentence, or NULL. Each `sentence` below begins there; text may follow it. */
const char *obl_nmea_find(const char *text);

OblNmeaType obl_nmea_type(const char *sentence);

bool obl_nmea_verify(const char *sentence, GError **error);

/* Of a sentence that is not OBL_NMEA_OTHER. One that names a datum sets `datum`, NULL for WGS 84,
 * and has no fix; the others are on that datum. */
bool obl_nmea_read(const char *sentence, const OblReference *reference, const OblSystem **datum,
                   OblNmeaFix *fix, GError **error);

/* Of one flag, in the user's language. */
const char *obl_nmea_doubt_text(OblNmeaDoubt doubt);
