/* What a file holds beyond the points read from it, and would lose if they replaced it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    OBL_LOSS_BAD_ROWS = 1 << 0,
    OBL_LOSS_FORMAT = 1 << 1, /* one that Oblate does not write, or not all of */
    OBL_LOSS_SHAPES = 1 << 2, /* lines, polygons and groups of points */
    OBL_LOSS_MEMBERS = 1 << 3,
    OBL_LOSS_COLUMNS = 1 << 4,
    OBL_LOSS_HEIGHT_KIND = 1 << 5,
    OBL_LOSS_SYSTEM = 1 << 6,
    OBL_LOSS_COMMENTS = 1 << 7, /* and titles above a table */
    OBL_LOSS_TYPES = 1 << 8,    /* of JSON values, and ids; only GeoJSON keeps them */
    OBL_LOSS_UNKNOWN = 1 << 9,  /* a kept list of version 1 does not say */
} OblLoss;

/* False, with the first of the OblLoss flags as the cause, if there are any. */
bool obl_require_no_loss(unsigned losses, GError **error);

/* As stored: "bad-rows,shapes", for g_free(). An unknown word counts as OBL_LOSS_UNKNOWN. */
char *obl_losses_ids(unsigned losses);
unsigned obl_losses_from_ids(const char *ids);
