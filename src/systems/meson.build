proj_headers = run_command(
  'objdump', '-p', proj.get_variable('libdir') / 'libproj.so', check: true,
).stdout()
proj_soname = proj_headers.split('SONAME')[1].split()[0]

systems_folders = include_directories('.', 'datums', 'grids')
systems_lib = static_library('systems',
  'area.c',
  'baseline.c',
  'catalogue.c',
  'crs.c',
  'datums/datum.c',
  'datums/legs-near.c',
  'datums/legs.c',
  'datums/operation-search.c',
  'datums/operation.c',
  'datums/plates.c',
  'datums/shift.c',
  'geoid.c',
  'grids/grid-plane.c',
  'grids/grid.c',
  'grids/identify.c',
  'grids/mgrs.c',
  'grids/projector.c',
  'late-library.c',
  'mentions.c',
  'intern.c',
  'named-system.c',
  'proj-library.c',
  'reference.c',
  'system-error.c',
  'utm.c',
  include_directories: systems_folders,
  c_args: [strict_args, '-DOBL_PROJ_SONAME="@0@"'.format(proj_soname)],
  dependencies: [
    geodesy, gio, proj.partial_dependency(compile_args: true, includes: true),
    dependency('gmodule-no-export-2.0', include_type: 'system'),
  ],
)
systems = declare_dependency(
  link_with: systems_lib, include_directories: systems_folders, dependencies: [geodesy, gio],
)
