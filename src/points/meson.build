points_lib = static_library('points',
  'checked-points.c',
  'job-file.c',
  'losses.c',
  'point-datums.c',
  'point-digits.c',
  'point-edits.c',
  'point-list.c',
  'point.c',
  'row.c',
  'stored-points.c',
  c_args: strict_args,
  dependencies: [check, io],
)
points = declare_dependency(
  link_with: points_lib, include_directories: '.',
  dependencies: [check, io],
)
