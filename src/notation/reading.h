/* What the reader is told, and what it finds. */
#pragma once

#include "reference.h"
#include "spelling.h"

typedef struct {
    bool frame_known; /* false: tell the frame from the text */
    OblFrame frame;
    OblUnit angles, lengths;       /* of numbers that have no unit of their own */
    const OblReference *reference; /* for telling ECEF by its depth; NULL for the default */
    bool any_range;                /* let a latitude of 151 pass, to have it diagnosed */
} OblReadOptions;

#define OBL_READ_DEFAULTS ((OblReadOptions){.angles = OBL_UNIT_DEG, .lengths = OBL_UNIT_M})

typedef enum {
    OBL_NOTE_NO_HEIGHT = 1 << 0,
    OBL_NOTE_DECIMAL_COMMA = 1 << 1,
    OBL_NOTE_SIGN_AND_LETTER = 1 << 2,
    OBL_NOTE_LIKE_DEGREES = 1 << 3,
    OBL_NOTE_LIKE_MAP_GRID = 1 << 4,
    OBL_NOTE_MAP_CENTRE = 1 << 5,
} OblNote;

typedef struct {
    OblPosition position;
    OblSpelling spellings[3];
    unsigned notes; /* OblNote flags */
} OblReading;

typedef struct {
    double value; /* degrees or metres */
    OblSpelling spelling;
    unsigned notes;
} OblValueReading;

/* The notes as sentences in the user's language, for g_free(); NULL if there are none. */
char *obl_notes_text(unsigned notes);

/* "LLA (degrees; metres)", for g_free(). */
char *obl_reading_describe(const OblReading *reading);
