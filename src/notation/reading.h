/* What the reader is told, and what it finds. */
#pragma once

#include "named-system.h"
#include "reference.h"
#include "spelling.h"
#include "uncertainty.h"

typedef struct {
    bool frame_known; /* false: tell the frame from the text */
    OblFrame frame;
    OblUnit angles, lengths;       /* of numbers that have no unit of their own */
    const OblReference *reference; /* for telling ECEF by its depth; NULL for the default */
    bool any_range;                /* let a latitude of 151 pass, to have it diagnosed */
    bool north_first;              /* of bare values on a grid */
    bool sea_level;                /* a height without a word on its kind is above it */
    bool letter_is_hemisphere;     /* the S of 17S, which may else be a band */
    bool leaves_grid_open; /* values on a grid come as they stand, for obl_place_on_grid() */
} OblReadOptions;

#define OBL_READ_DEFAULTS ((OblReadOptions){.angles = OBL_UNIT_DEG, .lengths = OBL_UNIT_M})

typedef enum {
    OBL_NOTE_NO_HEIGHT = 1 << 0,
    OBL_NOTE_DECIMAL_COMMA = 1 << 1,
    OBL_NOTE_SIGN_AND_LETTER = 1 << 2,
    OBL_NOTE_LIKE_DEGREES = 1 << 3,
    OBL_NOTE_LIKE_MAP_GRID = 1 << 4,
    OBL_NOTE_MAP_CENTRE = 1 << 5,
    OBL_NOTE_SEA_LEVEL = 1 << 6, /* the height was above it, and has been made ellipsoidal */
    OBL_NOTE_UNDERGROUND = 1 << 7,
    OBL_NOTE_FAR_OUT = 1 << 8,
    OBL_NOTE_LIKE_KM = 1 << 9,
    OBL_NOTE_LIKE_CM = 1 << 10,
    OBL_NOTE_LIKE_MM = 1 << 11,
    OBL_NOTE_LIKE_FEET = 1 << 12,
    OBL_NOTE_OFFSET_LIKE_MAP_GRID = 1 << 13,
    OBL_NOTE_OTHER_SYSTEM = 1 << 14, /* the stated one was not obeyed */
    OBL_NOTE_LIKE_ECEF = 1 << 15,
    OBL_NOTE_OUTSIDE_GRID = 1 << 16,
    OBL_NOTE_GRID_ORDER = 1 << 17,
    OBL_NOTE_ZONE_PREFIX = 1 << 18,
    OBL_NOTE_X_IS_NORTH = 1 << 19,
    OBL_NOTE_SQUARE_CENTRE = 1 << 20,
} OblNote;

/* The notes that give the kind of height. Without either, it was given as ellipsoidal. */
#define OBL_HEIGHT_KIND ((unsigned)(OBL_NOTE_NO_HEIGHT | OBL_NOTE_SEA_LEVEL))

typedef struct {
    OblPosition position; /* its height is ellipsoidal */
    OblSpelling spellings[3];
    unsigned notes;          /* OblNote flags */
    const OblSystem *system; /* that the input states, or NULL */
    double epoch;            /* likewise, or 0 */
    OblUncertainty uncertainty;
} OblReading;

typedef struct {
    double value; /* degrees or metres */
    OblSpelling spelling;
    unsigned notes;
} OblValueReading;

/* The notes as sentences in the user's language, for g_free(); NULL if there are none. */
char *obl_notes_text(unsigned notes);

/* The same for those of the reading's notes that are among `wanted`, with its system by name. */
char *obl_reading_notes_text(const OblReading *reading, unsigned wanted);

/* "LLA (degrees; metres)", for g_free(). */
char *obl_reading_describe(const OblReading *reading);
