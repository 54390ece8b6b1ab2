/* Reads a file of points in any format that Oblate knows, telling the format by its content.
 * docs/files.md describes the formats. Line-based ones are read in constant memory. */
#pragma once

#include "unpack.h"

/* `path` is NULL for standard input. Where the whole file is refused, `*line` is the place of the
 * cause, or 0. */
bool obl_read_point_file(const char *path, const OblFileOptions *options, OblPointSink *sink,
                         gint64 *line, GError **error);

bool obl_read_point_bytes(const char *bytes, size_t size, const OblFileOptions *options,
                          OblPointSink *sink, gint64 *line, GError **error);

/* What a file or a text offers, whether or not it can be read as points. */
typedef struct {
    OblParts members, sheets;
    GString *beginning; /* the first few lines of the chosen part, cut short */
} OblInside;

/* One of `path` and `text` is NULL. A pipe, which cannot be read again, counts as empty. */
OblInside *obl_look_inside(const char *path, const char *text, const OblFileOptions *options);
void obl_inside_free(OblInside *inside);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblInside, obl_inside_free)

/* Checks the encoding and the columns, as far as that is possible without the file. */
bool obl_file_options_check(const OblFileOptions *options, GError **error);
