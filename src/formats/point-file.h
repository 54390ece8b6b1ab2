/* Reads a file of points in any format that Oblate knows, telling the format by its content.
 * docs/files.md describes the formats. Line-based ones are read in constant memory. */
#pragma once

#include "read.h"

#define OBL_MAX_LINE_BYTES (64 * 1024)
#define OBL_MAX_DOCUMENT_BYTES (256 * 1024 * 1024) /* of XML and JSON */
#define OBL_MAX_NESTING 64

/* What the user says of a file. Zero leaves a matter to the file. */
typedef struct {
    const char *encoding, *columns;
    bool frame_known, angles_known, lengths_known;
    OblFrame frame;
    OblUnit angles, lengths;
    const OblEllipsoid *ellipsoid;
    bool values_only;  /* the rows need no spellings */
    bool for_checking; /* in a row with two frames, let values out of range pass */
} OblFileOptions;

typedef struct {
    OblFrame frame; /* of the file; a row may differ */
    bool has_names, has_second;
    const char *const *extra_titles; /* the columns that are no coordinates; NULL ends them */
    const OblGeodetic *origin;       /* that the file names, or NULL */
    const char *description;         /* what was decided, in sentences */
    const char *columns;             /* for a table, as in OblFileOptions; else NULL */
    bool is_plain;                   /* nothing had to be decided but the frame */
} OblFileInfo;

typedef struct {
    gint64 line;      /* in GeoJSON, the number of the feature */
    const char *name; /* or NULL */
    const OblReading *reading;
    const OblReading *second;  /* the same point as the file gives it again, or NULL */
    const char *const *extras; /* one for each title */
} OblRow;

/* What is passed is valid only during the call. A function that returns false sets `error`, and
 * ends the reading. */
typedef struct OblPointSink OblPointSink;
struct OblPointSink {
    /* Once, before any row. */
    bool (*begin)(OblPointSink *self, const OblFileInfo *info, GError **error);
    bool (*row)(OblPointSink *self, const OblRow *row, GError **error);
    /* A row that is left out, or else a remark on one that is kept. `line` may be 0. */
    void (*report)(OblPointSink *self, gint64 line, const char *text, bool is_fault);
    /* Before each wait for more input; `done` is in [0, 1]. May be NULL. */
    bool (*pause)(OblPointSink *self, double done, GError **error);
};

/* `path` is NULL for standard input. Where the whole file is refused, `*line` is the place of the
 * cause, or 0. */
bool obl_read_point_file(const char *path, const OblFileOptions *options, OblPointSink *sink,
                         gint64 *line, GError **error);

bool obl_read_point_bytes(const char *bytes, size_t size, const OblFileOptions *options,
                          OblPointSink *sink, gint64 *line, GError **error);

/* Checks the encoding and the columns, as far as that is possible without the file. */
bool obl_file_options_check(const OblFileOptions *options, GError **error);
