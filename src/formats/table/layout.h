/* How a table is laid out. It is decided from the first lines, and again under each later header.
 */
#pragma once

#include "cells.h"
#include "import.h"
#include "ruler.h"
#include "stated.h"

typedef struct {
    int first, count; /* several cells make one value, as in 48 08 13.2 N; none if `count` is 0 */
} OblSpan;

typedef struct {
    OblFrame frame;
    OblSpan axes[3];
    OblUnit units[3];            /* of bare numbers */
    bool unit_is_given[3];       /* by the user or the heading, so that no statement changes it */
    OblSpan qualifiers[3];       /* a column apart that gives each row's hemisphere or unit */
    bool carries_qualifier[3];   /* into the output, which "ft" beside metres would falsify */
    OblSpan unapplied_units;     /* which may be those of another column */
    char hemispheres[2];         /* that the headings count positive, or 0 */
    bool letters_lead;           /* each angle begins with its hemisphere, as in N48 08 13.2 */
    bool sea_level, ellipsoidal; /* by the heading */
    const OblSystem *system;     /* by the headings, or NULL */
} OblColumnSet;

typedef enum {
    OBL_AXES_NAMED, /* by headings such as Easting */
    OBL_AXES_X_Y,   /* of which either may be north */
    OBL_AXES_BARE,
} OblAxisNames;

/* What belongs to the columns of a map grid. */
typedef struct {
    OblSpan zone, letter; /* the letter is a band or a hemisphere in a column of its own */
    OblZonePart letter_is;
    char headed_zone[OBL_ZONE_TEXT_SIZE]; /* by the headings, or empty */
    bool is_reversed[2];                  /* the heading says westing or southing */
    OblAxisNames names;
    bool order_by_area;   /* and not by a heading, the user or a default */
    const OblGrid *given; /* by the user, or NULL */
    const OblGrid *first; /* of the first row */
} OblGridColumns;

typedef struct {
    char separator;
    bool commas_are_spaces;
    OblRuler ruler;
    bool labels_trail;  /* as in "11,N", whose N is no hemisphere */
    gint64 first_line;  /* of the data */
    char *header;       /* as it stands, since it may come again; or NULL */
    gint64 header_line; /* where it begins; 0 without one */
    int n_titles_skipped;
    OblStated stated;

    int n_columns;
    GPtrArray *titles; /* one for each column, perhaps empty */
    bool is_text[OBL_MAX_COLUMNS];

    OblSpan name;
    OblSpan position; /* a whole position in one cell, in place of the sets; MGRS has its height in
                         the first */
    OblSpan system;   /* each row names its own */
    int n_sets;
    OblColumnSet sets[2];
    OblGridColumns grid;
    bool frame_guessed; /* so each row must bear the guess out */
    bool x_is_longitude;
    bool may_be_packed;       /* the degrees may be DD.MMSS */
    const char *height_doubt; /* about a guessed column, as a sentence; or NULL */
    int angle_exponent;       /* of a factor of ten for latitude and longitude alone */
    char decimal_mark;        /* or 0 if the sample does not show one */
} OblLayout;

void obl_layout_clear(OblLayout *layout);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblLayout, obl_layout_clear)

/* Splits a line in place. False, with no cells, if it is out of line with fixed columns. */
bool obl_split_row(const OblLayout *layout, char *line, OblCells *cells);

/* A line of the sample, split. */
typedef struct {
    const OblLine *line;
    OblCells cells;
    int n_values; /* cells that read as a number or an angle */
    char text[];
} OblSampleRow;

/* The sample's rows from the layout's first line on, without comments and empty rows. */
GPtrArray *obl_sample_rows(const OblImport *import, const OblLayout *layout);

/* The most frequent number of cells, and of those the smallest unless that is 2. */
int obl_usual_width(const GPtrArray *rows);

/* NULL where the row is too short. */
const char *obl_sample_cell(const GPtrArray *rows, guint row, int column);

/* With degrees or metres for a bare number, and no limits. */
bool obl_cell_value(const char *cell, double *value);

/* N1 and H12 are names of points far more often than values. */
bool obl_is_letter_and_integer(const char *cell);

