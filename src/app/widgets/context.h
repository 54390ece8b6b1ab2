/* What every view is made from. */
#pragma once

#include "model.h"
#include "point-store.h"
#include "projection.h"

#include <adwaita.h>

#define OBL_RESOURCE(name) "/org/oblate/Oblate/" name

/* The window holds the references. */
typedef struct {
    OblModel *model;
    GSettings *settings;
    OblPointStore *points;
    OblCamera *camera;     /* of the globe; its zoom is 0 until that is first shown */
    OblPointStore *second; /* list B, with which the points are compared; empty for none */
} OblContext;
