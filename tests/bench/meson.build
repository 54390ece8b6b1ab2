add_languages('cpp', native: false)

executable('bench-core', 'bench-core.cpp',
  dependencies: [support, proj, dependency('geographiclib', include_type: 'system'), dependency('erfa')],
  override_options: 'cpp_std=c++17',
)
executable('bench-window', 'bench-window.c', dependencies: harness)
executable('empty-window', 'empty-window.c', dependencies: adwaita)
shared_module('first-frame', 'first-frame.c', dependencies: adwaita)
