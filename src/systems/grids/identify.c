#include "identify.h"

#include "catalogue.h"

#include <math.h>

#define NEAR 100e3 /* metres */
/* Of the globe: about that of a large European country. */
#define COUNTRY_SHARE 0.003
/* Metres by which a reading in another unit than the grid's must be nearer to come first. */
#define OTHER_UNIT_PENALTY 0.5

typedef struct {
    const double *numbers;
    const OblReference *reference;
    OblEcef near; /* on the surface */
    GArray *matches;
} Search;

static bool try_reading(const Search *search, const OblGrid *grid, OblGridMatch *match) {
    const double *numbers = search->numbers;
    double factor = match->unit / grid->unit;
    match->position = (OblPosition){OBL_FRAME_GRID,
                                    {numbers[match->north_first] * factor,
                                     numbers[!match->north_first] * factor, numbers[2] * factor},
                                    grid};
    OblSolution solution;
    if (!obl_reference_locate(search->reference, match->position, &solution, NULL))
        return false;
    OblGeodetic place = {solution.geodetic.lat, solution.geodetic.lon, 0};
    match->distance = obl_ecef_distance(
        search->near, obl_ecef_from_geodetic(&search->reference->ellipsoid, place));
    return match->distance <= NEAR || (factor == 1 && obl_area_share(&grid->area) < COUNTRY_SHARE &&
                                       obl_area_holds(&grid->area, place.lat, place.lon, 0));
}

/* The two feet differ by 2 ppm, so of the readings of one grid only the best is worth listing. */
static void try_grid(const Search *search, const OblGrid *grid) {
    const OblGridMatch units[] = {{.unit = grid->unit, .unit_name = grid->unit_name},
                                  {.unit = 1, .unit_name = "metre"},
                                  {.unit = 1200.0 / 3937, .unit_name = "US survey foot"},
                                  {.unit = 0.3048, .unit_name = "foot"}};
    for (int north_first = 0; north_first < 2; north_first++) {
        OblGridMatch best = {.distance = INFINITY};
        for (size_t i = 0; i < G_N_ELEMENTS(units); i++) {
            OblGridMatch match = units[i];
            match.north_first = north_first;
            bool is_other_foot = i > 0 && fabs(match.unit / grid->unit - 1) < 1e-3;
            if (!is_other_foot && try_reading(search, grid, &match) &&
                match.distance < best.distance)
                best = match;
        }
        if (isfinite(best.distance))
            g_array_append_val(search->matches, best);
    }
}

static double cost_of(const OblGridMatch *match) {
    return round(match->distance * 100) / 100 +
           (match->unit == match->position.grid->unit ? 0 : OTHER_UNIT_PENALTY);
}

static int by_cost(gconstpointer first, gconstpointer second) {
    return (cost_of(first) > cost_of(second)) - (cost_of(first) < cost_of(second));
}

GArray *obl_identify_grid(const double numbers[3], const OblReference *reference, OblGeodetic near,
                          GError **error) {
    g_autoptr(GPtrArray) entries = obl_catalogue_search("", OBL_ENTRY_GRID, &near, error);
    if (!entries)
        return NULL;
    near.h = 0;
    Search search = {numbers, reference, obl_ecef_from_geodetic(&reference->ellipsoid, near),
                     g_array_new(FALSE, FALSE, sizeof(OblGridMatch))};
    for (guint i = 0; i < entries->len; i++) {
        const OblGrid *grid = obl_grid_find(((const OblEntry *)entries->pdata[i])->code, NULL);
        if (grid)
            try_grid(&search, grid);
    }
    g_array_sort(search.matches, by_cost);
    return search.matches;
}
