/* The reading of one file: what the readers of all formats share. */
#pragma once

#include "line-reader.h"
#include "point-sink.h"
#include "sigma-columns.h"
#include "statements.h"

#define OBL_MAX_NESTING 64 /* of XML and JSON */

typedef struct {
    OblLines *lines;
    const OblFileOptions *options;
    OblPointSink *sink;
    GPtrArray *sample; /* the first OblLines, until a line is taken */
    gint64 line;       /* where the cause of a refusal lies */
    gint64 n_rows, n_faults;
    unsigned notes_told;
    bool is_stream; /* standard input */
    bool has_begun, encoding_told;
    int has_stated;      /* the version of the recorded reference, or 0 */
    OblReference stated; /* by the recorded lines so far */
    GHashTable *remarks_told;
    GError *stated_error;        /* why they cannot be obeyed */
    const OblGrid *given_grid;   /* by the user, or NULL */
    const OblSystem *beside;     /* the map grid of a .prj file with the same name, or NULL */
    const OblGrid *last_grid;    /* of the last row that had one */
    const OblGeoid *given_geoid; /* by the user, or NULL */
    /* For the rows that state none of their own. */
    const OblSystem *system;
    bool names_several_frames;
    double epoch;
    int epoch_column;   /* among the extras, or -1 */
    bool implies_wgs84; /* by its format */
    OblSigmaColumns sigma_columns;
    bool has_other_unit; /* than the metre, for the lengths of a table */
    const char *preface; /* to the description: where in a container the text lies; or NULL */
} OblImport;

/* Adds the encoding to the description, and tells the sink. */
bool obl_import_begin(OblImport *import, OblFileInfo info, GError **error);

/* Whether the line is part of a recorded reference. It then holds for the rows after it. */
bool obl_import_comment(OblImport *import, const OblLine *line);

/* An epoch that the words name holds for the rows after them. */
void obl_import_hear_epoch(OblImport *import, const char *text);

/* The same, and a frame, in the free text of a header. Several frames count as none. */
void obl_import_hear_frame(OblImport *import, const OblLine *line);

/* OblLoss flags: what the file holds and its rows do not. */
void obl_import_lose(OblImport *import, unsigned losses);

/* A row without a reference gets the recorded one. */
bool obl_import_row(OblImport *import, const OblRow *row, GError **error);

/* The same after the test of plausibility, for formats that fix the frame. */
bool obl_import_judged_row(OblImport *import, const OblRow *row, GError **error);

void obl_import_fault(OblImport *import, gint64 line, const char *cause);

/* Says why a row, which is kept, has no uncertainty. */
void obl_import_drop_uncertainty(OblImport *import, gint64 line, const GError *cause);

/* A remark that is left out if the file has had the same. */
void obl_import_remark_once(OblImport *import, gint64 line, const char *text);

/* Reads the three texts in degrees and metres. A geodetic height may be NULL or empty. */
bool obl_import_values(OblFrame frame, const char *const texts[3], OblReading *reading,
                       GError **error);

/* Keeps the numbers for the sink, refuses with OBL_READ_ERROR_GRID, and yields false. */
bool obl_import_ask_for_grid(OblImport *import, const double numbers[3], GError **error);
