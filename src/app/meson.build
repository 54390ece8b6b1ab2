app_lib = static_library('app',
  'ellipsoid-chooser.c', 'field.c', 'figure-area.c', 'pane.c', 'paste.c', 'section-view.c',
  'widgets.c', 'window.c', 'window-actions.c', 'window-size.c',
  c_args: strict_args,
  dependencies: [model, adwaita],
)
app = declare_dependency(
  link_with: app_lib, sources: ui_resources, include_directories: '.',
  dependencies: [model, adwaita],
)
