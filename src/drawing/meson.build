drawing_lib = static_library('drawing',
  'canvas.c',
  'export.c',
  'labels.c',
  'pages.c',
  'paint.c',
  'plot.c',
  'printing.c',
  'ramp.c',
  'scene.c',
  'typeset.c',
  c_args: strict_args,
  dependencies: [io, steps, pangocairo],
)
drawing = declare_dependency(
  link_with: drawing_lib, include_directories: '.',
  dependencies: [io, steps, pangocairo],
)
