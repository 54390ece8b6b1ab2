/* The readers of single formats. */
#pragma once

#include "xml.h"

/* Recognised by the first bytes. */
extern const OblXmlDialect OBL_GPX, OBL_KML;
bool obl_is_geojson(const char *head);
bool obl_read_geojson(OblImport *import, GError **error);
bool obl_is_nmea_among_binary(const char *head, size_t size);
bool obl_read_nmea_among_binary(OblImport *import, GError **error);

/* Recognised by the structure of a sample of OblLines. */
bool obl_is_rinex(const GPtrArray *sample);
bool obl_read_rinex(OblImport *import, GError **error);
bool obl_is_sinex(const GPtrArray *sample);
bool obl_read_sinex(OblImport *import, GError **error);
bool obl_is_sp3(const GPtrArray *sample);
bool obl_read_sp3(OblImport *import, GError **error);
bool obl_is_ssc(const GPtrArray *sample);
bool obl_read_ssc(OblImport *import, GError **error);
bool obl_is_nmea(const GPtrArray *sample);
bool obl_read_nmea(OblImport *import, GError **error);

/* Recognised by the line of its headings. */
bool obl_is_rtklib(const char *line);
bool obl_read_rtklib(OblImport *import, GError **error);

/* The positions in a short file of other text, as OblFound; or NULL. No line is taken. */
GArray *obl_search_prose(OblImport *import);
/* The same only for a report, whose labelled values span lines. */
GArray *obl_search_report(OblImport *import);
/* A JSON array of objects that are no features. */
bool obl_is_json_list(const char *head);
bool obl_read_json_list(OblImport *import, GError **error);
bool obl_read_found(OblImport *import, const GArray *list, GError **error);
