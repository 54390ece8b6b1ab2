/* Writes something in the background within a second of each change. What fails is tried again
 * until it succeeds, so that making room on a full disk is enough. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    gpointer (*take_snapshot)(gpointer owner);
    bool (*write)(gpointer snapshot, GError **error); /* in a thread */
    GDestroyNotify free_snapshot;
    void (*tell)(gpointer owner, const char *trouble); /* when that changes; NULL once it is over */
} OblAutosaveFuncs;

typedef struct OblAutosave OblAutosave;

OblAutosave *obl_autosave_new(const OblAutosaveFuncs *funcs, gpointer owner);

/* Flushes first. */
void obl_autosave_free(OblAutosave *self);

void obl_autosave_schedule(OblAutosave *self);

/* Writes now what is waiting. Returns why it is still not written, or NULL. */
const char *obl_autosave_flush(OblAutosave *self);
