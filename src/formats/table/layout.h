/* How a table is laid out. It is decided once, from the first lines. */
#pragma once

#include "cells.h"
#include "import.h"
#include "phrases.h"

typedef struct {
    int first, count; /* several cells make one value, as in 48 08 13.2 N; none if `count` is 0 */
} OblSpan;

typedef struct {
    OblFrame frame;
    OblSpan axes[3];
    OblUnit units[3]; /* of bare numbers */
    bool sea_level;
} OblColumnSet;

typedef struct {
    char separator;
    bool commas_are_spaces;
    gint64 first_line; /* of the data */
    char *header;      /* as it stands, since it may come again; or NULL */
    int n_titles_skipped;

    int n_columns;
    GPtrArray *titles; /* one for each column, perhaps empty */
    bool is_text[OBL_MAX_COLUMNS];

    OblSpan name;
    OblSpan position; /* a whole position in one cell, in place of the sets */
    int n_sets;
    OblColumnSet sets[2];
    bool frame_guessed; /* so each row must bear the guess out */
    bool x_is_longitude;
    char decimal_mark; /* or 0 if the sample does not show one */
} OblLayout;

void obl_layout_clear(OblLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblLayout, obl_layout_clear)

/* A line of the sample, split. */
typedef struct {
    const OblLine *line;
    OblCells cells;
    int n_values; /* cells that read as a number or an angle */
    char text[];
} OblSampleRow;

/* The sample's rows from line `first_line` on, without comments and empty rows. */
GPtrArray *obl_sample_rows(const OblImport *import, char separator, gint64 first_line);

/* The most frequent number of cells, and of those the smallest unless that is 2. */
int obl_usual_width(const GPtrArray *rows);

/* NULL where the row is too short. */
const char *obl_sample_cell(const GPtrArray *rows, guint row, int column);

/* With degrees or metres for a bare number, and no limits. */
bool obl_cell_value(const char *cell, double *value);

bool obl_decide_layout(OblImport *import, OblLayout *layout, GError **error);

/* The separator that gives the most rows with two values or more. */
char obl_guess_separator(const OblImport *import);

/* Finds the coordinates from the values alone. `rows` are those of the layout's separator. */
bool obl_guess_columns(OblImport *import, GPtrArray *rows, OblLayout *layout, GError **error);

/* What most rows' values look like in the columns of `set`. */
typedef enum { OBL_LIKE_NOTHING, OBL_LIKE_DEGREES, OBL_LIKE_ECEF, OBL_LIKE_MAP_GRID } OblLikeness;
OblLikeness obl_columns_likeness(const OblImport *import, const GPtrArray *rows,
                                 const OblColumnSet *set);

/* Assigns the columns by one heading each. `by_user` joins neighbours of the same heading. */
bool obl_assign_columns(const OblImport *import, const OblPhrase *headings, const GPtrArray *rows,
                        bool by_user, OblLayout *layout, GError **error);

/* Whether the headings name enough for a position, or for a map grid. */
bool obl_headings_suffice(const OblPhrase *headings, int count);

/* The unit that the user gave, else the heading's, else degrees or metres. */
OblUnit obl_column_unit(const OblFileOptions *options, OblKind kind, const OblPhrase *heading);

/* Reads a list such as "name,-,lat,lon,h" or "lat=3,lon=4". Returns a word
 * for each column, for g_strfreev(). */
GStrv obl_read_columns(const char *list, const GPtrArray *titles, GError **error);
bool obl_columns_check(const char *list, GError **error);

/* For g_free(): the list that gives this layout, and the layout in sentences. */
char *obl_layout_columns(const OblLayout *layout);
char *obl_layout_describe(const OblLayout *layout);

/* Whether the column holds neither the name nor a coordinate. */
bool obl_column_is_extra(const OblLayout *layout, int column);
