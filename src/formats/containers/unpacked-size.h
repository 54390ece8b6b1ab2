/* The limit on what comes out of a container. */
#pragma once

#include "refusal.h"

#include <glib/gi18n.h>

#define OBL_MAX_UNPACKED_BYTES (G_GINT64_CONSTANT(512) * 1024 * 1024)

static inline bool obl_require_unpacked_size(gint64 size, GError **error) {
    return size <= OBL_MAX_UNPACKED_BYTES ||
           obl_refuse(error, INVALID,
                      _("Unpacked, this is over 512 MB, the limit; unpack it first, or save a "
                        "workbook as CSV"));
}
