#include "spool.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <sys/mman.h>
#include <unistd.h>

#define MOST_HELD (8 * 1024 * 1024)

OblSpool *obl_spool_new(void) {
    OblSpool *self = g_new(OblSpool, 1);
    *self = (OblSpool){.held = g_string_new(NULL), .descriptor = -1};
    return self;
}

void obl_spool_free(OblSpool *self) {
    if (self->descriptor >= 0 && self->text)
        munmap((void *)self->text, self->size + 1);
    if (self->descriptor >= 0)
        close(self->descriptor);
    if (self->held)
        g_string_free(self->held, TRUE);
    g_free(self);
}

static bool fail(GError **error) {
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(errno),
                _("A file this large needs a temporary copy, which failed: %s"), g_strerror(errno));
    return false;
}

static bool write_held(OblSpool *self, GError **error) {
    if (self->descriptor < 0) {
        g_autofree char *path = g_build_filename(g_get_tmp_dir(), "oblate-XXXXXX", NULL);
        if ((self->descriptor = g_mkstemp(path)) < 0)
            return fail(error);
        g_unlink(path);
    }
    for (size_t done = 0; done < self->held->len;) {
        gssize count = write(self->descriptor, self->held->str + done, self->held->len - done);
        if (count < 0 && errno != EINTR)
            return fail(error);
        done += (size_t)MAX(count, 0);
    }
    g_string_truncate(self->held, 0);
    return true;
}

bool obl_spool_add(OblSpool *self, const char *bytes, size_t size, GError **error) {
    g_string_append_len(self->held, bytes, (gssize)size);
    self->size += size;
    return self->held->len < MOST_HELD || write_held(self, error);
}

bool obl_spool_finish(OblSpool *self, GError **error) {
    if (self->descriptor < 0) {
        self->text = self->held->str;
        return true;
    }
    g_string_append_c(self->held, '\0');
    if (!write_held(self, error))
        return false;
    g_string_free(g_steal_pointer(&self->held), TRUE);
    void *text = mmap(NULL, self->size + 1, PROT_READ, MAP_PRIVATE, self->descriptor, 0);
    if (text == MAP_FAILED)
        return fail(error);
    self->text = text;
    return true;
}

void obl_spool_note_seen(OblSpool *self, size_t size) {
    if (self->descriptor < 0 || (self->seen += size) < MOST_HELD)
        return;
    madvise((void *)self->text, self->size, MADV_DONTNEED);
    self->seen = 0;
}
