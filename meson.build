project('oblate', 'c',
  version: '1.0.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'org.oblate.Oblate'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')
gui = get_option('gui')

add_project_arguments(
  '-D_DEFAULT_SOURCE',
  '-DG_LOG_DOMAIN="Oblate"',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DOBL_APP_ID="@0@"'.format(app_id),
  '-DOBL_VERSION="@0@"'.format(meson.project_version()),
  '-DOBL_LOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  # Callbacks have fixed signatures, and tables leave out members that are zero.
  '-Wno-unused-parameter',
  '-Wno-missing-field-initializers',
  # Fused multiply-adds would make the last digit depend on the processor.
  '-ffp-contract=off',
  language: 'c',
)

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

# AddressSanitizer looks for C++'s runtime at the start, and PROJ, which throws, is opened later.
if get_option('b_sanitize').contains('address')
  add_project_link_arguments('-Wl,--push-state,--no-as-needed,-l:libstdc++.so.6,--pop-state', language: 'c')
endif

strict_args = cc.get_supported_arguments(
  '-Wconversion', '-Wno-sign-conversion', '-Wdouble-promotion', '-Wformat=2',
  '-Wmissing-prototypes', '-Wpointer-arith', '-Wshadow', '-Wstrict-prototypes', '-Wundef',
  '-Wvla', '-Wwrite-strings',
)

libm = cc.find_library('m')
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
json_glib = dependency('json-glib-1.0', include_type: 'system')
libarchive = dependency('libarchive', include_type: 'system')
libxml = dependency('libxml-2.0', include_type: 'system')
pangocairo = dependency('pangocairo', include_type: 'system')
proj = dependency('proj', version: '>= 9.1', include_type: 'system')
uchardet = dependency('uchardet', include_type: 'system')
if gui
  adwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
endif

subdir('data')

# Each folder is a library that sees only the headers of the folders it declares.
subdir('src/geodesy')
subdir('src/systems')
subdir('src/notation')
subdir('src/steps')
subdir('src/check')
subdir('src/io')
subdir('src/points')
subdir('src/formats')
subdir('src/model')
subdir('src/drawing')
subdir('src/figures')
subdir('src/cli')

oblate_cli = executable('oblate-cli', 'src/cli/main.c',
  c_args: strict_args, dependencies: cli, install: true,
)

if gui
  subdir('ui')
  subdir('src/app')
  oblate = executable('oblate', 'src/app/main.c', manual,
    c_args: strict_args, dependencies: app, install: true,
  )
endif

if get_option('tests')
  subdir('tests')
endif
