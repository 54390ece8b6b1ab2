# name: source, seeds, what is put before the input
targets = {
  'position': ['position', 'positions.tsv', ''],
  'find': ['find', 'reports', ''],
  'stored': ['stored', 'stored-points-2', ''],
  'stored-1': ['stored', 'stored-points-1', ''],
  'job': ['job', 'job-1.oblate', ''],
  'table': ['file', 'files', ''],
  'rtklib': ['file', 'formats', '% GPST latitude('],
  'nmea': ['file', 'formats/nmea.nmea', '$GPGGA,'],
  'rinex': ['file', 'formats/rinex.rnx', '3.04 OBSERVATION DATA M, MIXED SYSTEMS RINEX VERSION / TYPE'],
  'sinex': ['file', 'formats/sinex.snx', '%=SNX'],
  'sp3': ['file', 'formats/sp3.sp3', ''],
  'ssc': ['file', 'formats/ssc.ssc', ''],
  'gpx': ['file', 'formats/gpx.gpx', ''],
  'kml': ['file', 'formats/kml.kml', ''],
  'zip': ['file', 'containers/two.zip', ''],
  'gzip': ['file', 'containers/table.gz', ''],
  'workbook': ['file', 'containers/workbook-parts', 'workbook'],
  'geojson': ['file', 'formats/geojson.geojson', ''],
}

foreach name, target : targets
  source = 'fuzz-@0@.c'.format(target[0])
  if get_option('fuzz')
    program = executable('fuzz-' + name, source,
      c_args: '-DPREFIX="@0@"'.format(target[2]), link_args: '-fsanitize=fuzzer', dependencies: formats,
    )
    test(name, find_program('run'), args: [program, target[1]], env: test_env, suite: 'fuzz', timeout: 240)
  elif name in ['find', 'position', 'stored', 'job', 'table']
    # So that clang-tidy knows how to compile it.
    static_library('fuzz-' + name, source, dependencies: formats, build_by_default: false)
  endif
endforeach
