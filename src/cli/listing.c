#include "commands.h"

#include "geoid.h"
#include "radii.h"
#include "recorded-reference.h"
#include "shift-text.h"
#include "sigma-text.h"

#include <glib/gi18n.h>

/* The factors are numerical derivatives. */
#define MOST_FACTOR_DECIMALS 10

static void add_line(GString *out, const char *title, int count, const OblKind *kinds,
                     const double *values, const OblFormat *format) {
    g_string_append_printf(out, "%-11s", title);
    for (int i = 0; i < count; i++) {
        char text[OBL_VALUE_SIZE];
        obl_write_value(text, kinds[i], values[i], format);
        g_string_append_printf(out, " %s", text);
    }
    g_string_append_c(out, '\n');
}

static void add_factor(GString *out, const char *title, double factor, const OblFormat *format) {
    char text[OBL_VALUE_SIZE];
    obl_decimal_write(text, factor, MIN(format->precision + 5, MOST_FACTOR_DECIMALS));
    g_string_append_printf(out, "%-11s %s\n", title, text);
}

static void add_grid_values(GString *out, const OblArguments *arguments, OblPosition position) {
    const OblGrid *grid = position.grid;
    bool north_first = arguments->file.north_first && grid->kind != OBL_GRID_ZONE;
    double first = position.value[north_first], second = position.value[!north_first];
    position.value[0] = first;
    position.value[1] = second;
    g_autofree char *values = obl_copy_text(&position, &arguments->format, OBL_COPY_PLAIN);
    g_string_append_printf(out, "%-11s %s\n%-11s %s: %s, %s, h (%s)\n", "Grid", values, "System",
                           grid->name, _(grid->axes[north_first].name),
                           _(grid->axes[!north_first].name), grid->unit_symbol);
}

static bool add_grid(GString *out, const OblArguments *arguments, const OblSolution *solution,
                     GError **error) {
    OblPosition position;
    OblGridFactors factors;
    if (!obl_reference_express(&arguments->reference, solution, OBL_FRAME_GRID, &position, error))
        return false;
    obl_tell_of_datum(&arguments->reference, position.grid);
    OblGeodetic place;
    if (!obl_reference_on_grid_datum(&arguments->reference, position.grid, solution->geodetic,
                                     &place, error))
        return false;
    if (position.grid != solution->source.grid)
        obl_tell_of_grid_shift(&arguments->reference, position.grid, solution);
    if (position.grid != solution->source.grid &&
        !obl_grid_covers(position.grid, solution->geodetic))
        obl_complain(OBL_EXIT_SUCCESS, _("The point lies outside the area of %s."),
                     position.grid->name);
    add_grid_values(out, arguments, position);
    if (!obl_grid_factors(position.grid, &solution->ellipsoid, place, &factors, NULL))
        return true;
    /* As an elevation, the angle keeps its sign. */
    add_line(out, "Convergence", 1, (OblKind[]){OBL_KIND_ELEVATION}, &factors.convergence,
             &arguments->format);
    add_factor(out, "Scale", factors.scale, &arguments->format);
    add_factor(out, "Combined", factors.combined, &arguments->format);
    return true;
}

static void add_number(GString *out, double value, int decimals) {
    char text[OBL_VALUE_SIZE];
    obl_decimal_write(text, value, decimals);
    g_string_append_printf(out, " %s", text);
}

static void add_spread(GString *out, double metres, const OblFormat *format) {
    double value = metres / obl_unit_size(format->lengths);
    add_number(
        out, value,
        obl_decimals_to_show(value, 2, obl_unit_decimals(format->lengths, format->precision)));
}

static void add_ellipse(GString *out, const char *title, OblErrorEllipse ellipse,
                        const OblFormat *format) {
    g_string_append_printf(out, "%-11s", title);
    add_spread(out, ellipse.major, format);
    add_spread(out, ellipse.minor, format);
    g_string_append(out, "  azimuth");
    add_number(out, ellipse.azimuth, 1);
    g_string_append(out, "°\n");
}

