steps_lib = static_library('steps',
  'formula-parse.c', 'formula-render.c', 'lessons-geodetic.c', 'lessons-local.c', 'worksheet.c',
  'worksheet-text.c',
  c_args: strict_args,
  dependencies: notation,
)
steps = declare_dependency(link_with: steps_lib, include_directories: '.', dependencies: notation)
