check_lib = static_library('check',
  'comparison.c',
  'diagnosis.c',
  'inquiry.c',
  'mistakes-digits.c',
  'mistakes-grid.c',
  'mistakes.c',
  'tally.c',
  'zone-family.c',
  c_args: strict_args,
  dependencies: [notation],
)
check = declare_dependency(
  link_with: check_lib, include_directories: '.',
  dependencies: [notation],
)
