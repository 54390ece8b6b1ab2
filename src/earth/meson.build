earth_lib = static_library('earth', 'earth.c', c_args: strict_args, dependencies: [geodesy, gio, proj])
earth = declare_dependency(link_with: earth_lib, include_directories: '.', dependencies: [geodesy, gio])
