/* Points as the waypoints of GPX or the placemarks of KML: on WGS 84, and above sea level. */
#pragma once

#include "point-writer.h"

/* It starts as zero, but for the options. */
typedef struct {
    const OblWriterOptions *options;
    OblHeldShifts held;
    bool has_heights, has_gathered, has_replaced;
} OblWaypoints;

void obl_waypoints_clear(OblWaypoints *self);

void obl_waypoints_open(const OblWaypoints *self, GString *out);
void obl_waypoints_close(const OblWaypoints *self, GString *out);

/* After a failure, `out` is as it was. */
bool obl_waypoints_add(OblWaypoints *self, GString *out, const OblSolution *solution,
                       const OblRow *row, GError **error);

/* What was done to the points so far, as sentences for g_free(); or NULL. */
char *obl_waypoints_remark(const OblWaypoints *self);
