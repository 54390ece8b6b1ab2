#include "commands.h"

#include "export.h"
#include "globe.h"

#include <glib/gi18n.h>

OblExit obl_section_from_arguments(const OblArguments *arguments, OblSectionOptions *options) {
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
                                *name, "parametric, n, m, r0, r1, p-and-z, evolute, plot, inset");
        options->layers |= 1u << layer;
    }
    return OBL_EXIT_SUCCESS;
}

OblExit obl_run_figure(const OblArguments *arguments) {
    bool is_globe = g_strcmp0(arguments->view, "globe") == 0;
    if (arguments->view && !is_globe && !g_str_equal(arguments->view, "section"))
        return obl_complain(OBL_EXIT_USAGE, _("%s cannot be “%s”; it takes %s"), "--view",
                            arguments->view, "section, globe");
    if (!arguments->output)
        return obl_complain(OBL_EXIT_USAGE, _("Name the file to write with --output"));
    if (!obl_is_figure_path(arguments->output))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".svg, .pdf, .png");
    OblSectionOptions section;
    OblSolution solution;
    OblExit status = obl_section_from_arguments(arguments, &section);
    if (status != OBL_EXIT_SUCCESS ||
        (status = obl_solve_words(arguments, &solution)) != OBL_EXIT_SUCCESS)
        return status;

    OblGlobeOptions globe = {section.flattening, arguments->format,
                             obl_camera_facing(solution.geodetic), arguments->reference.has_origin,
                             .grid = arguments->reference.grid ? arguments->reference.grid
                                                               : solution.source.grid};
    g_autoptr(OblScene) scene =
        is_globe
            ? obl_globe_page(&solution, &globe, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT)
            : obl_section_scene(&solution, &section, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT, NULL);
    g_autoptr(GError) error = NULL;
    return obl_export_scene(scene, arguments->output, &error)
               ? OBL_EXIT_SUCCESS
               : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}
