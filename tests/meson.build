mpfr = dependency('mpfr', include_type: 'system')

support_lib = static_library('support', 'support/quad.c', 'support/shifts.c', 'support/support.c',
  c_args: [
    '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    '-DBUILD_ROOT="@0@"'.format(meson.project_build_root()),
  ],
  dependencies: [systems, mpfr],
)
support = declare_dependency(
  link_with: support_lib, include_directories: 'support', dependencies: systems,
)

test_env = {
  'G_DEBUG': 'gc-friendly,fatal-warnings',
  'G_SLICE': 'always-malloc',
  'GSETTINGS_BACKEND': 'memory',
  'GIO_MODULE_DIR': '/nonexistent', # GIO loses the modules that it looks at
  'GSETTINGS_SCHEMA_DIR': meson.project_build_root() / 'data',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': '',
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1',
}

collect = declare_dependency(sources: 'formats/collect.c', include_directories: 'formats', dependencies: formats)
scenes = declare_dependency(sources: 'figures/scenes.c', dependencies: figures)

# Each folder adds its own: the path, and what it uses.
programs = {}
subdir('geodesy')
subdir('notation')
subdir('steps')
subdir('check')
subdir('io')
subdir('systems')
subdir('formats')
subdir('formats/table')
subdir('figures')
subdir('model')
subdir('cli')

# Thousands of trials of the same code, which tell a sanitizer no more than the other tests do.
statistics = [
  'check/test-check', 'check/test-check-datums', 'check/test-check-grids',
  'formats/table/test-random-tables', 'geodesy/test-accuracy', 'notation/test-write',
]

foreach path, uses : programs
  if get_option('fuzz') and path in statistics
    continue
  endif
  test(path, executable(path.underscorify(), path + '.c', dependencies: [support, uses]),
    env: test_env, protocol: 'tap', timeout: 240, depends: [oblate_cli, compiled_schema],
  )
endforeach

if gui
  harness = declare_dependency(
    sources: files('app/harness.c'), include_directories: 'app', dependencies: [app, support],
  )
  subdir('app')
  foreach path : window_programs
    test(path, find_program('with-display'),
      args: executable(path.underscorify(), path + '.c', dependencies: harness),
      env: test_env, protocol: 'tap', timeout: 400, depends: [oblate, compiled_schema], priority: 1,
    )
  endforeach
endif

subdir('fuzz')
if get_option('bench')
  subdir('bench')
endif

validators = {
  'translations': [files('../data/po/update'), '--check'],
  'no circles': [files('no-circles'), meson.project_build_root()],
}
if gui
  validators += {
    'desktop file': ['desktop-file-validate', desktop_file],
    'metainfo': ['appstreamcli', 'validate', '--no-net', metainfo],
    'schema': ['glib-compile-schemas', '--strict', '--dry-run', meson.project_source_root() / 'data'],
    'file types': ['xmllint', '--noout', files('../data' / app_id + '.mime.xml')],
  }
endif
# Through env, so that a validator is looked for when the test runs, not when the build is set up.
foreach name, command : validators
  test(name, find_program('env'), args: command, suite: 'data')
endforeach
