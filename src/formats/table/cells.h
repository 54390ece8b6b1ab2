/* Splits a line of a table into cells, and writes cells so that they come back as they were. */
#pragma once

#include "row.h"

#include <glib.h>
#include <stdbool.h>

/* Besides '\t', ';', '|' and ','. */
#define OBL_SEPARATOR_SPACES ' ' /* any run of spaces and tabs */
#define OBL_SEPARATOR_NONE '\n'  /* the line is one cell */

typedef struct {
    int count;
    bool unclosed;   /* the last cell's quote is still open at the end */
    bool overflowed; /* there are more than OBL_MAX_COLUMNS */
    char *at[OBL_MAX_COLUMNS];
} OblCells;

/* Splits in place. Cells are trimmed, except inside quotes. A quote within a cell, as in 8'13.2",
 * is an ordinary character. */
void obl_split_cells(char *line, char separator, OblCells *cells);

/* Joins `count` cells from `first` on into one, with spaces between. */
void obl_join_cells(OblCells *cells, int first, int count);

/* Empty, or a mark for that such as n/a. NULL too. */
bool obl_cell_is_missing(const char *cell);

/* The length of the sign that makes the line a comment, with the space before it; else 0. A ruled
 * line is all sign. */
size_t obl_comment_length(const char *line);

/* Text that a spreadsheet would run as a formula gets an apostrophe in front. */
void obl_append_cell(GString *out, const char *text, char separator);

/* The cell without that apostrophe. */
const char *obl_cell_text(const char *cell);

/* Runs of digits, and marks between two digits. */
int obl_count_numbers(const char *text);
int obl_count_fractions(const char *text);

/* A sentence, or a key with its value, as programs write above a table. */
bool obl_is_prose(const char *line);

/* A line of GAMIT's lists that gives a station's jump or season. It counts as a comment. */
bool obl_is_motion_term(const char *line);
