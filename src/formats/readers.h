/* The readers of single formats, and what they share. */
#pragma once

#include "line-reader.h"

typedef struct {
    OblLines *lines;
    const OblFileOptions *options;
    OblPointSink *sink;
    GPtrArray *sample; /* the first OblLines, until a line is taken */
    gint64 line;       /* where the cause of a refusal lies */
    gint64 n_rows, n_faults;
    unsigned notes_told;
    bool is_stream; /* standard input */
} OblImport;

/* Adds the encoding to the description, and tells the sink. */
bool obl_import_begin(OblImport *import, OblFileInfo info, GError **error);

bool obl_import_row(OblImport *import, const OblRow *row, GError **error);
void obl_import_fault(OblImport *import, gint64 line, const char *cause);

/* Reads the three texts in degrees and metres. A geodetic height may be NULL or empty. */
bool obl_import_values(OblFrame frame, const char *const texts[3], OblReading *reading,
                       GError **error);

/* Makes a height above sea level ellipsoidal, with EGM96. An error ends the reading. */
bool obl_import_add_geoid(OblReading *reading, GError **error);

/* Recognised by the first bytes. */
bool obl_is_xml(const char *head);
bool obl_read_xml(OblImport *import, GError **error);
bool obl_is_geojson(const char *head);
bool obl_read_geojson(OblImport *import, GError **error);

/* Recognised by any one line of the sample. */
bool obl_is_rinex(const char *line);
bool obl_read_rinex(OblImport *import, GError **error);
bool obl_is_sinex(const char *line);
bool obl_read_sinex(OblImport *import, GError **error);
bool obl_is_nmea(const char *line);
bool obl_read_nmea(OblImport *import, GError **error);
bool obl_is_rtklib(const char *line);
bool obl_read_rtklib(OblImport *import, GError **error);

/* Whatever else is text. */
bool obl_read_table(OblImport *import, GError **error);
