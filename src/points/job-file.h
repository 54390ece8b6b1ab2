/* A job: both lists, and the settings that say what their numbers mean. Any thread.
 *
 * The file is UTF-8, a record a line:
 *
 *   oblate-job 1
 *   setting  KEY  VALUE      any number of them, with tabs between the fields
 *   oblate-points 3 ... end  list A, in any version of stored-points.h
 *   oblate-points 3 ... end  list B
 *
 * KEY is one of the GSettings schema, and VALUE is in GVariant's text form with its type.
 *
 * Every later release must read it: a change of meaning needs a new version. */
#pragma once

#include "point.h"

#define OBL_JOB_EXTENSION "oblate"

typedef struct {
    GTree *settings; /* each key, to its GVariant */
    GPtrArray *lists[2];
} OblJob;

/* Without settings or lists. */
OblJob *obl_job_new(void);
void obl_job_free(OblJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblJob, obl_job_free)

/* By its extension, or by its first line whatever the version. */
bool obl_is_job_file(const char *path);

/* All or nothing. */
OblJob *obl_job_parse(const char *bytes, size_t size, GError **error);
OblJob *obl_job_read(const char *path, GError **error);
bool obl_job_write(const OblJob *job, const char *path, GError **error);
