/* Between a job's file and a window's settings and lists.
 *
 * Signal: "trouble" with a sentence when the job cannot be saved, and with NULL once it is. */
#pragma once

#include "job-file.h"
#include "model.h"
#include "point-store.h"

typedef struct {
    OblModel *model;
    GSettings *settings;
    OblPointStore *lists[2];
} OblJobParts;

/* As it is now. The user's preferences, such as the zoom, are no part of it. */
OblJob *obl_job_take(const OblJobParts *parts);

/* Settings in memory with the job's values, which share the zoom and the recent files with `users`.
 * A geoid that is not at its path is looked for beside `path`, the job's file. */
GSettings *obl_job_settings(const OblJob *job, const char *path, GSettings *users, GError **error);

#define OBL_TYPE_JOB_KEEPER (obl_job_keeper_get_type())
G_DECLARE_FINAL_TYPE(OblJobKeeper, obl_job_keeper, OBL, JOB_KEEPER, GObject)

/* Keeps `parts`, which were made from `job`, in its file within a second of each change. It never
 * replaces a file that something else has changed, nor one that it could not open whole. */
OblJobKeeper *obl_job_keeper_new(const OblJobParts *parts, const OblJob *job, const char *path);

const char *obl_job_keeper_get_path(OblJobKeeper *self);

/* Writes the job there, and goes on keeping it there. */
bool obl_job_keeper_move(OblJobKeeper *self, const char *path, GError **error);

/* Saves now what is waiting. Gives why the job is not kept, or NULL. */
const char *obl_job_keeper_flush(OblJobKeeper *self);
