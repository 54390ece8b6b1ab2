/* A task in words, and as the code that its sheet prints. Strings are for g_free(). */
#pragma once

#include "task.h"

const char *obl_task_kind_id(OblTaskKind kind);
bool obl_task_kind_from_id(const char *id, OblTaskKind *kind);
const char *obl_task_kind_title(OblTaskKind kind);

/* What the student is to do, and to how many digits. It holds none of the sheet's numbers. */
char *obl_task_words(const OblTask *task);

/* All that makes the task: "ecef-to-lla/bowring/2025/7" is kind, method, seed and sheet. The
 * method is left out where it is "exact". A place and another ellipsoid than WGS 84 follow, as in
 * "to-enu/2025/7/49.01N8.41E/GRS80". */
char *obl_task_code(const OblTask *task);

/* Letter case and spaces do not matter. The error says which part is wrong. */
bool obl_task_from_code(const char *code, OblTask *task, GError **error);
