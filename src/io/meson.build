io_lib = static_library('io',
  'code-pages.c',
  'data-files.c',
  'draft-file.c',
  'encoding.c',
  'line-reader.c',
  'output-file.c',
  'program-paths.c',
  'signatures.c',
  data_resources[1],
  include_directories: '../../data',
  link_with: data_lib,
  c_args: [strict_args, '-DOBL_MANUAL="@0@"'.format(get_option('prefix') / datadir / 'oblate/manual.html')],
  dependencies: [notation, uchardet],
)
io = declare_dependency(
  link_with: io_lib, include_directories: '.',
  dependencies: [notation],
)
