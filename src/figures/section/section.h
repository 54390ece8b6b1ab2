/* The cross-section of the ellipsoid through the point's meridian. */
#pragma once

#include "position.h"
#include "reference.h"
#include "section-geometry.h"
#include "write.h"

typedef enum {
    OBL_LAYER_PARAMETRIC = 1 << 0,
    OBL_LAYER_N = 1 << 1,
    OBL_LAYER_M = 1 << 2,
    OBL_LAYER_R0 = 1 << 3,
    OBL_LAYER_R1 = 1 << 4,
    OBL_LAYER_P_AND_Z = 1 << 5,
    OBL_LAYER_EVOLUTE = 1 << 6,
    OBL_LAYER_PLOT = 1 << 7,
    OBL_LAYER_INSET = 1 << 8,
    OBL_LAYER_GEOID = 1 << 9,
} OblLayer;

#define OBL_LAYER_COUNT 10
#define OBL_DEFAULT_LAYERS (OBL_LAYER_N | OBL_LAYER_INSET)

typedef struct {
    double flattening; /* as drawn */
    unsigned layers;
    OblFormat format;
    OblQuantity highlight; /* drawn even if its layer is off */
    bool symbols_only;     /* small, without values, heading or cards */
    OblViewport held;      /* used unless its scale is 0, so that a drag does not move the view */
    const OblShift *shift; /* if not NULL, its figure takes the place of the section */
    const OblReference *reference; /* for its geoid; NULL for the default */
} OblSectionOptions;

#define OBL_SECTION_DEFAULTS                                                                       \
    ((OblSectionOptions){OBL_DEFAULT_FLATTENING, OBL_DEFAULT_LAYERS, OBL_FORMAT_DEFAULTS})

/* The layer's name in the settings and on the command line; `index` is its bit. */
const char *obl_layer_id(int index);

/* `geometry` may be NULL. A shift's figure has no point to drag, and gives it a scale of 0. */
OblScene *obl_section_scene(const OblSolution *solution, const OblSectionOptions *options,
                            double width, double height, OblSectionGeometry *geometry);

/* Both latitudes in words, for screen readers and g_free(). */
char *obl_section_description(const OblSolution *solution);
