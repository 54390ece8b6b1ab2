subdir('structured')
subdir('table')

formats_folders = include_directories('.', 'structured', 'table')
formats_lib = static_library('formats',
  'import.c',
  'load-points.c',
  'point-file.c',
  'point-writer.c',
  'read-rtklib.c',
  'recorded-reference.c',
  'save-points.c',
  'row-datum.c',
  'sigma-columns.c',
  'written-point.c',
  structured_sources,
  table_sources,
  include_directories: formats_folders,
  c_args: strict_args,
  dependencies: [points, json_glib, libxml],
)
formats = declare_dependency(
  link_with: formats_lib, include_directories: formats_folders,
  dependencies: [points],
)
