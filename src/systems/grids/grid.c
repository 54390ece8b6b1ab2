#include "grid.h"

#include "datum-of-crs.h"
#include "intern.h"
#include "projector.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>

#define LONGEST_DEFINITION (32 * 1024) /* bytes */
#define N_ZONES 61

static OblGrid in_metres(OblGridKind kind, const char *id, const char *name) {
    return (OblGrid){kind,
                     id,
                     NULL,
                     name,
                     {{"Easting", 'E'}, {"Northing", 'N'}},
                     1,
                     "metre",
                     "m",
                     OBL_WHOLE_WORLD,
                     .central_meridian = NAN};
}

const OblGrid *obl_grid_automatic(void) {
    static OblGrid *grid;
    if (g_once_init_enter(&grid)) {
        OblGrid made = in_metres(OBL_GRID_AUTOMATIC, "utm", _("UTM, automatic zone"));
        g_once_init_leave(&grid, g_memdup2(&made, sizeof made));
    }
    return grid;
}

static OblGrid describe_zone(OblZone zone) {
    char letter = zone.north ? 'N' : 'S';
    bool is_polar = zone.number == OBL_UPS;
    OblGrid grid = in_metres(
        OBL_GRID_ZONE,
        is_polar ? g_strdup_printf("ups:%c", letter)
                 : g_strdup_printf("utm:%d%c", zone.number, letter),
        is_polar ? (zone.north ? _("UPS north") : _("UPS south"))
                 : g_strdup_printf(zone.north ? _("UTM zone %d north") : _("UTM zone %d south"),
                                   zone.number));
    double middle = 6.0 * zone.number - 183;
    grid.zone = zone;
    grid.area_name = grid.name;
    if (is_polar) {
        grid.area = zone.north ? (OblArea){-180, 84, 180, 90} : (OblArea){-180, -90, 180, -80};
    } else {
        grid.area = (OblArea){middle - 3, zone.north ? 0 : -80, middle + 3, zone.north ? 84 : 0};
        grid.central_meridian = middle;
    }
    return grid;
}

const OblGrid *obl_grid_of_zone(OblZone zone) {
    static OblGrid *grids[N_ZONES][2];
    OblGrid **grid = &grids[zone.number][zone.north];
    if (g_once_init_enter(grid)) {
        OblGrid made = describe_zone(zone);
        g_once_init_leave(grid, g_memdup2(&made, sizeof made));
    }
    return *grid;
}

const OblGrid *obl_grid_at(const OblGrid *grid, OblGeodetic place) {
    return grid->kind == OBL_GRID_AUTOMATIC ? obl_grid_of_zone(obl_zone_at(place.lat, place.lon))
                                            : grid;
}

static const OblGrid *find_zone(const char *text) {
    g_auto(GStrv) parts = g_regex_split_simple(
        "^(?:ups|utm[ :]*(?:zone *)?0?([1-9]|[1-5]\\d|60))[ :]*(n|s|north|south)$", text,
        G_REGEX_CASELESS, 0);
    if (g_strv_length(parts) < 3)
        return g_ascii_strcasecmp(text, "utm") == 0 ? obl_grid_automatic() : NULL;
    return obl_grid_of_zone(
        (OblZone){(int)g_ascii_strtoll(parts[1], NULL, 10), g_ascii_tolower(*parts[2]) == 'n'});
}

/* Only where the definition comes from the database: WKT may claim a code and differ from it. */
static const char *code_of(const PJ *crs, const char *text) {
    const char *authority = PROJ(proj_get_id_auth_name)(crs, 0),
               *number = PROJ(proj_get_id_code)(crs, 0);
    g_autofree char *code = authority && number && !strpbrk(text, "[=")
                                ? g_strconcat(authority, ":", number, NULL)
                                : NULL;
    return code ? obl_crs_text(code) : NULL;
}

static const char *known_name(const PJ *object) {
    const char *name = obl_crs_text(object ? PROJ(proj_get_name)(object) : NULL);
    return *name && !g_str_equal(name, "unknown") ? name : NULL;
}

