steps_lib = static_library('steps',
  'author.c',
  'conversion-worksheet.c',
  'formula-parse.c',
  'formula-render.c',
  'lessons-geodetic.c',
  'lessons-helmert.c',
  'lessons-local.c',
  'shift-author.c',
  'shift-worksheet.c',
  'worksheet-text.c',
  'worksheet.c',
  c_args: strict_args,
  dependencies: [notation],
)
steps = declare_dependency(
  link_with: steps_lib, include_directories: '.',
  dependencies: [notation],
)
