app_lib = static_library('app',
  'block.c', 'check-view.c', 'details.c', 'ellipsoid-chooser.c', 'field.c', 'figure-area.c',
  'file-choice.c', 'globe-view.c', 'loading.c', 'pane.c', 'paste.c', 'plan-area.c',
  'point-table.c', 'points-view-actions.c', 'points-view-loading.c', 'points-view.c',
  'reading-dialog.c', 'section-view.c', 'steps-view.c', 'toasts.c', 'widgets.c', 'window-actions.c',
  'window-examples.c', 'window-export.c', 'window-size.c', 'window.c',
  c_args: strict_args,
  dependencies: [model, adwaita],
)
app = declare_dependency(
  link_with: app_lib, sources: ui_resources, include_directories: '.',
  dependencies: [model, adwaita],
)
