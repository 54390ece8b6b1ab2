/* Rows of three plain values, which are converted and become text in groups. One at a time, the
 * processor would stand idle while each conversion runs its course. */
#pragma once

#include "point-writer.h"

#define OBL_MOST_WAITING 64

typedef struct {
    const OblWriterOptions *options;
    char separator;
    int count;
    struct {
        OblPosition position;
        gsize name_end, extras_end; /* in `cells` */
    } rows[OBL_MOST_WAITING];
    GString *cells;
} OblWaitingRows;

/* Whether a position in `frame` can be left to be converted here. */
bool obl_waiting_rows_convert(const OblWaitingRows *self, OblFrame frame);

/* `position` is in the frame to be written, or in one that is converted here. A full group is
 * appended to `text`. */
void obl_waiting_rows_add(OblWaitingRows *self, const OblPosition *position, const OblRow *row,
                          GString *text);

void obl_waiting_rows_write(OblWaitingRows *self, GString *text);
