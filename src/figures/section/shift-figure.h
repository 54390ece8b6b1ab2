/* Why a shift changes the numbers: both ellipsoids with the point's two normals, in the meridian
 * for the latitude and from the north for the longitude. */
#pragma once

#include "scene.h"
#include "shift.h"
#include "write.h"

typedef enum {
    OBL_SHIFT_WITH_VALUES,
    OBL_SHIFT_WITHOUT_VALUES, /* for an exercise */
    OBL_SHIFT_THUMBNAIL,      /* the meridian alone */
} OblShiftDetail;

OblScene *obl_shift_scene(const OblShift *shift, OblShiftDetail detail, double flattening,
                          const OblFormat *format, double width, double height);
