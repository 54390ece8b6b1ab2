subdir('containers')
subdir('structured')
subdir('table')

formats_folders = include_directories('.', 'containers', 'structured', 'table')
formats_lib = static_library('formats',
  'import.c',
  'load-points.c',
  'lone-point.c',
  'output-forms.c',
  'point-file.c',
  'point-writer.c',
  'read-report.c',
  'read-rtklib.c',
  'recorded-reference.c',
  'save-points.c',
  'row-datum.c',
  'sigma-columns.c',
  'waiting-rows.c',
  'waypoints.c',
  'written-point.c',
  container_sources,
  structured_sources,
  table_sources,
  include_directories: formats_folders,
  c_args: [strict_args, container_args],
  dependencies: [points, json_glib, libxml, libarchive.partial_dependency(compile_args: true, includes: true)],
)
formats = declare_dependency(
  link_with: formats_lib, include_directories: formats_folders,
  dependencies: [points],
)
