#include "shift-text.h"

#include "capture.h"
#include "display-numbers.h"
#include "read.h"

#include <glib/gi18n.h>
#include <math.h>

/* Beyond these, the values are in another unit, or the formula for small angles does not hold. */
#define MOST_TRANSLATION 1e5      /* metres */
#define MOST_ROTATION 600.0       /* arcseconds */
#define MOST_SCALE 1e4            /* ppm */
#define MOST_SPEED 1.0            /* metres a year; the fastest plates make a quarter of it */
#define LEAST_HEIGHT_CHANGE 0.001 /* metres */

char *obl_datum_title(const OblDatum *datum, const OblEllipsoid *ellipsoid, double epoch) {
    const char *name = datum ? datum->name : obl_ellipsoid_title(ellipsoid);
    /* Translators: a reference frame and an epoch, as in "ITRF2020 at 2024.5". */
    return epoch != 0 ? g_strdup_printf(_("%s at %s"), name, obl_prose_trimmed(epoch, 3).text)
                      : g_strdup(name);
}

char *obl_operation_text(const OblOperation *operation) {
    bool has_code = operation->n_legs > 0 && operation->legs[0].leg->code;
    g_autofree char *name = has_code ? g_strdup_printf("%s [%s]", operation->name, operation->codes)
                                     : g_strdup(operation->name);
    if (isnan(operation->accuracy))
        return g_strdup_printf(_("%s, of no stated accuracy"), name);
    return operation->accuracy == 0 ? g_strdup_printf(_("%s, exact by definition"), name)
                                    : g_strdup_printf(_("%s, accurate to %s"), name,
                                                      obl_prose_distance(operation->accuracy).text);
}

static void G_GNUC_PRINTF(2, 3) add_sentence(GString *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_string_append(text, text->len ? " " : "");
    g_string_append_vprintf(text, format, values);
    va_end(values);
}

char *obl_shift_text(const OblShift *shift) {
    const OblChange *change = &shift->change;
    bool has_moved = change->motion.kind != OBL_MOTION_NONE,
         is_timed = has_moved || (change->operation && change->operation->needs_epoch);
    g_autofree char *from =
        obl_datum_title(change->from, &change->ellipsoid, is_timed ? change->epoch : 0);
    g_autofree char *to =
        obl_datum_title(change->to, &shift->to_ellipsoid, has_moved ? change->to_epoch : 0);
    GString *text = g_string_new(NULL);
    add_sentence(text, _("From %s to %s: %s east, %s north and %s up."), from, to,
                 obl_prose_metres(shift->enu.e, 4).text, obl_prose_metres(shift->enu.n, 4).text,
                 obl_prose_metres(shift->enu.u, 4).text);
    OblProse speed = obl_prose_distance(obl_ecef_length(shift->velocity));
    if (change->motion.kind == OBL_MOTION_PLATE)
        add_sentence(text, _("The plate “%s” moves the point %s a year, by the ITRF2014 model."),
                     _(change->motion.plate->name), speed.text);
    else if (has_moved)
        add_sentence(text, _("The point moves %s a year."), speed.text);
    g_autofree char *operation = change->operation ? obl_operation_text(change->operation) : NULL;
    if (operation)
        add_sentence(text, _("Operation: %s."), operation);
    return g_string_free(text, FALSE);
}

char *obl_shift_cautions(const OblShift *shift) {
    const OblOperation *operation = shift->change.operation;
    if (!operation)
        return NULL;
    GString *text = g_string_new(NULL);
    if (operation->is_null && operation->from != operation->to)
        add_sentence(text, "%s",
                     _("This is a null shift: it takes the two datums for one, though they differ "
                       "by up to its accuracy."));
    if (operation->realisation)
        /* Translators: two datums, as in "ETRF2000 is treated as ETRS89." */
        add_sentence(text, _("%s is treated as %s."), operation->realisation->name,
                     operation->realised->name);
    for (int i = 0; i < operation->n_legs; i++)
        if (operation->legs[i].leg->grid_file)
            add_sentence(text, _("The offsets come from the grid file %s."),
                         operation->legs[i].leg->grid_file);
    if (operation->keeps_height)
        add_sentence(text, "%s",
                     _("The shift grid changes only latitude and longitude, and leaves the height "
                       "as it was."));
    if (shift->is_outside)
        add_sentence(text, "%s",
                     _("The point is outside the area that the operation is meant for."));
    g_autofree char *folder = shift->better ? obl_user_grid_folder() : NULL;
    if (folder)
        add_sentence(
            text, _("The operation %s would be accurate to %s, but needs the grid file %s in %s."),
            shift->better->codes, obl_prose_distance(shift->better->accuracy).text,
            shift->better->missing_file, folder);
    return g_string_free(text, text->len == 0);
}

