points_lib = static_library('points',
  'cells.c', 'encoding.c', 'headings.c', 'layout.c', 'layout-assign.c', 'layout-guess.c',
  'layout-sample.c', 'layout-text.c', 'line-reader.c', 'output-file.c', 'point-file.c',
  'point.c', 'point-list.c', 'point-writer.c', 'stored-points.c',
  'read-geojson.c', 'read-gpx.c', 'read-kml.c', 'read-nmea.c', 'read-rinex.c',
  'read-rtklib.c', 'read-sinex.c', 'read-table.c', 'xml.c',
  c_args: strict_args,
  dependencies: [check, earth, json_glib, libxml, uchardet],
)
points = declare_dependency(
  link_with: points_lib, include_directories: '.', dependencies: [check, earth],
)
