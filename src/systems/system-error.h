/* Why a grid, a datum or a geoid gave no answer. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define OBL_SYSTEM_ERROR (obl_system_error_quark())

typedef enum {
    OBL_SYSTEM_ERROR_NOT_OFFERED, /* for this ellipsoid */
    OBL_SYSTEM_ERROR_OUTSIDE,     /* for this place */
    OBL_SYSTEM_ERROR_NO_EPOCH,
    OBL_SYSTEM_ERROR_FAILED,
} OblSystemError;

GQuark obl_system_error_quark(void);

/* Sets `error` and yields false, for `return obl_system_fail(...)`. */
#define obl_system_fail(error, code, ...)                                                          \
    (g_set_error(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_##code, __VA_ARGS__), false)
