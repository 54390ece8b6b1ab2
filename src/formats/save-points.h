/* Writes a list of OblPoint. It may run in any thread. */
#pragma once

#include "point-list.h"
#include "point-writer.h"

/* `options` needs no titles. */
bool obl_save_points(const GPtrArray *points, OblWriterOptions options, const char *path,
                     GError **error);

/* On success `*remark` is that of obl_point_writer_remark(). */
bool obl_save_points_with_remark(const GPtrArray *points, OblWriterOptions options,
                                 const char *path, char **remark, GError **error);
