/* Columns of fixed width, as programs print them. A cell is known by its place, so it may be empty
 * or hold spaces. */
#pragma once

#include "cells.h"

#define OBL_MAX_RULED_COLUMNS 64

typedef struct {
    int start, end; /* in characters */
    /* Where every number begins, has its decimal point, and ends; -1 where that varies. */
    int edges[3];
    bool has_fractions, has_digits, has_words, has_gaps;
    bool has_phrases; /* several words in a cell */
} OblRuledColumn;

typedef struct {
    int count; /* 0 where cells go by a separator */
    OblRuledColumn columns[OBL_MAX_RULED_COLUMNS];
} OblRuler;

/* From the OblLines with decimal numbers, from `first_line` on. False unless most are in line. */
bool obl_measure_columns(const GPtrArray *lines, gint64 first_line, OblRuler *ruler);

/* Gives each column the `words` of `header` above it, and joins columns under one heading. Returns
 * a title for each, or NULL if the header is out of line. */
GPtrArray *obl_title_columns(OblRuler *ruler, const char *header, const GPtrArray *words);

/* Without a header: joins the words of names and remarks. */
void obl_join_text_columns(OblRuler *ruler);

/* Whether each cell is one word, so that spaces alone can split a full row. */
bool obl_cells_are_words(const OblRuler *ruler);

/* As obl_split_cells(), but false, with the line unchanged, if that is out of line. */
bool obl_cut_cells(const OblRuler *ruler, char *line, OblCells *cells);

/* The column of the word that begins `offset` bytes into the line; -1 if that is out of line.
 */
int obl_column_at(const OblRuler *ruler, const char *line, size_t offset);

/* Whether the two `words` of a padded header with these indices both stand over other decimal
 * numbers than those in `columns`. */
bool obl_headings_lie_elsewhere(const OblRuler *ruler, const char *header, const GPtrArray *words,
                                const int indices[2], const int columns[2]);
