figures_folders = include_directories('.', 'globe', 'local', 'section')
figures_lib = static_library('figures',
  'check-plot.c',
  'exaggeration.c',
  'globe/globe.c',
  'globe/land.c',
  'globe/projection.c',
  'handout.c',
  'local/local-plan.c',
  'local/local-side.c',
  'section/section-cards.c',
  'section/section-geometry.c',
  'section/section-labels.c',
  'section/section-layers.c',
  'section/section.c',
  'worksheet-scenes.c',
  include_directories: figures_folders,
  c_args: strict_args,
  dependencies: [check, drawing],
)
figures = declare_dependency(
  link_with: figures_lib, include_directories: figures_folders,
  dependencies: [check, drawing],
)
