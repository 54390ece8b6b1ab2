notation_lib = static_library('notation',
  'decimal.c', 'grammar.c', 'json-line.c', 'lexicon.c', 'locations.c',
  'meaning.c', 'normalise.c', 'plausibility.c', 'prose.c',
  'read.c', 'reading.c', 'refusal.c', 'spelling.c', 'tokens.c', 'units.c', 'wrappers.c', 'write.c',
  c_args: strict_args,
  dependencies: [geodesy, gio, json_glib],
)
notation = declare_dependency(
  link_with: notation_lib, include_directories: '.', dependencies: [geodesy, gio],
)
