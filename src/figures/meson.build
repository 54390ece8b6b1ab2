figure_lib = static_library('figure',
  'canvas.c',
  'check-plot.c', 'data-files.c', 'exaggeration.c', 'export.c', 'globe.c', 'labels.c', 'land.c',
  'local-plan.c', 'local-side.c', 'paint.c', 'plot.c', 'projection.c', 'scene.c', 'section.c',
  'section-cards.c', 'section-geometry.c', 'section-layers.c', 'sheet.c', 'typeset.c',
  data_resources[1],
  c_args: strict_args,
  include_directories: '../../data',
  link_with: data_lib,
  dependencies: [steps, points, pangocairo],
)
figure = declare_dependency(
  link_with: figure_lib, include_directories: '.', dependencies: [steps, points, pangocairo],
)