char *obl_shift_geoid_caution(const OblShift *shift, const OblGeoid *geoid) {
    if (!geoid || !shift->change.operation || fabs(shift->enu.u) < LEAST_HEIGHT_CHANGE)
        return NULL;
    return g_strdup_printf(_("The geoid %s is used as it is on both datums, so the height above it "
                             "changes by %s. That height holds only on the datum that the geoid "
                             "was made for."),
                           geoid->name, obl_prose_metres(shift->enu.u, 3).text);
}

bool obl_read_helmert(const char *text, OblHelmertValues *values, GError **error) {
    g_autofree char *valid = g_strstrip(g_utf8_make_valid(text, -1));
    bool commas_separate = !strchr(valid, ';') && !obl_matches_with("[^,\\s]\\s+[^,\\s]", valid, 0);
    g_auto(GStrv) parts =
        g_regex_split_simple(commas_separate ? "\\s*,\\s*" : "\\s*;\\s*|\\s+", valid, 0, 0);
    guint count = g_strv_length(parts);
    if (count != 3 && count != 7)
        return obl_refuse(error, INVALID,
                          _("A Helmert transformation has three or seven parameters, not %u: TX, "
                            "TY, TZ, and perhaps RX, RY, RZ and the scale"),
                          count);
    double value[7] = {0};
    for (guint i = 0; i < count; i++) {
        OblValueReading reading;
        if (!obl_read_value(parts[i], OBL_FRAME_ECEF, 0, &OBL_READ_DEFAULTS, &reading, error))
            return false;
        value[i] = reading.value;
        if (fabs(value[i]) > (i < 3   ? MOST_TRANSLATION
                              : i < 6 ? MOST_ROTATION
                                      : MOST_SCALE) ||
            (i >= 3 && reading.spelling.unit != OBL_UNIT_M))
            return obl_refuse(error, RANGE,
                              _("The parameter %s is too large, or in another unit than metres, "
                                "arcseconds and ppm"),
                              parts[i]);
    }
    *values = (OblHelmertValues){
        {value[0], value[1], value[2]}, {value[3], value[4], value[5]}, value[6]};
    return true;
}

bool obl_convention_from_id(const char *id, OblRotationConvention *convention) {
    g_autofree char *plain = g_strdelimit(g_ascii_strdown(id, -1), "_ ", '-');
    *convention =
        g_str_equal(plain, "coordinate-frame") ? OBL_COORDINATE_FRAME : OBL_POSITION_VECTOR;
    return *convention == OBL_COORDINATE_FRAME || g_str_equal(plain, "position-vector");
}

/* Without "/yr" and the v of vx; a unit at the end alone holds for all. For g_free(). */
static char *as_lengths(const char *text, OblUnit *unit) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) parts = g_regex_split_simple(
        "\\s*(?:/\\s*(?:y(?:ea)?r?|a)|(?:a|per) year)\\b|\\bv_?(?=[xyzenu]\\b)", valid,
        G_REGEX_CASELESS, 0);
    char *plain = g_strchomp(g_strjoinv("", parts));
    *unit = g_str_has_suffix(plain, "mm")   ? OBL_UNIT_MM
            : g_str_has_suffix(plain, "cm") ? OBL_UNIT_CM
                                            : OBL_UNIT_M;
    return plain;
}

bool obl_read_velocity(const char *text, OblMotion *motion, GError **error) {
    OblReadOptions options = {true, OBL_FRAME_ECEF, OBL_UNIT_DEG};
    g_autofree char *plain = as_lengths(text, &options.lengths);
    g_autoptr(GError) refusal = NULL;
    OblReading reading;
    bool is_ecef = obl_read_position(plain, &options, &reading, &refusal);
    options.frame = OBL_FRAME_ENU;
    if (!is_ecef && !obl_read_position(plain, &options, &reading, NULL)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    const double *value = reading.position.value;
    *motion =
        (OblMotion){is_ecef ? OBL_MOTION_ECEF : OBL_MOTION_ENU, {value[0], value[1], value[2]}};
    return hypot(hypot(value[0], value[1]), value[2]) <= MOST_SPEED ||
           obl_refuse(error, RANGE,
                      _("The velocity is over a metre a year; if it is in millimetres, write mm "
                        "after it"));
}
