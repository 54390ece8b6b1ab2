#include "reference-options.h"

#include "intern.h"
#include "messages.h"
#include "named-system.h"
#include "shift-text.h"

#include <glib/gi18n.h>

void obl_reference_texts_clear(OblReferenceTexts *texts) {
    char *all[] = {texts->ellipsoid, texts->grid,     texts->grid_order, texts->input_height,
                   texts->origin,    texts->near,     texts->datum,      texts->epoch,
                   texts->to_datum,  texts->to_epoch, texts->velocity,   texts->plate,
                   texts->operation, texts->helmert,  texts->convention, texts->geoid_file};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_free(all[i]);
}

bool obl_read_either(const char *option, const char *text, const char *usual, const char *other,
                     bool *is_other, GError **error) {
    g_autofree char *choices = g_strjoin(", ", usual, other, NULL);
    *is_other = text && g_ascii_strcasecmp(text, other) == 0;
    return !text || *is_other || g_ascii_strcasecmp(text, usual) == 0 ||
           obl_refuse_value(option, text, choices, error);
}

/* A code or a name is not taken for a file that happens to be called so. */
bool obl_read_grid_option(const char *option, const char *text, OblReference *reference,
                          GError **error) {
    bool is_file = obl_has_extension(text, ".prj") || obl_has_extension(text, ".wkt") ||
                   (strpbrk(text, "./") && g_file_test(text, G_FILE_TEST_EXISTS));
    reference->grid = is_file ? obl_grid_from_file(text, error) : obl_grid_find(text, error);
    if (!reference->grid)
        g_prefix_error(error, "%s: ", option);
    return reference->grid;
}

static bool blame(const char *option, GError **error) {
    g_prefix_error(error, "%s: ", option);
    return false;
}

static bool read_datum(const char *option, const char *text, const OblDatum **datum,
                       GError **error) {
    if (!text)
        return true;
    if (!(*datum = obl_datum_find(text, error)))
        return blame(option, error);
    g_autofree char *remark = obl_datum_stand_in_remark(text);
    if (remark)
        obl_complain(OBL_EXIT_SUCCESS, "%s", remark);
    const OblSystem *system = obl_system_named((*datum)->code);
    if (system && !system->in_degrees_from_greenwich)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("%s has its own prime meridian or unit of angle, but Oblate counts "
                       "longitudes from Greenwich and reads bare angles as --input-angles says."),
                     (*datum)->name);
    return true;
}

static bool read_epoch(const char *option, const char *text, double *epoch, GError **error) {
    return !text || obl_read_epoch(text, epoch, error) || blame(option, error);
}

static bool check_combination(const OblReferenceTexts *texts, GError **error) {
    bool has_motion = texts->velocity || texts->plate;
    if (texts->velocity && texts->plate)
        return obl_refuse(error, INVALID, _("Give either %s or %s, not both"), "--velocity",
                          "--plate");
    if (texts->operation && texts->helmert)
        return obl_refuse(error, INVALID, _("Give either %s or %s, not both"), "--operation",
                          "--helmert");
    if (texts->convention && !texts->helmert)
        return obl_refuse(error, INVALID, _("%s has no effect without %s"), "--convention",
                          "--helmert");
    if (has_motion && !texts->to_epoch)
        return obl_refuse(error, INVALID, _("%s has no effect without %s"),
                          texts->plate ? "--plate" : "--velocity", "--to-epoch");
    return true;
}

static bool read_motion(OblMotion *motion, const OblReferenceTexts *texts, GError **error) {
    if (texts->velocity)
        return obl_read_velocity(texts->velocity, motion, error) || blame("--velocity", error);
    if (texts->plate)
        *motion = (OblMotion){OBL_MOTION_PLATE, .plate = obl_plate_find(texts->plate, error)};
    return !texts->plate || motion->plate || blame("--plate", error);
}

