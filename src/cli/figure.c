#include "commands.h"

#include "export.h"
#include "globe.h"

#include <glib/gi18n.h>

/* From --show, --flattening and the formats. */
static OblExit section_from_arguments(const OblArguments *arguments, OblSectionOptions *options) {
    *options = OBL_SECTION_DEFAULTS;
    options->format = arguments->format;
    if (arguments->flattening >= 0)
        options->flattening = arguments->flattening;
    if (!arguments->show)
        return OBL_EXIT_SUCCESS;
    g_auto(GStrv) names = g_strsplit(arguments->show, ",", -1);
    options->layers = 0;
    for (char **name = names; *name; name++) {
        int layer = 0;
        while (layer < OBL_LAYER_COUNT &&
               g_ascii_strcasecmp(g_strstrip(*name), obl_layer_id(layer)) != 0)
            layer++;
        if (layer == OBL_LAYER_COUNT)
            return obl_complain(OBL_EXIT_USAGE, _("%s cannot be “%s”; it takes %s"), "--show",
                                *name,
                                "parametric, n, m, r0, r1, p-and-z, evolute, plot, inset, geoid");
        options->layers |= 1u << layer;
    }
    return OBL_EXIT_SUCCESS;
}

static bool find_grid_shift(const OblReference *reference, const OblSolution *solution,
                            OblShift *shift, GError **error) {
    const OblGrid *source = solution->source.grid, *grid = source ? source : reference->grid;
    if (!grid || !reference->datum)
        return true;
    if (!obl_reference_grid_shift(reference, grid, solution->geodetic, shift, error))
        return false;
    if (!source || !shift->change.operation)
        return true;
    OblChange back = {.epoch = shift->change.epoch,
                      .operation = obl_operation_reversed(shift->change.operation)};
    return obl_shift_point(&back, shift->after, shift, error);
}

OblExit obl_solve_for_figure(OblArguments *settings, OblSolution *solution, OblShift *shift,
                             OblSectionOptions *section) {
    g_autoptr(GError) error = NULL;
    OblExit status = section_from_arguments(settings, section);
    if (status != OBL_EXIT_SUCCESS ||
        (status = obl_solve_and_shift(settings, solution, shift)) != OBL_EXIT_SUCCESS)
        return status;
    if (!settings->has_change && !find_grid_shift(&settings->reference, solution, shift, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    section->reference = &settings->reference;
    section->shift = settings->has_change || shift->change.operation ? shift : NULL;
    return OBL_EXIT_SUCCESS;
}

OblExit obl_run_figure(const OblArguments *arguments) {
    bool is_globe =
        arguments->view ? g_str_equal(arguments->view, "globe") : arguments->sigma[0] != NULL;
    if (arguments->view && !is_globe && !g_str_equal(arguments->view, "section"))
        return obl_complain(OBL_EXIT_USAGE, _("%s cannot be “%s”; it takes %s"), "--view",
                            arguments->view, "section, globe");
    if (arguments->sigma[0] && !is_globe)
        return obl_complain(OBL_EXIT_USAGE,
                            _("The section cannot show an uncertainty; use --view globe"));
    if (!arguments->output)
        return obl_complain(OBL_EXIT_USAGE, _("Name the file to write with --output"));
    if (!obl_is_figure_path(arguments->output))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".svg, .pdf, .png");
    OblSectionOptions section;
    OblSolution solution;
    OblArguments settings = *arguments;
    OblShift shift;
    OblExit status = obl_solve_for_figure(&settings, &solution, &shift, &section);
    if (status != OBL_EXIT_SUCCESS)
        return status;
    if (is_globe && settings.has_change)
        return obl_complain(OBL_EXIT_USAGE, _("The globe cannot show a shift; use --view section"));
    if (section.shift && !is_globe)
        obl_tell_of_shift(&shift);

    OblGlobeOptions globe = {section.flattening, arguments->format,
                             obl_camera_facing(solution.geodetic), arguments->reference.has_origin,
                             .grid = arguments->reference.grid ? arguments->reference.grid
                                                               : solution.source.grid};
    globe.uncertainty = settings.uncertainty;
    if (globe.uncertainty.along && !globe.has_origin) { /* the plan is then about the point */
        globe.has_origin = true;
        solution.origin = solution.geodetic;
    }
    g_autoptr(OblScene) scene =
        is_globe
            ? obl_globe_page(&solution, &globe, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT)
            : obl_section_scene(&solution, &section, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT, NULL);
    g_autoptr(GError) error = NULL;
    return obl_export_scene(scene, arguments->output, &error)
               ? OBL_EXIT_SUCCESS
               : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}
