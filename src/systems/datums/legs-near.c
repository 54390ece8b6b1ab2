#include "legs-near.h"

#include "crs.h"
#include "degrees.h"
#include "legs.h"

#include <math.h>

#define REGION 5 /* degrees */
#define N_COLUMNS (360 / REGION)
#define N_ROWS (180 / REGION)

typedef struct {
    char *number;
    OblArea area;
    GOnce leg;
} Listed;

static gpointer list_all(gpointer unused) {
    GArray *all = g_array_new(FALSE, FALSE, sizeof(Listed));
    PJ_CONTEXT *context = obl_proj_context_new();
    PROJ_STRING_LIST numbers =
        PROJ(proj_get_codes_from_database)(context, "EPSG", PJ_TYPE_TRANSFORMATION, 0);
    for (char **number = numbers; number && *number; number++) {
        g_autoptr(PJ) operation = PROJ(proj_create_from_database)(
            context, "EPSG", *number, PJ_CATEGORY_COORDINATE_OPERATION, 0, NULL);
        OblArea area;
        if (operation && PROJ(proj_get_area_of_use)(context, operation, &area.west, &area.south,
                                                    &area.east, &area.north, NULL)) {
            Listed listed = {g_strdup(*number), area, G_ONCE_INIT};
            g_array_append_val(all, listed);
        }
    }
    PROJ(proj_string_list_destroy)(numbers);
    PROJ(proj_context_destroy)(context);
    return all;
}

/* Of Listed: at least those that reach into the region. */
static gpointer list_region(gpointer index) {
    static GOnce once = G_ONCE_INIT;
    GArray *all = g_once(&once, list_all, NULL);
    int row = GPOINTER_TO_INT(index) / N_COLUMNS, column = GPOINTER_TO_INT(index) % N_COLUMNS;
    GPtrArray *near = g_ptr_array_new();
    for (guint i = 0; i < all->len; i++) {
        Listed *listed = &g_array_index(all, Listed, i);
        if (obl_area_holds(&listed->area, (row + 0.5) * REGION - 90, (column + 0.5) * REGION - 180,
                           REGION))
            g_ptr_array_add(near, listed);
    }
    return near;
}

static gpointer find_leg(gpointer number) {
    return (gpointer)obl_leg_find(number, NULL);
}

GPtrArray *obl_legs_at(double lat, double lon) {
    static GOnce regions[N_ROWS * N_COLUMNS];
    GPtrArray *legs = g_ptr_array_new();
    if (!(fabs(lat) <= 90) || !isfinite(lon) || !obl_proj_load(NULL))
        return legs;
    int index = MIN((int)((lat + 90) / REGION), N_ROWS - 1) * N_COLUMNS +
                MIN((int)((obl_wrap_longitude(lon) + 180) / REGION), N_COLUMNS - 1);
    const GPtrArray *near = g_once(&regions[index], list_region, GINT_TO_POINTER(index));
    for (guint i = 0; i < near->len; i++) {
        Listed *listed = near->pdata[i];
        OblLeg *leg = obl_area_holds(&listed->area, lat, lon, 0)
                          ? g_once(&listed->leg, find_leg, listed->number)
                          : NULL;
        if (leg && !leg->lacks_grid_file && leg->from != leg->to)
            g_ptr_array_add(legs, leg);
    }
    return legs;
}
