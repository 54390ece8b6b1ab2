/* A point with all that the writer's options ask for worked out, so that writing cannot fail. */
#pragma once

#include "mgrs.h"
#include "point-writer.h"

typedef struct {
    const OblSolution *solution;
    const OblRow *row;
    bool omits_height;
    OblUtm utm;
    OblPosition on_grid; /* its grid is NULL where none is written */
    char mgrs[OBL_MGRS_SIZE];
    double undulation;
    OblGeodetic on_grid_datum;
    const OblShift *shift, *grid_shift; /* NULL where there is none */
} OblWrittenPoint;

/* Whether the three values are those of the reference's grid. */
static inline bool obl_writes_on_grid(const OblWriterOptions *options) {
    return options->frame == OBL_FRAME_GRID && !options->utm && !options->mgrs &&
           !obl_form_has_waypoints(options->form);
}

/* One line of JSON, and a GeoJSON feature without a line end. */
void obl_append_point_json(GString *out, const OblWriterOptions *options,
                           const OblWrittenPoint *point);
void obl_append_point_feature(GString *out, const OblWriterOptions *options,
                              const OblWrittenPoint *point);

/* The member "shift" of the open object. */
void obl_append_shift_json(GString *out, const OblShift *shift);
