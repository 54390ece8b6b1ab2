subdir('table')

formats_folders = include_directories('.', 'table')
formats_lib = static_library('formats',
  'import.c',
  'load-points.c',
  'point-file.c',
  'point-writer.c',
  'read-geojson.c',
  'read-gpx.c',
  'read-kml.c',
  'read-nmea.c',
  'read-rinex.c',
  'read-rtklib.c',
  'read-sinex.c',
  'recorded-reference.c',
  'save-points.c',
  'xml.c',
  table_sources,
  include_directories: formats_folders,
  c_args: strict_args,
  dependencies: [points, json_glib, libxml],
)
formats = declare_dependency(
  link_with: formats_lib, include_directories: formats_folders,
  dependencies: [points],
)
