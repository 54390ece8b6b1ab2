#include "mgrs.h"

#include "grid-plane.h"

#include <glib/gi18n.h>
#include <math.h>

#define SQUARE 100e3
/* Metres. A point that was given on a square's edge must not slip out of it by rounding. */
#define EDGE_SLACK 1e-7

static const char *const COLUMNS[] = {"ABCDEFGH", "JKLMNPQR", "STUVWXYZ"};
static const char ROWS[] = "ABCDEFGHJKLMNPQRSTUV";
#define N_ROWS 20

/* The letters, and the first column and row in squares, of each half of a polar cap. */
static const struct {
    char band;
    const char *columns, *rows;
    int first_column, first_row;
} CAPS[] = {
    {'A', "JKLPQRSTUXYZ", "ABCDEFGHJKLMNPQRSTUVWXYZ", 8, 8},
    {'B', "ABCFGHJKLPQR", "ABCDEFGHJKLMNPQRSTUVWXYZ", 20, 8},
    {'Y', "RSTUXYZ", "ABCDEFGHJKLMNP", 13, 13},
    {'Z', "ABCFGHJ", "ABCDEFGHJKLMNP", 20, 13},
};

static int row_offset(int zone) {
    return zone % 2 ? 0 : 5;
}

bool obl_mgrs_write(char text[OBL_MGRS_SIZE], const OblEllipsoid *ellipsoid, OblGeodetic place,
                    int digits, bool spaced, GError **error) {
    OblPosition position;
    if (!obl_grid_project(obl_grid_automatic(), ellipsoid, place, &position, error))
        return false;
    OblZone zone = position.grid->zone;
    int east = (int)floor(position.value[0] + EDGE_SLACK),
        north = (int)floor(position.value[1] + EDGE_SLACK);
    north = MIN(north, 10000000 - 1); /* just south of the equator */
    int column = east / (int)SQUARE, row = north / (int)SQUARE,
        cell = (int)pow(10, OBL_MGRS_METRE_DIGITS - digits);
    const char *gap = spaced ? " " : "";
    int used;
    if (zone.number == OBL_UPS) {
        int cap = 2 * zone.north + (column >= 20);
        used = g_snprintf(text, OBL_MGRS_SIZE, "%c%s%c%c", CAPS[cap].band, gap,
                          CAPS[cap].columns[column - CAPS[cap].first_column],
                          CAPS[cap].rows[row - CAPS[cap].first_row]);
    } else {
        used = g_snprintf(text, OBL_MGRS_SIZE, "%02d%c%s%c%c", zone.number,
                          obl_band_at(place.lat, place.lon), gap,
                          COLUMNS[(zone.number - 1) % 3][column - 1],
                          ROWS[(row + row_offset(zone.number)) % N_ROWS]);
    }
    if (digits > 0)
        g_snprintf(text + used, OBL_MGRS_SIZE - used, "%s%0*d%s%0*d", gap, digits,
                   east % (int)SQUARE / cell, gap, digits, north % (int)SQUARE / cell);
    return true;
}

static int index_of(const char *letters, char letter) {
    const char *place = strchr(letters, letter);
    return place ? (int)(place - letters) : -1;
}

static bool find_polar_square(const char letters[3], OblPosition *corner) {
    for (size_t cap = 0; cap < G_N_ELEMENTS(CAPS); cap++) {
        int column = index_of(CAPS[cap].columns, letters[1]),
            row = index_of(CAPS[cap].rows, letters[2]);
        if (CAPS[cap].band != letters[0] || column < 0 || row < 0)
            continue;
        *corner = (OblPosition){
            OBL_FRAME_GRID,
            {(CAPS[cap].first_column + column) * SQUARE, (CAPS[cap].first_row + row) * SQUARE},
            obl_grid_of_zone((OblZone){OBL_UPS, cap >= 2})};
        return true;
    }
    return false;
}

/* Whether any corner of the square, or the stretch between two, lies in the band. */
static bool reaches_band(const OblPosition *corner, const OblEllipsoid *ellipsoid, double south,
                         double north) {
    double lowest = INFINITY, highest = -INFINITY;
    for (int i = 0; i < 4; i++) {
        double lat = NAN, lon;
        obl_zone_unproject(ellipsoid, corner->grid->zone,
                           (const double[]){corner->value[0] + (i & 1) * SQUARE,
                                            corner->value[1] + (i >> 1) * SQUARE},
                           &lat, &lon, NULL);
        lowest = fmin(lowest, lat);
        highest = fmax(highest, lat);
    }
    return highest > south && lowest < north;
}

bool obl_mgrs_square(int zone, const char letters[3], const OblEllipsoid *ellipsoid,
                     OblPosition *corner, GError **error) {
    if (zone == OBL_UPS)
        return find_polar_square(letters, corner) ||
               obl_system_fail(error, OUTSIDE, _("MGRS has no square %.3s round the poles"),
                               letters);
    double south, north, middle[2];
    if (zone > 60 || !obl_band_limits(letters[0], &south, &north))
        return obl_system_fail(error, OUTSIDE, _("There is no zone %d%c"), zone, letters[0]);
    OblZone half = {zone, south >= 0};
    if (!obl_zone_project(ellipsoid, half, (south + north) / 2, 6.0 * zone - 183, middle, error))
        return false;
    /* The rows' letters repeat every 2,000 km; the band tells which round is meant. */
    int column = index_of(COLUMNS[(zone - 1) % 3], letters[1]), row = index_of(ROWS, letters[2]);
    double first = (row - row_offset(zone)) * SQUARE, period = N_ROWS * SQUARE;
    *corner = (OblPosition){
        OBL_FRAME_GRID,
        {(column + 1) * SQUARE, first + period * round((middle[1] - first - SQUARE / 2) / period)},
        obl_grid_of_zone(half)};
    return (column >= 0 && row >= 0 && reaches_band(corner, ellipsoid, south, north)) ||
           obl_system_fail(
               error, OUTSIDE,
               _("The MGRS square %.2s is not in zone %d%c; check the zone and the letters"),
               letters + 1, zone, letters[0]);
}
