/* The words and marks that positions are written with. One word can have several roles: "s" is
 * seconds or south, and the grammar decides. */
#pragma once

#include "units.h"

typedef enum {
    OBL_LABEL_NONE,
    OBL_LABEL_X,
    OBL_LABEL_Y,
    OBL_LABEL_Z,
    OBL_LABEL_LAT,
    OBL_LABEL_LON,
    OBL_LABEL_HEIGHT,
    OBL_LABEL_EAST,
    OBL_LABEL_NORTH,
    OBL_LABEL_UP,
    OBL_LABEL_DOWN,
    OBL_LABEL_AZIMUTH,
    OBL_LABEL_ELEVATION, /* an angle beside an azimuth, else a height */
    OBL_LABEL_RANGE,
    OBL_LABEL_COUNT,
} OblLabel;

typedef enum { OBL_MARK_NONE, OBL_MARK_DEGREES, OBL_MARK_MINUTES, OBL_MARK_SECONDS } OblMark;

typedef struct {
    const char *spellings; /* lower case, each between bars */
    OblLabel label;
    OblMark mark;
    char hemisphere; /* 'N', 'S', 'E', 'W', 'O' (east in German, west in Spanish) or 0 */
    bool is_unit;
    OblUnit unit;
    bool is_frame;
    OblFrame frame;
} OblWord;

/* The word that is exactly the first `length` bytes of `text`, in any letter case, or NULL. */
const OblWord *obl_lexicon_find(const char *text, size_t length);

/* Whether some word begins with `text`; after a number, only marks, hemispheres and units count. */
bool obl_lexicon_has_prefix(const char *text, bool after_number);

/* The axis that `label` names in `frame`, or -1. */
int obl_label_axis(OblLabel label, OblFrame frame);
