/* Why text was not read. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define OBL_READ_ERROR (obl_read_error_quark())

typedef enum {
    OBL_READ_ERROR_INVALID,
    OBL_READ_ERROR_RANGE,
    OBL_READ_ERROR_AMBIGUOUS,
    OBL_READ_ERROR_FRAME,   /* the numbers are fine, but their frame must be named */
    OBL_READ_ERROR_GRID,    /* they look like a map grid, which must be named */
    OBL_READ_ERROR_SEVERAL, /* positions, where one is wanted */
    OBL_READ_ERROR_EMPTY,   /* a file without points */
} OblReadError;

GQuark obl_read_error_quark(void);

/* Sets `error` and yields false, for `return obl_refuse(...)`. */
#define obl_refuse(error, code, ...)                                                               \
    (g_set_error(error, OBL_READ_ERROR, OBL_READ_ERROR_##code, __VA_ARGS__), false)
