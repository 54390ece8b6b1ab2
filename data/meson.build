schema = files(app_id + '.gschema.xml')
compiled_schema = gnome.compile_schemas(build_by_default: true, depend_files: schema)

data_resources = gnome.compile_resources('data-resources', 'data.gresource.xml', c_name: 'obl_data')
data_lib = static_library('data', data_resources, dependencies: gio)

subdir('po')

datadir = get_option('datadir')
install_man('man/oblate-cli.1')
install_data('oblate-cli.bash', rename: 'oblate-cli', install_dir: datadir / 'bash-completion/completions')
install_subdir('../docs', install_dir: datadir / 'doc/oblate', exclude_files: 'make-screenshots')
install_data('../README.md', install_dir: datadir / 'doc/oblate')

if gui
  manual = custom_target('manual',
    command: [
      find_program('manual/make-manual.py'), find_program('cmark-gfm'),
      meson.project_source_root() / 'docs', '@OUTPUT@', '@DEPFILE@',
    ],
    output: 'manual.html', depfile: 'manual.d', install: true, install_dir: datadir / 'oblate',
  )
  desktop_file = i18n.merge_file(
    input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop', po_dir: 'po',
    install: true, install_dir: datadir / 'applications',
  )
  metainfo = i18n.merge_file(
    input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml', po_dir: 'po',
    install: true, install_dir: datadir / 'metainfo',
  )
  install_data(schema, install_dir: datadir / 'glib-2.0/schemas')
  install_data('icons' / app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
  install_man('man/oblate.1')
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: find_program('gtk4-update-icon-cache', required: false).found(),
    update_desktop_database: find_program('update-desktop-database', required: false).found(),
    update_mime_database: find_program('update-mime-database', required: false).found(),
  )
endif
