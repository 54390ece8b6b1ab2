geodesy_lib = static_library('geodesy',
  'covariance.c', 'degrees.c', 'ellipsoid.c', 'geodetic.c', 'helmert.c', 'local.c', 'methods.c',
  'normals.c',
  'position.c', 'radii.c',
  'uncertainty.c',
  c_args: strict_args + ['-fno-math-errno'],
  dependencies: libm,
)
geodesy = declare_dependency(link_with: geodesy_lib, include_directories: '.', dependencies: libm)