/* The first cell of each axis, with lengths in metres if the set is ECEF. */
bool obl_sample_values(const GPtrArray *rows, guint row, const OblColumnSet *set,
                       const OblStated *stated, double *values);

/* Whether every angle would also do as DD.MMSS, and too many of them for chance. */
bool obl_sample_fits_packed_angles(const GPtrArray *rows, const OblLayout *layout);

/* From the import's sample, which it cuts off at the next header. `layout` may come with what was
 * stated before the sample. `by_place` looks for fixed columns, and fails if there are none. */
bool obl_decide_layout(OblImport *import, bool by_place, OblLayout *layout, GError **error);

/* Among the rows, only a comment or a line without cells can be a statement. */
bool obl_may_state(const OblLayout *layout, const OblLine *line);

/* Whether the line is part of a reference that Oblate recorded. Nothing is taken from it. */
bool obl_is_recorded(const OblImport *import, const OblLine *line);

/* Names the limit on columns, and yields false. */
bool obl_refuse_width(GError **error);

/* Whether the line's words name the columns of a position. */
bool obl_may_be_header(const char *line);

/* Sets the header, its titles and the separator, if the sample has one. */
bool obl_find_header(const OblImport *import, bool by_place, OblLayout *layout);
GPtrArray *obl_split_titles(const char *line, char separator);

/* False if cells are numbers, as in "lat 49.5 lon 8.4". */
bool obl_read_headings(const GPtrArray *titles, OblPhrase *headings);

/* Holds guessed columns against the words above them, which did not pass for a header. */
bool obl_check_titles(OblImport *import, const GPtrArray *rows, OblLayout *layout, GError **error);

/* Sets the layout if most lines are one position each, perhaps after a name. */
bool obl_find_whole_positions(const OblImport *import, const GPtrArray *rows, OblLayout *layout);

/* A line above the data is a title, unless it looks like a damaged row. */
void obl_skip_titles(const GPtrArray *rows, OblLayout *layout, int most_words);

/* The separator that gives the most rows with two values or more. */
char obl_guess_separator(const OblImport *import);

/* Finds the coordinates from the values alone. `rows` are those of the layout's separator. */
bool obl_guess_columns(OblImport *import, GPtrArray *rows, OblLayout *layout, GError **error);

/* What most rows' values look like in the columns of `set`. */
typedef enum { OBL_LIKE_NOTHING, OBL_LIKE_DEGREES, OBL_LIKE_ECEF, OBL_LIKE_MAP_GRID } OblLikeness;
OblLikeness obl_columns_likeness(const OblImport *import, const GPtrArray *rows,
                                 const OblColumnSet *set, const OblStated *stated);

/* Refuses values that are like nothing, and yields false. */
bool obl_refuse_likeness(GError **error);

/* Assigns the columns by one heading each. `by_user` joins neighbours of the same heading. */
bool obl_assign_columns(const OblImport *import, const OblPhrase *headings, const GPtrArray *rows,
                        bool by_user, OblLayout *layout, GError **error);

/* Whether the headings name enough for a position, or for a map grid. */
bool obl_headings_suffice(const OblPhrase *headings, int count);

/* The unit that the user gave, else the heading's, else degrees or metres. */
OblUnit obl_column_unit(const OblFileOptions *options, OblKind kind, const OblPhrase *heading);

/* The same for an axis of `set`, with a stated unit before the default. `heading` may be NULL. */
void obl_set_column_unit(const OblFileOptions *options, const OblStated *stated,
                         const OblPhrase *heading, OblColumnSet *set, int axis);

/* Reads a list such as "name,-,lat,lon,h" or "lat=3,lon=4". Returns a word
 * for each column, for g_strfreev(). */
GStrv obl_read_columns(const char *list, const GPtrArray *titles, GError **error);
bool obl_columns_check(const char *list, GError **error);

/* For g_free(): the list that gives this layout, and the layout in sentences. */
char *obl_layout_columns(const OblLayout *layout);
char *obl_layout_describe(const OblLayout *layout);

/* Whether the column holds neither the name nor a coordinate. */
bool obl_column_is_extra(const OblLayout *layout, int column);

/* By the heading, else by what is stated. */
bool obl_is_above_sea_level(const OblColumnSet *set, const OblStated *stated);
