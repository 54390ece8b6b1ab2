cli_lib = static_library('cli',
  'arguments.c',
  'check.c',
  'commands.c',
  'convert.c',
  'ellipsoids.c',
  'explain.c',
  'figure.c',
  c_args: strict_args,
  dependencies: [figures, formats],
)
cli = declare_dependency(
  link_with: cli_lib, include_directories: '.',
  dependencies: [figures, formats],
)
