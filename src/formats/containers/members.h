/* The files within a zip or tar archive, through libarchive. Nothing is written under their names.
 */
#pragma once

#include "line-reader.h"
#include "spool.h"

typedef struct {
    int descriptor; /* of a regular file; or -1, and then there is a copy */
    OblSpool *copy;
    GPtrArray *names; /* valid UTF-8, in the archive's order; no folders or links */
    OblPauseFunc pause;
    gpointer pause_data;
} OblArchive;

/* `descriptor` is that of `packed` if it is a regular file, or -1. `pause` may be NULL. */
OblArchive *obl_archive_new(OblLines *packed, int descriptor, OblPauseFunc pause,
                            gpointer pause_data, GError **error);
void obl_archive_free(OblArchive *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblArchive, obl_archive_free)

/* The index of the name, if need be in another case; or -1. */
int obl_archive_find(const OblArchive *self, const char *name);

typedef struct OblMember OblMember;

/* One at a time for each archive. */
OblMember *obl_member_open(const OblArchive *archive, int index, GError **error);
void obl_member_free(OblMember *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblMember, obl_member_free)

/* An OblReadFunc. */
gssize obl_member_read(gpointer data, char *into, size_t room, GError **error);