static bool read_operation(OblArguments *arguments, const OblReferenceTexts *texts,
                           GError **error) {
    OblHelmertValues values;
    OblRotationConvention convention = OBL_POSITION_VECTOR;
    arguments->operation = obl_intern(texts->operation);
    if (!texts->helmert)
        return true;
    if (!obl_read_helmert(texts->helmert, &values, error))
        return blame("--helmert", error);
    if (texts->convention && !obl_convention_from_id(texts->convention, &convention))
        return obl_refuse_value("--convention", texts->convention,
                                "position-vector, coordinate-frame", error);
    if (!texts->convention && obl_ecef_length(values.rotation) > 0)
        return obl_refuse(error, INVALID,
                          _("Rotations are published with either sign; say which with --convention "
                            "position-vector or coordinate-frame"));
    arguments->operation = obl_operation_from_helmert(&values, convention, NULL, NULL)->id;
    return true;
}

static bool read_datums(OblArguments *arguments, const OblReferenceTexts *texts, GError **error) {
    OblReference *reference = &arguments->reference;
    const OblDatum *datum = NULL;
    if (!check_combination(texts, error) || !read_datum("--datum", texts->datum, &datum, error) ||
        !read_datum("--to-datum", texts->to_datum, &arguments->to_datum, error) ||
        !read_epoch("--epoch", texts->epoch, &reference->epoch, error) ||
        !read_epoch("--to-epoch", texts->to_epoch, &arguments->change.to_epoch, error) ||
        !read_motion(&arguments->change.motion, texts, error) ||
        !read_operation(arguments, texts, error))
        return false;
    if (datum && texts->ellipsoid &&
        !obl_system_is_on(&(OblSystem){.ellipsoid = datum->ellipsoid}, &reference->ellipsoid))
        return obl_refuse(error, INVALID, _("%s is on the ellipsoid “%s”; leave out --ellipsoid"),
                          datum->name, obl_ellipsoid_title(&datum->ellipsoid));
    arguments->has_datum = datum;
    arguments->has_epoch = texts->epoch;
    arguments->has_geoid = texts->geoid_file;
    *reference = obl_reference_on(*reference, datum);
    if (texts->geoid_file && !(reference->geoid = obl_geoid_open(texts->geoid_file, error)))
        return blame("--geoid-file", error);
    return obl_settle_reference(arguments, error);
}

/* Without --to-datum, an operation is the way to the grid's datum, if it leads there. */
static const OblOperation *operation_to_grid(const OblArguments *arguments) {
    const OblReference *reference = &arguments->reference;
    const OblDatum *to = reference->grid ? reference->grid->datum : NULL;
    bool may_lead = arguments->operation && !arguments->to_datum && to && reference->datum &&
                    to != reference->datum;
    return may_lead ? obl_operation_find(arguments->operation, reference->datum, to, NULL) : NULL;
}

bool obl_settle_reference(OblArguments *arguments, GError **error) {
    OblReference *reference = &arguments->reference;
    OblChange *change = &arguments->change;
    reference->grid_operation = operation_to_grid(arguments);
    change->operation = NULL;
    if (arguments->operation && !reference->grid_operation) {
        change->operation =
            obl_operation_find(arguments->operation, reference->datum, arguments->to_datum, error);
        if (!change->operation)
            return blame("--operation", error);
        if (!reference->datum)
            *reference = obl_reference_on(*reference, change->operation->from);
    }
    change->from = reference->datum;
    change->to = arguments->to_datum;
    change->ellipsoid = reference->ellipsoid;
    change->epoch = reference->epoch;
    arguments->has_change = change->to || change->operation || change->to_epoch != 0;
    if (change->operation || change->to)
        obl_reference_reach_geoid_by(
            reference, change->operation ? change->operation->to : change->to, change->operation);
    else if (reference->datum && reference->grid)
        obl_reference_reach_geoid_by(reference, reference->grid->datum, reference->grid_operation);
    if (arguments->has_origin)
        *reference = obl_reference_about(
            *reference, obl_reference_solve(reference, arguments->origin).geodetic);
    return true;
}

