points_lib = static_library('points',
  'output-file.c',
  c_args: strict_args,
  dependencies: [check, earth],
)
points = declare_dependency(link_with: points_lib, include_directories: '.', dependencies: [check, earth])
