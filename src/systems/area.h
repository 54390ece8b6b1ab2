/* Where a grid, a datum or a transformation is meant to be used. */
#pragma once

#include <stdbool.h>

/* Degrees. East is less than west where it crosses 180°. */
typedef struct {
    double west, south, east, north;
} OblArea;

#define OBL_WHOLE_WORLD ((OblArea){-180, -90, 180, 90})

/* With `margin` degrees of arc added all round. */
bool obl_area_holds(const OblArea *area, double lat, double lon, double margin);

/* Degrees of longitude, in (0, 360]. */
double obl_area_width(const OblArea *area);

/* Its share of the globe, in (0, 1]. */
double obl_area_share(const OblArea *area);
