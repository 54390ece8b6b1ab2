proj_headers = run_command(
  'objdump', '-p', proj.get_variable('libdir') / 'libproj.so', check: true,
).stdout()
proj_soname = proj_headers.split('SONAME')[1].split()[0]

earth_lib = static_library('earth', 'earth.c', 'proj-library.c',
  c_args: [strict_args, '-DOBL_PROJ_SONAME="@0@"'.format(proj_soname)],
  dependencies: [
    geodesy, gio, proj.partial_dependency(compile_args: true, includes: true),
    dependency('gmodule-no-export-2.0', include_type: 'system'),
  ],
)
earth = declare_dependency(link_with: earth_lib, include_directories: '.', dependencies: [geodesy, gio])
