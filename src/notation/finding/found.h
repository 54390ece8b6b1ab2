/* A position that was found inside other text. */
#pragma once

#include "read.h"

typedef struct {
    OblReading reading;     /* with the system and epoch that the text states for it */
    char *name;             /* or NULL */
    char *taken;            /* the parts of the text that gave it, on one line */
    gint64 line, last_line; /* of those parts, from 1; the last is 0 where there is one line */
    bool is_restated;       /* labelled both as X, Y and Z and as angles, which only reports do */
    unsigned nmea_doubts;   /* OblNmeaDoubt flags */
} OblFound;

/* Of OblFound, which it owns. */
GArray *obl_found_list_new(void);

/* Takes `found` over. A place that the list has already, in whatever notation, stays there once,
 * with the finer digits. */
void obl_found_add(GArray *list, OblFound found);
