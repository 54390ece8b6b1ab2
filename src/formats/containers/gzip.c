#include "gzip.h"

#include "unpacked-size.h"

#include <gio/gio.h>
#include <sys/stat.h>
#include <unistd.h>

#define BEST_RATIO 1032 /* that deflating can reach */

struct OblGzip {
    OblLines *packed;
    GConverter *inflater; /* which, unlike libarchive, tests the checksum */
    const char *piece;
    size_t left;
    gint64 n_unpacked;
    bool is_between; /* files may be joined end to end */
};

/* The last four bytes hold it, modulo 4 GB, unless the file is cut short. */
static gint64 stated_size(int descriptor) {
    struct stat status;
    guint32 size;
    if (descriptor < 0 || fstat(descriptor, &status) != 0 ||
        pread(descriptor, &size, sizeof size, status.st_size - 4) != sizeof size)
        return 0;
    return GUINT32_FROM_LE(size) / BEST_RATIO <= status.st_size ? GUINT32_FROM_LE(size) : 0;
}

OblGzip *obl_gzip_new(OblLines *packed, int descriptor, GError **error) {
    if (stated_size(descriptor) > OBL_MAX_UNPACKED_BYTES) {
        (void)obl_refuse(error, INVALID,
                         _("This file unpacks to over 512 MB, the limit, or it is cut short; "
                           "unpack it first"));
        return NULL;
    }
    OblGzip *self = g_new(OblGzip, 1);
    *self = (OblGzip){packed, G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP))};
    return self;
}

void obl_gzip_free(OblGzip *self) {
    g_object_unref(self->inflater);
    g_free(self);
}

/* False at the end. Zeros may pad a finished file. */
static bool find_input(OblGzip *self) {
    for (;; self->piece++, self->left--) {
        if (self->left == 0 && !(self->piece = obl_lines_take_bytes(self->packed, &self->left)))
            return false;
        if (!self->is_between || *self->piece)
            return true;
    }
}

static bool inflate_some(OblGzip *self, char *into, size_t room, gsize *written, GError **error) {
    while (*written == 0) {
        bool has_input = find_input(self);
        if (!obl_lines_check(self->packed, error))
            return false;
        if (!has_input)
            return self->is_between ||
                   obl_refuse(error, INVALID, _("The compressed file is cut short"));
        gsize used = 0;
        GConverterResult result =
            g_converter_convert(self->inflater, self->piece, self->left, into, room,
                                G_CONVERTER_NO_FLAGS, &used, written, NULL);
        if (result == G_CONVERTER_ERROR)
            return obl_refuse(error, INVALID, _("The compressed file is damaged"));
        self->piece += used;
        self->left -= used;
        if ((self->is_between = result == G_CONVERTER_FINISHED))
            g_converter_reset(self->inflater);
    }
    return obl_require_unpacked_size(self->n_unpacked += (gint64)*written, error);
}

gssize obl_gzip_read(gpointer data, char *into, size_t room, GError **error) {
    gsize written = 0;
    return inflate_some(data, into, room, &written, error) ? (gssize)written : -1;
}
