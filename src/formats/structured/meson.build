structured_sources = files(
  'feature-values.c',
  'json-text.c',
  'read-geojson.c',
  'read-gpx.c',
  'read-kml.c',
  'read-nmea.c',
  'read-rinex.c',
  'read-sinex.c',
  'repeats.c',
  'sinex-matrix.c',
  'spool.c',
  'xml.c',
)
