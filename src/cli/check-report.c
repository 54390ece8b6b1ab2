#include "check-report.h"

#include "document-pages.h"
#include "list-check.h"
#include "report.h"

static OblExit save(const OblArguments *arguments, const OblDocument *report) {
    g_autoptr(GError) error = NULL;
    return obl_document_save(report, arguments->report, &error)
               ? OBL_EXIT_SUCCESS
               : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}

OblExit obl_report_pair(const OblArguments *arguments, const OblCheckSetup *setup,
                        const OblReading sides[2], const OblDiagnosis *diagnosis) {
    const OblListPoint points[] = {{"A", sides[0]}, {"B", sides[1]}};
    const OblReportSide about[] = {{arguments->words->pdata[0], .list = {&points[0], 1}},
                                   {arguments->words->pdata[1], .list = {&points[1], 1}}};
    g_autoptr(OblDocument) report = obl_pair_report(setup, diagnosis, about, &arguments->format);
    return save(arguments, report);
}

OblExit obl_report_lists(const OblArguments *arguments, const OblListCheck *check,
                         const OblListFile *first, const OblListFile *second) {
    /* A client has no use for the folders, unless only they tell the files apart. */
    g_autofree char *name_a = g_path_get_basename(first->title),
                    *name_b = g_path_get_basename(second->title);
    bool needs_folders = g_str_equal(name_a, name_b) && !g_str_equal(first->title, second->title);
    const OblReportSide about[] = {
        {needs_folders ? first->title : name_a, first->reading, first->remarks->str,
         obl_list_of_file(first), first->has_bad_rows},
        {needs_folders ? second->title : name_b, second->reading, second->remarks->str,
         obl_list_of_file(second), second->has_bad_rows}};
    g_autoptr(OblDocument) report = obl_list_report(check, about, &arguments->format);
    return save(arguments, report);
}

OblExit obl_report_rows(const OblArguments *arguments, const OblCheckSetup *setup,
                        const OblListFile frames[2]) {
    g_autoptr(OblListCheck) check =
        obl_check_rows(setup, obl_list_of_file(&frames[0]), obl_list_of_file(&frames[1]));
    return obl_report_lists(arguments, check, &frames[0], &frames[1]);
}
