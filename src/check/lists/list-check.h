/* The comparison of two lists of points, matched by name. Any thread. */
#pragma once

#include "list-result.h"

#include <gio/gio.h>

typedef struct {
    OblCheckSetup setup;
    OblFitKind fit;
    void (*progress)(double done, gpointer data); /* from 0 to 1, on the caller's thread; or NULL */
    gpointer data;
} OblListOptions;

/* The result keeps nothing of the lists. NULL only if it is cancelled. */
OblListCheck *obl_check_lists(const OblListOptions *options, OblList a, OblList b,
                              GCancellable *cancellable, GError **error);

void obl_list_check_free(OblListCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblListCheck, obl_list_check_free)