/* The place that an option gives, whatever --from says. */
static bool read_place(const OblArguments *arguments, const char *option, const char *text,
                       unsigned notes_wanted, OblPosition *position, GError **error) {
    OblReadOptions options = obl_arguments_read_options(arguments);
    OblReading reading;
    options.frame_known = false;
    if (!obl_read_position(text, &options, &reading, error) ||
        (obl_frame_is_local(reading.position.frame) &&
         !obl_refuse(error, FRAME, _("The position must be geodetic, ECEF or on a grid")))) {
        g_prefix_error(error, "%s: ", option);
        return false;
    }
    g_autofree char *notes = obl_reading_notes_text(&reading, notes_wanted);
    g_autofree char *named = obl_geoid_put_name(arguments->reference.geoid, notes);
    if (named)
        obl_complain(OBL_EXIT_SUCCESS, "%s: %s", option, named);
    *position = reading.position;
    return true;
}

static bool read_places(OblArguments *arguments, const OblReferenceTexts *texts, GError **error) {
    OblReference *reference = &arguments->reference;
    OblPosition near;
    if (texts->origin) {
        if (!read_place(arguments, "--origin", texts->origin, ~0u, &arguments->origin, error))
            return false;
        arguments->has_origin = true;
        obl_tell_of_datum(reference, arguments->origin.grid);
        *reference = obl_reference_about(
            *reference, obl_reference_solve(reference, arguments->origin).geodetic);
    }
    if (texts->near) {
        if (!read_place(arguments, "--near", texts->near, ~OBL_HEIGHT_KIND, &near, error))
            return false;
        arguments->has_near = true;
        arguments->near = obl_reference_solve(reference, near).geodetic;
    }
    return true;
}

void obl_reference_for_utm(OblReference *reference) {
    if (!reference->grid || reference->grid->kind == OBL_GRID_DEFINED)
        reference->grid = obl_grid_automatic();
}

static void read_from_utm(OblArguments *arguments) {
    arguments->utm_reference = arguments->reference;
    obl_reference_for_utm(&arguments->utm_reference);
    arguments->file.reference = &arguments->utm_reference;
}

bool obl_read_reference_options(OblArguments *arguments, const OblReferenceTexts *texts,
                                GError **error) {
    OblFileOptions *file = &arguments->file;
    arguments->has_ellipsoid = texts->ellipsoid;
    file->order_known = texts->grid_order;
    if (!obl_read_either("--grid-order", texts->grid_order, "en", "ne", &file->north_first,
                         error) ||
        !obl_read_either("--input-height", texts->input_height, "ellipsoidal", "sea-level",
                         &file->sea_level, error))
        return false;
    if (texts->ellipsoid &&
        !obl_read_ellipsoid(texts->ellipsoid, &arguments->reference.ellipsoid, error))
        return false;
    if (texts->grid && !obl_read_grid_option("--grid", texts->grid, &arguments->reference, error))
        return false;
    if (!read_datums(arguments, texts, error) || !read_places(arguments, texts, error))
        return false;
    if (file->letter_is_hemisphere)
        read_from_utm(arguments);
    return true;
}

bool obl_read_unit_option(const char *option, const char *text, bool is_angle, OblUnit *unit,
                          GError **error) {
    return !text || (obl_unit_from_id(text, unit) && obl_unit_is_angle(*unit) == is_angle) ||
           obl_refuse_value(
               option, text,
               is_angle ? "deg, dm, dms, dd.mmss, ddmm.mm, gon, rad" : "m, km, ft, us-ft", error);
}

bool obl_read_source_option(const char *option, const char *text, OblFileOptions *file,
                            GError **error) {
    file->frame_known = text && g_ascii_strcasecmp(text, "auto") != 0;
    file->letter_is_hemisphere = text && g_ascii_strcasecmp(text, "utm") == 0;
    return !file->frame_known ||
           obl_frame_from_id(file->letter_is_hemisphere ? "grid" : text, &file->frame) ||
           obl_refuse_value(option, text, "auto, ecef, lla, enu, ned, aer, grid, utm", error);
}
