model_lib = static_library('model',
  'editing.c', 'model.c', 'settings.c',
  c_args: strict_args,
  dependencies: [figure],
)
model = declare_dependency(link_with: model_lib, include_directories: '.', dependencies: [figure])
