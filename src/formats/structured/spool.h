/* A document that is read more than once, even from a pipe. A large one waits in a nameless
 * temporary file, and little of it is in memory at a time. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *text; /* once it is finished; terminated */
    size_t size;
    GString *held;
    int descriptor;
    size_t seen; /* bytes, since memory was last given back */
} OblSpool;

OblSpool *obl_spool_new(void);
void obl_spool_free(OblSpool *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblSpool, obl_spool_free)

bool obl_spool_add(OblSpool *self, const char *bytes, size_t size, GError **error);
bool obl_spool_finish(OblSpool *self, GError **error);

/* To be told of all that is read of the text, so that it can give the memory back. */
void obl_spool_note_seen(OblSpool *self, size_t size);
