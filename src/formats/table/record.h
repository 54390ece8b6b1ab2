/* One row of a table whose layout is known: first its cells, then its position. */
#pragma once

#include "layout.h"

typedef struct {
    const OblFileOptions *options;
    const OblLayout *layout;
    OblReadOptions whole;                  /* for a position in one cell */
    double limits[3];                      /* of a plain row's values */
    short axis_of_column[OBL_MAX_COLUMNS]; /* in a plain row, or -1 */
    GString *text;                         /* which the cells point into */
    OblCells cells;
    OblReading readings[2];
    char *system_text; /* of the last row that named one, which the next is likely to repeat */
    const OblSystem *system;
    const OblSystem *grid_system; /* the last that was a map grid, and that grid */
    const OblGrid *grid;
} OblRecord;

void obl_record_init(OblRecord *record, const OblFileOptions *options, const OblLayout *layout);
void obl_record_clear(OblRecord *record);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblRecord, obl_record_clear)

/* Splits a line into the layout's columns. A quoted cell may run on into `lines`, unless that is
 * NULL; those are then taken. */
bool obl_record_split(OblRecord *record, const char *line, OblLines *lines, GError **error);

/* The span's cells as one text; empty where the row is too short. Once for each span and row. */
const char *obl_record_text(OblRecord *record, OblSpan span);

/* Fills the readings from the cells, obeying what the file and the row state. */
bool obl_record_read(OblRecord *record, GError **error);

/* Among lines of bare numbers, one may be written out, as 49°N 8°E is. */
bool obl_record_read_written_out(OblRecord *record, const char *line);

/* Adds the notes on a reading, or refuses one that belies the guessed frame. */
bool obl_record_test_plausibility(const OblRecord *record, OblReading *reading, GError **error);

/* Whether each coordinate is one cell in degrees or metres, with nothing said of it elsewhere. */
bool obl_layout_is_plain(const OblLayout *layout);

/* Splits and reads a row of such a layout in one pass, with spellings only for `keeps_digits`, and
 * with the coordinates' cells left empty. Anything unusual is left to the general way. */
bool obl_record_scan_plain(OblRecord *record, const char *line);
