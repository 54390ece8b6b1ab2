#include "zone-family.h"

#include "catalogue.h"

#include <math.h>

/* Degrees of arc by which a survey may reach beyond its zone. */
#define REACH 1.0
#define N_UTM_ZONES 60
#define NEAR_THE_POLE 79 /* degrees */

/* The datum and the first word of the projection, for g_free(): "NAD83 / Texas" of "NAD83 / Texas
 * North Central (ftUS)", and "DHDN / Gauss" of "DHDN / 3-degree Gauss-Kruger zone 3". */
static char *family_name(const char *name) {
    const char *slash = strstr(name, " / ");
    if (!slash)
        return g_strndup(name, strcspn(name, " "));
    const char *word = slash + strlen(" / ");
    if (g_str_has_prefix(word, "3-degree "))
        word += strlen("3-degree ");
    return g_strdup_printf("%.*s / %.*s", (int)(slash - name), name,
                           (int)strcspn(word, " -0123456789"), word);
}

/* Of OblEntry. Like grids, the lists last as long as the program. */
static const GPtrArray *family_of(const OblGrid *grid) {
    static GMutex mutex;
    static GHashTable *families;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&mutex);
    if (!families)
        families = g_hash_table_new(NULL, NULL);
    GPtrArray *family = g_hash_table_lookup(families, grid);
    if (family)
        return family;
    family = g_ptr_array_new();
    g_hash_table_insert(families, (gpointer)grid, family);
    g_autofree char *wanted = family_name(grid->name);
    g_autoptr(GPtrArray) all = obl_catalogue_search("", OBL_ENTRY_GRID, NULL, NULL);
    for (guint i = 0; all && i < all->len; i++) {
        g_autofree char *name = family_name(((const OblEntry *)all->pdata[i])->name);
        if (g_str_equal(name, wanted))
            g_ptr_array_add(family, all->pdata[i]);
    }
    return family;
}

static void add_defined_zones(GPtrArray *zones, const OblGrid *grid, OblGeodetic place) {
    const GPtrArray *family = family_of(grid);
    for (guint i = 0; i < family->len; i++) {
        const OblEntry *entry = family->pdata[i];
        const OblGrid *zone = obl_area_holds(&entry->area, place.lat, place.lon, REACH)
                                  ? obl_grid_find(entry->code, NULL)
                                  : NULL;
        if (zone && zone->unit == grid->unit)
            g_ptr_array_add(zones, (gpointer)zone);
    }
}

static void add_utm_zones(GPtrArray *zones, OblGeodetic place) {
    int middle = obl_zone_at(0, place.lon).number;
    bool north = place.lat >= 0;
    for (int step = -1; step <= 1; step++) {
        int number = (middle + step + N_UTM_ZONES - 1) % N_UTM_ZONES + 1;
        g_ptr_array_add(zones, (gpointer)obl_grid_of_zone((OblZone){number, north}));
        if (fabs(place.lat) < REACH)
            g_ptr_array_add(zones, (gpointer)obl_grid_of_zone((OblZone){number, !north}));
    }
    if (fabs(place.lat) > NEAR_THE_POLE)
        g_ptr_array_add(zones, (gpointer)obl_grid_of_zone((OblZone){OBL_UPS, north}));
}

GPtrArray *obl_other_zones(const OblGrid *grid, OblGeodetic place) {
    GPtrArray *zones = g_ptr_array_new();
    if (grid->kind == OBL_GRID_ZONE)
        add_utm_zones(zones, place);
    else if (grid->code)
        add_defined_zones(zones, grid, place);
    g_ptr_array_remove(zones, (gpointer)grid);
    return zones;
}
