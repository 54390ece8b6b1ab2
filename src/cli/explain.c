#include "commands.h"

#include "conversion-worksheet.h"
#include "handout.h"
#include "lessons-uncertainty.h"
#include "marking.h"
#include "shift-worksheet.h"
#include "shifting.h"
#include "worksheet-latex.h"

#include <glib/gi18n.h>

/* A worksheet has one subject: the shift is only reported, and the steps start from its result. */
static OblExit go_on_from(const OblShift *shift, const OblReference *before,
                          OblSolution *solution) {
    OblReference after;
    g_autoptr(GError) error = NULL;
    if (!obl_reference_of_result(before, shift, &after, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    *solution = obl_reference_solve(&after, obl_position_from_ecef(shift->after));
    obl_tell_of_shift(shift);
    return OBL_EXIT_SUCCESS;
}

static OblExit deliver_with_marks(const OblArguments *arguments, const OblWorksheet *sheet,
                                  const char *steps, bool as_json) {
    g_autoptr(OblQuiz) quiz = obl_quiz_new(sheet);
    g_autoptr(GError) error = NULL;
    g_autofree OblAnswer *answers = obl_read_answers(arguments->answers, quiz, &error);
    if (!answers)
        return obl_complain(OBL_EXIT_USAGE, "--answers: %s", error->message);
    g_autoptr(GArray) marks = obl_mark_answers(quiz, answers);
    g_autoptr(GString) text = g_string_new(steps);
    if (as_json) {
        g_string_truncate(text, text->len - strlen("}\n"));
        obl_marks_append_json(text, quiz, marks);
        g_string_append(text, "}\n");
    } else {
        g_autofree char *lines = obl_marks_text(quiz, marks);
        g_string_append_printf(text, "\n%s", lines);
    }
    return obl_deliver(arguments, text->str);
}

OblExit obl_run_explain(const OblArguments *arguments) {
    OblSectionOptions section;
    OblSolution solution;
    bool is_handout = arguments->output && obl_has_extension(arguments->output, ".pdf");
    bool as_json =
        arguments->json || (arguments->output && obl_has_extension(arguments->output, ".json"));
    bool as_latex = arguments->output && obl_has_extension(arguments->output, ".tex");
    if (arguments->output && !is_handout && !as_json && !as_latex &&
        !obl_has_extension(arguments->output, ".txt"))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".pdf, .txt, .json, .tex");
    if (arguments->method != OBL_METHOD_EXACT && arguments->target != OBL_FRAME_LLA)
        return obl_complain(OBL_EXIT_USAGE, _("The method %s leads only to lla"),
                            obl_method_id(arguments->method));
    if (as_latex && arguments->answers)
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"), ".txt, .json");
    if (is_handout && arguments->answers)
        return obl_complain(OBL_EXIT_USAGE, _("Marks are written as .txt or .json, not as .pdf"));
    OblArguments settings = *arguments;
    OblShift shift;
    OblExit status = obl_solve_for_figure(&settings, &solution, &shift, &section);
    if (status != OBL_EXIT_SUCCESS)
        return status;
    bool names_conversion = arguments->has_target || arguments->method != OBL_METHOD_EXACT;
    bool leads_further = arguments->method != OBL_METHOD_EXACT ||
                         (arguments->has_target && obl_frame_is_local(arguments->target));
    bool works_shift = section.shift && (settings.has_change ? !leads_further : !names_conversion);
    if (settings.has_change && leads_further) {
        if ((status = go_on_from(&shift, &settings.reference, &solution)) != OBL_EXIT_SUCCESS)
            return status;
        section.shift = NULL;
    }

    bool to_ecef = !arguments->has_target && obl_frame_has_height(solution.source.frame) &&
                   arguments->method == OBL_METHOD_EXACT;
    g_autoptr(OblWorksheet) sheet =
        works_shift
            ? obl_shift_worksheet_new(&shift, solution.source.frame, arguments->format.precision)
            : obl_worksheet_new(&solution, to_ecef ? OBL_FRAME_ECEF : arguments->target,
                                arguments->method, arguments->format.precision);
    obl_worksheet_add_uncertainty(sheet, &settings.uncertainty, solution.geodetic,
                                  arguments->format.precision);
    if ((is_handout || as_latex) && !arguments->extras)
        obl_worksheet_remove_extras(sheet, NULL);
    if (is_handout) {
        g_autoptr(GError) error = NULL;
        return obl_export_handout(sheet, &solution, &section, !arguments->no_answers,
                                  arguments->output, &error)
                   ? OBL_EXIT_SUCCESS
                   : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    }
    g_autofree char *text = as_json ? obl_worksheet_json(sheet)
                                    : (as_latex ? obl_worksheet_latex : obl_worksheet_text)(
                                          sheet, arguments->no_answers ? 0 : G_MAXUINT);
    return arguments->answers ? deliver_with_marks(arguments, sheet, text, as_json)
                              : obl_deliver(arguments, text);
}
