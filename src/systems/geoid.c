#include "geoid.h"

#include "degrees.h"
#include "proj-library.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <math.h>

#define GTX_HEADER_BYTES 40
/* Metres. The real ones lie within 110; on an old datum, within some hundreds. */
#define LARGEST_UNDULATION 1000.0

/* Naming the grid outright makes its absence an error. Between two reference systems, PROJ would
 * quietly leave heights as they are. */
static PJ *open_grid(const char *name) {
    g_autofree char *definition = g_strdup_printf("+proj=vgridshift +grids=%s +multiplier=1", name);
    return PROJ(proj_create)(obl_proj_context(), definition);
}

static double value_at(PJ *grid, double lat, double lon) {
    PROJ(proj_errno_reset)(grid);
    return PROJ(proj_trans)(grid, PJ_FWD, obl_proj_radians(lat, obl_wrap_longitude(lon))).lpz.z;
}

/* The probe, at the geoid's lowest, guards against a file that is not what it is called. */
static PJ *open_egm96(void) {
    static const char *const NAMES[] = {"egm96_15.gtx", "us_nga_egm96_15.tif"};
    for (size_t i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        PJ *grid = open_grid(NAMES[i]);
        double lowest = grid ? value_at(grid, 4.7, 78.8) : 0;
        if (lowest < -100 && lowest > -110)
            return grid;
        PROJ(proj_destroy)(grid);
    }
    return NULL;
}

static guint32 big_endian(const guchar *bytes) {
    return (guint32)bytes[0] << 24 | (guint32)bytes[1] << 16 | (guint32)bytes[2] << 8 | bytes[3];
}

/* PROJ tells GTX by its name, and opens one that is cut short. Returns the extension that fits. */
static const char *inspect(const char *path, GStatBuf *status, GError **error) {
    guchar header[GTX_HEADER_BYTES] = {0};
    FILE *file =
        g_stat(path, status) == 0 && S_ISREG(status->st_mode) ? g_fopen(path, "rbe") : NULL;
    if (!file) {
        (void)obl_system_fail(error, FAILED, "%s",
                              g_file_test(path, G_FILE_TEST_IS_DIR) ? g_strerror(EISDIR)
                                                                    : g_strerror(errno));
        return NULL;
    }
    bool has_header = fread(header, sizeof header, 1, file) == 1;
    fclose(file);
    if (has_header && (memcmp(header, "II", 2) == 0 || memcmp(header, "MM", 2) == 0))
        return ".tif";
    double rows = big_endian(header + 32), columns = big_endian(header + 36);
    bool is_whole = has_header && rows >= 2 && columns >= 2 &&
                    (double)status->st_size == GTX_HEADER_BYTES + 4 * rows * columns;
    if (is_whole && (g_str_has_suffix(path, ".gtx") || g_str_has_suffix(path, ".GTX")))
        return ".gtx";
    (void)obl_system_fail(error, FAILED, "%s",
                          is_whole ? _("The name of a GTX file must end in .gtx")
                                   : _("This is no geoid in GTX or GeoTIFF, or it is cut short"));
    return NULL;
}

const OblGeoid *obl_geoid_open(const char *path, GError **error) {
    static GHashTable *known;
    g_autofree char *absolute = g_canonicalize_filename(path, NULL),
                    *name = g_filename_display_basename(path);
    GStatBuf status;
    const char *extension = obl_proj_load(error) ? inspect(absolute, &status, error) : NULL;
    if (!extension) {
        g_prefix_error(error, "%s: ", name);
        return NULL;
    }
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *key = g_strdup_printf("%lld %lld %s", (long long)status.st_mtime,
                                           (long long)status.st_size, absolute);
    OblGeoid *geoid = g_hash_table_lookup(known, key);
    PJ *grid = geoid ? NULL : open_grid(obl_proj_name_file(absolute, extension));
    if (grid)
        g_hash_table_insert(
            known, g_steal_pointer(&key),
            geoid = g_memdup2(&(OblGeoid){g_steal_pointer(&absolute), g_steal_pointer(&name), grid},
                              sizeof *geoid));
    else if (!geoid)
        (void)obl_system_fail(error, FAILED, _("%s is damaged, or holds no geoid"), name);
    return geoid;
}

const OblGeoid *obl_geoid_recorded(const char *path) {
    static GHashTable *lacking;
    const OblGeoid *geoid = obl_geoid_open(path, NULL);
    OBL_PROJ_LOCKED;
    if (!lacking)
        lacking = g_hash_table_new(g_str_hash, g_str_equal);
    if (!geoid && !(geoid = g_hash_table_lookup(lacking, path))) {
        geoid = g_memdup2(&(OblGeoid){g_strdup(path), g_filename_display_basename(path)},
                          sizeof *geoid);
        g_hash_table_insert(lacking, (gpointer)geoid->path, (gpointer)geoid);
    }
    return geoid;
}

char *obl_geoid_put_name(const OblGeoid *geoid, const char *text) {
    if (!geoid || !text)
        return g_strdup(text);
    GString *named = g_string_new(text);
    g_string_replace(named, obl_geoid_name(NULL), geoid->name, 0);
    return g_string_free(named, FALSE);
}

const char *obl_geoid_name(const OblGeoid *geoid) {
    return geoid ? geoid->name : "EGM96";
}

bool obl_geoid_at(const OblGeoid *geoid, double lat, double lon, double *undulation,
                  GError **error) {
    static PJ *egm96;
    static bool tried;
    if (!obl_proj_load(error))
        return false;
    OBL_PROJ_LOCKED;
    if (!geoid && !tried)
        egm96 = open_egm96();
    tried |= !geoid;
    PJ *grid = geoid ? geoid->grid : egm96;
    if (!grid && geoid)
        return obl_system_fail(
            error, FAILED,
            _("The geoid %s, which the file records, cannot be opened; give it with --geoid-file"),
            geoid->name);
    if (!grid)
        return obl_system_fail(
            error, FAILED,
            _("The EGM96 grid egm96_15.gtx is missing; install the package proj-data"));
    *undulation = value_at(grid, lat, lon);
    if (fabs(*undulation) < LARGEST_UNDULATION)
        return true;
    int cause = PROJ(proj_errno)(grid);
    if (cause == PROJ_ERR_COORD_TRANSFM_OUTSIDE_GRID ||
        cause == PROJ_ERR_COORD_TRANSFM_GRID_AT_NODATA || !isfinite(lat + lon))
        return obl_system_fail(error, OUTSIDE, _("The geoid %s has no value for this place"),
                               obl_geoid_name(geoid));
    return obl_system_fail(error, FAILED, _("%s is damaged, or holds no geoid"),
                           obl_geoid_name(geoid));
}
