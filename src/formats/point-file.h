/* Reads a file of points in any format that Oblate knows, telling the format by its content.
 * docs/files.md describes the formats. Line-based ones are read in constant memory. */
#pragma once

#include "point-sink.h"

/* `path` is NULL for standard input. Where the whole file is refused, `*line` is the place of the
 * cause, or 0. */
bool obl_read_point_file(const char *path, const OblFileOptions *options, OblPointSink *sink,
                         gint64 *line, GError **error);

bool obl_read_point_bytes(const char *bytes, size_t size, const OblFileOptions *options,
                          OblPointSink *sink, gint64 *line, GError **error);

/* Checks the encoding and the columns, as far as that is possible without the file. */
bool obl_file_options_check(const OblFileOptions *options, GError **error);
