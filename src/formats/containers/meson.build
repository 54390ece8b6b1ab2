container_sources = files(
  'cell-formats.c',
  'gzip.c',
  'members.c',
  'sheet.c',
  'unpack.c',
  'workbook.c',
  'xml-part.c',
)

archive_headers = run_command(
  'objdump', '-p', libarchive.get_variable('libdir') / 'libarchive.so', check: true,
).stdout()
container_args = '-DOBL_ARCHIVE_SONAME="@0@"'.format(archive_headers.split('SONAME')[1].split()[0])
