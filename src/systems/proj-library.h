/* PROJ, loaded on first use. Linking it would load some thirty more libraries at every start. */
#pragma once

#include <geodesic.h>
#include <glib.h>
#include <proj.h>

#define OBL_PROJ_FUNCTIONS(EACH)                                                                   \
    EACH(proj_context_create)                                                                      \
    EACH(proj_context_set_enable_network)                                                          \
    EACH(proj_log_level)                                                                           \
    EACH(proj_create)                                                                              \
    EACH(proj_destroy)                                                                             \
    EACH(proj_trans)                                                                               \
    EACH(proj_factors)                                                                             \
    EACH(geod_init)                                                                                \
    EACH(geod_inverse)

#define OBL_POINTER_TO(function) __typeof__(function) *function;

typedef struct {
    OBL_PROJ_FUNCTIONS(OBL_POINTER_TO)
} OblProj;

/* NULL, with an error in OBL_EARTH_ERROR, if the library is not installed. */
const OblProj *obl_proj(GError **error);
