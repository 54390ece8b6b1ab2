#include "area.h"

#include "degrees.h"

#include <math.h>

double obl_area_width(const OblArea *area) {
    return area->east - area->west + (area->east < area->west ? 360 : 0);
}

bool obl_area_holds(const OblArea *area, double lat, double lon, double margin) {
    if (margin >= 0 && lat >= area->south && lat <= area->north && lon >= area->west &&
        lon <= area->east)
        return true;
    double across = margin / fmax(obl_sincos(lat).cos, 1e-9);
    return lat >= area->south - margin && lat <= area->north + margin &&
           obl_wrap_azimuth(lon - (area->west - across)) <= obl_area_width(area) + 2 * across;
}

double obl_area_share(const OblArea *area) {
    return obl_area_width(area) / 360 *
           (obl_sincos(area->north).sin - obl_sincos(area->south).sin) / 2;
}
