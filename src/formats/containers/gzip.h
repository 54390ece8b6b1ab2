/* Unpacks gzip as it comes, in constant memory. */
#pragma once

#include "line-reader.h"

typedef struct OblGzip OblGzip;

/* `descriptor` is that of `packed` if it is a regular file, whose stated size is checked; or -1. */
OblGzip *obl_gzip_new(OblLines *packed, int descriptor, GError **error);
void obl_gzip_free(OblGzip *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblGzip, obl_gzip_free)

/* An OblReadFunc. */
gssize obl_gzip_read(gpointer data, char *into, size_t room, GError **error);
