#include "local.h"

#include "degrees.h"

#include <math.h>

OblLocalFrame obl_local_frame(const OblEllipsoid *ellipsoid, OblGeodetic origin) {
    OblSinCos lat = obl_sincos(origin.lat), lon = obl_sincos(origin.lon);
    return (OblLocalFrame){
        .origin = obl_ecef_from_geodetic(ellipsoid, origin),
        .east = {0.0 - lon.sin, lon.cos, 0},
        .north = {0.0 - lat.sin * lon.cos, 0.0 - lat.sin * lon.sin, lat.cos},
        .up = {lat.cos * lon.cos + 0.0, lat.cos * lon.sin + 0.0, lat.sin},
    };
}

OblEnu obl_enu_from_ecef(const OblLocalFrame *frame, OblEcef point) {
    OblEcef offset = obl_ecef_difference(point, frame->origin);
    return (OblEnu){obl_ecef_dot(frame->east, offset), obl_ecef_dot(frame->north, offset),
                    obl_ecef_dot(frame->up, offset)};
}

OblEcef obl_ecef_offset_from_enu(const OblLocalFrame *frame, OblEnu offset) {
    return (OblEcef){
        frame->east.x * offset.e + frame->north.x * offset.n + frame->up.x * offset.u,
        frame->east.y * offset.e + frame->north.y * offset.n + frame->up.y * offset.u,
        frame->north.z * offset.n + frame->up.z * offset.u,
    };
}

OblEcef obl_ecef_from_enu(const OblLocalFrame *frame, OblEnu offset) {
    OblEcef shift = obl_ecef_offset_from_enu(frame, offset);
    return (OblEcef){frame->origin.x + shift.x, frame->origin.y + shift.y,
                     frame->origin.z + shift.z};
}

double obl_enu_length(OblEnu offset) {
    return hypot(hypot(offset.e, offset.n), offset.u);
}

OblAer obl_aer_from_enu(OblEnu offset) {
    double horizontal = hypot(offset.e, offset.n);
    return (OblAer){obl_wrap_azimuth(obl_atan2(offset.e, offset.n)),
                    obl_atan2(offset.u, horizontal), obl_enu_length(offset)};
}

OblEnu obl_enu_from_aer(OblAer direction) {
    OblSinCos azimuth = obl_sincos(direction.azimuth), elevation = obl_sincos(direction.elevation);
    double horizontal = direction.range * elevation.cos;
    return (OblEnu){horizontal * azimuth.sin + 0.0, horizontal * azimuth.cos + 0.0,
                    direction.range * elevation.sin + 0.0};
}
