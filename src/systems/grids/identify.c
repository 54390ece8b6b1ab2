#include "identify.h"

#include "catalogue.h"

#include <math.h>

#define NEAR 100e3 /* metres */
/* Of the globe: about that of a large European country. */
#define COUNTRY_SHARE 0.003
/* Readings tie within this share of their distance, or these metres: the place is only roughly
 * known, and datums of one projection differ by less. */
#define TIE_SHARE 0.2
#define TIE_METRES 0.05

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
            match.listed_at = (int)search->matches->len;
            bool is_other_foot = i > 0 && fabs(match.unit / grid->unit - 1) < 1e-3;
            if (!is_other_foot && try_reading(search, grid, &match) &&
                match.distance < best.distance)
                best = match;
        }
        if (isfinite(best.distance))
            g_array_append_val(search->matches, best);
    }
}

static int by_distance(const void *a, const void *b) {
    const OblGridMatch *first = a, *second = b;
    return (first->distance > second->distance) - (first->distance < second->distance);
}

static bool is_in_own_unit(const OblGridMatch *match) {
    return match->unit == match->position.grid->unit;
}

static int by_likelihood(const void *a, const void *b) {
    const OblGridMatch *first = a, *second = b;
    if (is_in_own_unit(first) != is_in_own_unit(second))
        return is_in_own_unit(first) ? -1 : 1;
    return first->listed_at - second->listed_at;
}

static void put_best_first(GArray *matches) {
    g_array_sort(matches, by_distance);
    OblGridMatch *all = (OblGridMatch *)matches->data;
    for (guint start = 0, end = 0; start < matches->len; start = end) {
        double limit = all[start].distance * (1 + TIE_SHARE) + TIE_METRES;
        while (end < matches->len && all[end].distance <= limit)
            end++;
        qsort(all + start, end - start, sizeof *all, by_likelihood);
    }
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
    put_best_first(search.matches);
    return search.matches;
}