static const OblOperation *bound_shift(const PJ *crs) {
    g_autoptr(PJ) shift = PROJ(proj_get_type)(crs) == PJ_TYPE_BOUND_CRS
                              ? PROJ(proj_crs_get_coordoperation)(obl_proj_context(), crs)
                              : NULL;
    double value[7] = {0};
    if (!shift || !PROJ(proj_coordoperation_get_towgs84_values)(obl_proj_context(), shift, value,
                                                                G_N_ELEMENTS(value), 0))
        return NULL;
    OblHelmertValues values = {
        {value[0], value[1], value[2]}, {value[3], value[4], value[5]}, value[6]};
    return obl_operation_from_helmert(&values, OBL_POSITION_VECTOR, NULL, NULL);
}

static bool describe(const char *text, OblGrid *grid, GError **error) {
    g_autofree char *shown = g_utf8_substring(text, 0, MIN(g_utf8_strlen(text, -1), 80));
    g_autoptr(PJ) whole = obl_crs_create(text);
    g_autoptr(PJ) crs = whole ? obl_crs_horizontal(whole) : NULL;
    if (!crs && strpbrk(text, "[="))
        return obl_system_fail(error, FAILED,
                               _("PROJ does not understand this definition of a grid"));
    if (!crs)
        return obl_system_fail(error, FAILED,
                               _("There is no grid “%s”; give a code such as EPSG:25832, an exact "
                                 "name, a PROJ string or a .prj file"),
                               shown);
    *grid = (OblGrid){OBL_GRID_DEFINED, .code = code_of(crs, text), .name = known_name(crs),
                      .area = OBL_WHOLE_WORLD};
    grid->id = grid->code ? grid->code : obl_intern(text);
    grid->name = grid->name ? grid->name : _("Site grid");
    if (PROJ(proj_get_type)(crs) != PJ_TYPE_PROJECTED_CRS ||
        !obl_crs_ellipsoid(crs, &grid->ellipsoid))
        return obl_system_fail(error, NOT_OFFERED, _("“%s” is no map grid: it has no projection"),
                               known_name(crs) ? grid->name : shown);
    g_autoptr(PJ) base = PROJ(proj_crs_get_geodetic_crs)(obl_proj_context(), crs);
    grid->datum = obl_datum_of_crs(base);
    grid->datum_name = grid->datum ? grid->datum->name : known_name(base);
    grid->to_wgs84 = bound_shift(whole);
    obl_crs_area(crs, &grid->area, &grid->area_name);
    return obl_projector_set_up(grid, crs, error);
}

/* On one line, as settings and comments keep it. For g_free(). */
static char *tidy(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) lines = g_regex_split_simple("\\s*[\\r\\n\\t]\\s*|^\\x{feff}", valid, 0, 0);
    return g_strstrip(g_strjoinv(" ", lines));
}

const OblGrid *obl_grid_find(const char *text, GError **error) {
    static GHashTable *known;
    if (strlen(text) > LONGEST_DEFINITION) {
        (void)obl_system_fail(error, FAILED, _("The definition of a grid is over 32 kB"));
        return NULL;
    }
    g_autofree char *key = tidy(text);
    const OblGrid *grid = find_zone(key);
    if (grid || !obl_proj_load(error))
        return grid;
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    OblGrid made;
    if ((grid = g_hash_table_lookup(known, key)) || !describe(key, &made, error))
        return grid;
    if ((grid = g_hash_table_lookup(known, made.id)))
        obl_projector_free(made.projector);
    else
        g_hash_table_insert(known, (gpointer)made.id,
                            (gpointer)(grid = g_memdup2(&made, sizeof made)));
    g_hash_table_insert(known, (gpointer)obl_intern(key), (gpointer)grid);
    return grid;
}

const OblGrid *obl_grid_from_file(const char *path, GError **error) {
    g_autofree char *name = g_filename_display_basename(path),
                    *text = g_malloc0(LONGEST_DEFINITION + 2);
    FILE *file = g_fopen(path, "rbe");
    bool is_read = file && (fread(text, 1, LONGEST_DEFINITION + 1, file) > 0 || !ferror(file));
    if (!is_read)
        (void)obl_system_fail(error, FAILED, "%s", g_strerror(errno));
    if (file)
        fclose(file);
    const OblGrid *grid = is_read ? obl_grid_find(text, error) : NULL;
    if (!grid)
        g_prefix_error(error, "%s: ", name);
    return grid;
}

char *obl_grid_name_with_unit(const OblGrid *grid, const char *symbol) {
    g_autofree char *ending = g_strdup_printf(" (%s)", symbol);
    return g_strconcat(grid->name, g_str_has_suffix(grid->name, ending) ? "" : ending, NULL);
}
