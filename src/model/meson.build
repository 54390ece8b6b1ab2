model_lib = static_library('model',
  'editing.c',
  'entered-text.c',
  'examples.c',
  'model.c',
  'point-rows.c',
  'point-store.c',
  'settings.c',
  'steps-choice.c',
  c_args: strict_args,
  dependencies: [points, steps],
)
model = declare_dependency(
  link_with: model_lib, include_directories: '.',
  dependencies: [points, steps],
)
