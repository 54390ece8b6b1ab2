#include "commands.h"

#include "conversion-worksheet.h"
#include "handout.h"

#include <glib/gi18n.h>

OblExit obl_run_explain(const OblArguments *arguments) {
    OblSectionOptions section;
    OblSolution solution;
    bool is_handout = arguments->output && obl_has_extension(arguments->output, ".pdf");
    bool as_json =
        arguments->json || (arguments->output && obl_has_extension(arguments->output, ".json"));
    if (arguments->output && !is_handout && !as_json &&
        !obl_has_extension(arguments->output, ".txt"))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".pdf, .txt, .json");
    if (arguments->method != OBL_METHOD_EXACT && arguments->target != OBL_FRAME_LLA)
        return obl_complain(OBL_EXIT_USAGE, _("The method %s leads only to lla"),
                            obl_method_id(arguments->method));
    OblExit status = obl_section_from_arguments(arguments, &section);
    if (status != OBL_EXIT_SUCCESS ||
        (status = obl_solve_words(arguments, &solution)) != OBL_EXIT_SUCCESS)
        return status;

    bool to_ecef = !arguments->has_target && obl_frame_has_height(solution.source.frame) &&
                   arguments->method == OBL_METHOD_EXACT;
    g_autoptr(OblWorksheet) sheet =
        obl_worksheet_new(&solution, to_ecef ? OBL_FRAME_ECEF : arguments->target,
                          arguments->method, arguments->format.precision);
    if (is_handout) {
        g_autoptr(GError) error = NULL;
        return obl_export_handout(sheet, &solution, &section, !arguments->no_answers,
                                  arguments->output, &error)
                   ? OBL_EXIT_SUCCESS
                   : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    }
    g_autofree char *text = as_json
                                ? obl_worksheet_json(sheet)
                                : obl_worksheet_text(sheet, arguments->no_answers ? 0 : G_MAXUINT);
    return obl_deliver(arguments, text);
}
