#include "written-point.h"

#include "grid-values.h"
#include "json-line.h"
#include "radii.h"
#include "shift-text.h"
#include "sigma-text.h"

#include <math.h>

/* EPSG's codes hold for a zone only on WGS 84. */
static void add_crs(GString *out, const OblGrid *grid, const OblEllipsoid *ellipsoid) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    if (grid->kind != OBL_GRID_ZONE || !obl_ellipsoid_equal(ellipsoid, &wgs84)) {
        obl_json_string(out, "crs", grid->id);
        return;
    }
    char code[16];
    OblZone zone = grid->zone;
    g_snprintf(code, sizeof code, "EPSG:%d",
               zone.number == OBL_UPS ? (zone.north ? 5041 : 5042)
                                      : (zone.north ? 32600 : 32700) + zone.number);
    obl_json_string(out, "crs", code);
}

static void add_end(GString *out, const char *key, const OblDatum *datum,
                    const OblEllipsoid *ellipsoid) {
    g_autofree char *name = datum ? g_strdup(datum->name) : obl_ellipsoid_id(ellipsoid);
    obl_json_string(out, key, name);
}

void obl_append_shift_json(GString *out, const OblShift *shift) {
    const OblChange *change = &shift->change;
    const OblOperation *operation = change->operation;
    g_autofree char *cautions = obl_shift_cautions(shift);
    obl_json_open(out, "shift", '{');
    add_end(out, "from", change->from, &change->ellipsoid);
    add_end(out, "to", change->to, &shift->to_ellipsoid);
    obl_json_string(out, "operation", operation ? operation->codes : OBL_NO_LEGS);
    if (operation)
        obl_json_string(out, "name", operation->name);
    obl_json_number(out, "accuracy", operation ? operation->accuracy : (double)NAN);
    if (change->epoch != 0) {
        obl_json_number(out, "epoch", change->epoch);
        obl_json_number(out, "to_epoch", change->to_epoch);
    }
    obl_json_position(out,
                      (OblPosition){OBL_FRAME_ENU, {shift->enu.e, shift->enu.n, shift->enu.u}});
    if (cautions)
        obl_json_string(out, "cautions", cautions);
    obl_json_close(out, '}');
}

static void add_grid(GString *out, const OblWrittenPoint *point) {
    const OblSolution *solution = point->solution;
    const OblGrid *grid = point->on_grid.grid;
    OblGridFactors factors;
    if (!obl_grid_factors(grid, &solution->ellipsoid, point->on_grid_datum, &factors, NULL))
        factors = (OblGridFactors){NAN, NAN, NAN, NAN};
    obl_json_open(out, "grid", '{');
    add_crs(out, grid, &solution->ellipsoid);
    if (grid->kind == OBL_GRID_ZONE) {
        char zone[OBL_ZONE_SIZE];
        obl_write_zone(zone, &point->on_grid, true);
        obl_json_string(out, "zone", zone);
    }
    obl_json_number(out, "easting", point->on_grid.value[0]);
    obl_json_number(out, "northing", point->on_grid.value[1]);
    obl_json_string(out, "unit", grid->unit_name);
    obl_json_number(out, "convergence", factors.convergence);
    obl_json_number(out, "scale", factors.scale);
    obl_json_number(out, "combined", factors.combined);
    if (point->grid_shift)
        obl_append_shift_json(out, point->grid_shift);
    obl_json_close(out, '}');
}

static void add_earth_members(GString *out, const OblWriterOptions *options,
                              const OblWrittenPoint *point) {
    if (options->geoid) {
        obl_json_open(out, "geoid", '{');
        obl_json_number(out, "undulation", point->undulation);
        obl_json_number(out, "height", point->solution->geodetic.h - point->undulation);
        if (options->reference.geoid)
            obl_json_string(out, "model", options->reference.geoid->name);
        obl_json_close(out, '}');
    }
    if (point->on_grid.grid)
        add_grid(out, point);
    if (options->mgrs)
        obl_json_string(out, "mgrs", point->mgrs);
    if (options->utm) {
        obl_json_open(out, "utm", '{');
        obl_json_number(out, "zone", point->utm.zone);
        obl_json_string(out, "hemisphere", point->utm.hemisphere == 'N' ? "N" : "S");
        obl_json_number(out, "easting", point->utm.easting);
        obl_json_number(out, "northing", point->utm.northing);
        obl_json_number(out, "convergence", point->utm.convergence);
        obl_json_number(out, "scale", point->utm.scale);
        obl_json_close(out, '}');
    }
}