static void add_uncertainty(GString *out, const OblArguments *arguments, OblGeodetic place) {
    const OblUncertainty *given = &arguments->uncertainty;
    bool is_flat = given->is_horizontal;
    if (!given->along)
        return;
    for (OblAlong along = is_flat ? OBL_ALONG_ENU : OBL_ALONG_ECEF; along <= OBL_ALONG_ENU;
         along++) {
        OblSigmas sigmas = obl_uncertainty_along(given, place, along).sigmas;
        g_string_append_printf(out, "Sigma %-5s",
                               is_flat                   ? "EN"
                               : along == OBL_ALONG_ECEF ? "XYZ"
                                                         : "ENU");
        for (int i = 0; i < 3 - is_flat; i++)
            add_spread(out, sigmas.sigma[i], &arguments->format);
        g_string_append(out, is_flat ? "  correlation" : "  correlations");
        for (int i = 0; i < (is_flat ? 1 : 3); i++)
            add_number(out, sigmas.correlation[i], 4);
        g_string_append_c(out, '\n');
    }
    OblErrorEllipse ellipse = obl_uncertainty_ellipse(given, place);
    add_ellipse(out, "Ellipse 39%", ellipse, &arguments->format);
    add_ellipse(out, "Ellipse 95%", obl_ellipse_at_95(ellipse), &arguments->format);
}

void obl_tell_of_uncertainty(const OblArguments *arguments, const OblSolution *solution) {
    g_autoptr(GString) out = g_string_new(NULL);
    add_uncertainty(out, arguments, solution->geodetic);
    g_auto(GStrv) lines = g_strsplit(g_strchomp(out->str), "\n", -1);
    for (char **line = lines; *line; line++)
        obl_complain(OBL_EXIT_SUCCESS, "%s", *line);
}

OblExit obl_print_every_frame(const OblArguments *arguments, const OblSolution *solution) {
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    if (arguments->record_reference)
        obl_record_reference(out, &arguments->reference);
    else if (arguments->reference.datum) {
        g_autofree char *title =
            obl_datum_title(arguments->reference.datum, NULL, arguments->reference.epoch);
        g_string_append_printf(out, "%-11s %s\n", "Datum", title);
    }
    for (OblFrame frame = 0;
         frame < (arguments->reference.has_origin ? OBL_FRAME_GRID : OBL_FRAME_ENU); frame++) {
        OblKind kinds[] = {obl_frame_kind(frame, 0), obl_frame_kind(frame, 1),
                           obl_frame_kind(frame, 2)};
        add_line(out, obl_frame_title(frame), 3, kinds, obl_solution_in(solution, frame).value,
                 &arguments->format);
    }
    add_line(out, "Geocentric", 2, (OblKind[]){OBL_KIND_LATITUDE, OBL_KIND_LENGTH},
             (double[]){obl_geocentric_latitude(solution->ecef), obl_ecef_length(solution->ecef)},
             &arguments->format);
    if (arguments->geoid || arguments->reference.geoid) {
        double undulation;
        if (!obl_reference_undulation(&arguments->reference, solution->geodetic.lat,
                                      solution->geodetic.lon, &undulation, &error))
            return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
        add_line(out, "Undulation", 1, (OblKind[]){OBL_KIND_LENGTH}, &undulation,
                 &arguments->format);
        g_autofree char *title =
            g_strconcat("Above ", obl_geoid_name(arguments->reference.geoid), NULL);
        add_line(out, title, 1, (OblKind[]){OBL_KIND_LENGTH},
                 (double[]){solution->geodetic.h - undulation}, &arguments->format);
    }
    if (arguments->reference.grid && !add_grid(out, arguments, solution, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    add_uncertainty(out, arguments, solution->geodetic);
    return obl_deliver(arguments, out->str);
}
