figure_lib = static_library('figure',
  'exaggeration.c', 'export.c', 'labels.c', 'paint.c', 'plot.c', 'scene.c',
  'section.c', 'section-cards.c', 'section-geometry.c', 'section-layers.c',
  'sheet.c', 'typeset.c',
  c_args: strict_args,
  dependencies: [steps, points, pangocairo],
)
figure = declare_dependency(
  link_with: figure_lib, include_directories: '.', dependencies: [steps, points, pangocairo],
)