/* `index` is 0 for the name. JSON lines hold only text. */
static void add_text_member(GString *out, const OblWriterOptions *options,
                            const OblWrittenPoint *point, int index, const char *key,
                            const char *text) {
    bool is_typed = point->row->types && options->form == OBL_FORM_GEOJSON;
    switch (is_typed ? (OblValueType)point->row->types[index] : OBL_VALUE_TEXT) {
    case OBL_VALUE_ABSENT:
        break;
    case OBL_VALUE_NULL:
        obl_json_verbatim(out, key, "null");
        break;
    case OBL_VALUE_JSON:
        obl_json_verbatim(out, key, text);
        break;
    case OBL_VALUE_WHOLE_REAL:
        obl_json_verbatim(out, key, text);
        g_string_append(out, ".0");
        break;
    default:
        obl_json_string(out, key, text);
    }
}

static void add_extra_members(GString *out, const OblWriterOptions *options,
                              const OblWrittenPoint *point) {
    const char *const *titles = options->extra_titles;
    for (int i = 0; titles[i]; i++) {
        bool repeated = g_str_equal(titles[i], "name");
        for (int k = 0; k < i; k++)
            repeated |= g_str_equal(titles[i], titles[k]);
        g_autofree char *numbered = repeated ? g_strdup_printf("%s %d", titles[i], i + 1) : NULL;
        add_text_member(out, options, point, 1 + i, numbered ? numbered : titles[i],
                        point->row->extras[i]);
    }
}

void obl_append_point_json(GString *out, const OblWriterOptions *options,
                           const OblWrittenPoint *point) {
    const OblSolution *solution = point->solution;
    obl_json_open(out, NULL, '{');
    if (point->row->name)
        obl_json_string(out, "name", point->row->name);
    obl_json_position(out, obl_solution_in(solution, OBL_FRAME_ECEF));
    obl_json_position(out, obl_solution_in(solution, OBL_FRAME_LLA));
    obl_json_numbers(
        out, "geocentric", (const char *const[]){"lat", "radius"},
        (double[]){obl_geocentric_latitude(solution->ecef), obl_ecef_length(solution->ecef)}, 2);
    for (OblFrame frame = OBL_FRAME_ENU; options->reference.has_origin && frame < OBL_FRAME_GRID;
         frame++)
        if (frame != OBL_FRAME_NED || options->frame == OBL_FRAME_NED)
            obl_json_position(out, obl_solution_in(solution, frame));
    add_earth_members(out, options, point);
    if (point->row->reading)
        obl_json_uncertainty(out, &point->row->reading->uncertainty, solution->geodetic);
    if (point->shift)
        obl_append_shift_json(out, point->shift);
    if (options->extra_titles[0]) {
        obl_json_open(out, "columns", '{');
        add_extra_members(out, options, point);
        obl_json_close(out, '}');
    }
    g_string_append(out, "}\n");
}

void obl_append_point_feature(GString *out, const OblWriterOptions *options,
                              const OblWrittenPoint *point) {
    OblGeodetic place = point->solution->geodetic;
    g_string_append(out, "{\"type\":\"Feature\"");
    if (point->row->id)
        obl_json_verbatim(out, "id", point->row->id);
    g_string_append(out, ",\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
    obl_json_number(out, NULL, place.lon);
    obl_json_number(out, NULL, place.lat);
    if (!point->omits_height)
        obl_json_number(out, NULL, place.h);
    g_string_append(out, "]},\"properties\":{");
    if (point->row->name || point->row->types)
        add_text_member(out, options, point, 0, "name", point->row->name ? point->row->name : "");
    add_earth_members(out, options, point);
    add_extra_members(out, options, point);
    g_string_append(out, "}}");
}
