mpfr = dependency('mpfr', include_type: 'system')

support_lib = static_library('support', 'support/quad.c', 'support/support.c',
  c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
  dependencies: [geodesy, gio, mpfr],
)
support = declare_dependency(
  link_with: support_lib, include_directories: 'support', dependencies: [geodesy, gio],
)

test_env = {
  'G_DEBUG': 'gc-friendly,fatal-warnings',
  'G_SLICE': 'always-malloc',
  'GSETTINGS_BACKEND': 'memory',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

# path: what it uses
programs = {
  'geodesy/test-accuracy': [proj],
  'geodesy/test-conversions': [],
  'notation/test-read': [notation],
  'notation/test-write': [notation],
}

foreach path, uses : programs
  test(path, executable(path.underscorify(), path + '.c', dependencies: [support, uses]),
    env: test_env, protocol: 'tap', timeout: 240,
  )
endforeach
