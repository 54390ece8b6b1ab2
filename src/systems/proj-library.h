/* PROJ, loaded on first use, with its network access off. Linking it would load some thirty more
 * libraries at every start. */
#pragma once

#include "late-library.h"
#include "system-error.h"

#include <geodesic.h>
#include <proj.h>
#include <proj_experimental.h>

/* False if the library is not installed. Nothing else here may be used before this succeeds. */
bool obl_proj_load(GError **error);

/* Any function of PROJ's headers, with its own type: `PROJ(proj_trans)(operation, PJ_FWD, place)`.
 */
#define PROJ(function) OBL_LATE_FUNCTION(&obl_proj_library, function)
extern OblLateLibrary obl_proj_library;

/* PROJ's objects belong to one thread at a time. This holds the shared context, and all that was
 * made with it, until the end of the block. */
#define OBL_PROJ_LOCKED g_autoptr(GRecMutexLocker) proj_locker G_GNUC_UNUSED = obl_proj_lock()
GRecMutexLocker *obl_proj_lock(void);
PJ_CONTEXT *obl_proj_context(void);

/* For long work in a thread, which then needs no lock. */
PJ_CONTEXT *obl_proj_context_new(void);

/* A plain name under which PROJ finds the file: its strings cannot hold every path. */
const char *obl_proj_name_file(const char *path, const char *extension);

/* From degrees. */
PJ_COORD obl_proj_radians(double lat, double lon);
