model_folders = include_directories('.', 'datums')
model_lib = static_library('model',
  'choice.c',
  'datums/transforming.c',
  'editing.c',
  'entered-text.c',
  'examples.c',
  'grid-choices.c',
  'grid-fields.c',
  'model.c',
  'point-rows.c',
  'point-store.c',
  'recent-grids.c',
  'settings.c',
  'steps-choice.c',
  include_directories: model_folders,
  c_args: strict_args,
  dependencies: [points, steps],
)
model = declare_dependency(
  link_with: model_lib, include_directories: model_folders,
  dependencies: [points, steps],
)
