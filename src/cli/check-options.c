#include "check-options.h"

#include "document-pages.h"
#include "output-file.h"
#include "reference-options.h"

#include <glib/gi18n.h>

void obl_check_texts_clear(OblCheckTexts *texts) {
    char *all[] = {texts->tolerance, texts->horizontal, texts->vertical, texts->fit,
                   texts->from,      texts->grid,       texts->unit,     texts->height};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_free(all[i]);
}

static bool read_tolerance(const char *option, const char *text, double *metres, GError **error) {
    OblValueReading value = {0};
    if (text && (!obl_read_tolerance_text(text, OBL_UNIT_M, &value, NULL) || value.notes))
        return obl_refuse_value(option, text, _("a length above 0"), error);
    *metres = value.value;
    return true;
}

static bool check_combination(const OblArguments *arguments, const OblCheckTexts *texts,
                              GError **error) {
    const char *const FOR_LISTS[][2] = {{"--fit", texts->fit},
                                        {"--from-b", texts->from},
                                        {"--grid-b", texts->grid},
                                        {"--columns-b", arguments->second_columns},
                                        {"--input-unit-b", texts->unit},
                                        {"--input-height-b", texts->height},
                                        {"--sheet-b", arguments->second_sheet},
                                        {"--member-b", arguments->second_member}};
    for (size_t i = 0; i < G_N_ELEMENTS(FOR_LISTS); i++)
        if (FOR_LISTS[i][1] && !arguments->against)
            return obl_refuse(error, INVALID, _("%s has no effect without %s"), FOR_LISTS[i][0],
                              "--against");
    if (arguments->against && !arguments->input)
        return obl_refuse(error, INVALID, _("%s has no effect without %s"), "--against", "--input");
    if (arguments->against && g_str_equal(arguments->against, "-") &&
        g_str_equal(arguments->input, "-"))
        return obl_refuse(error, INVALID, _("Only one of the lists can come from standard input"));
    return true;
}

static bool read_second_file(OblArguments *arguments, const OblCheckTexts *texts, GError **error) {
    OblFileOptions *file = &arguments->second_file;
    OblReference *reference = &arguments->second_reference;
    const char *columns = arguments->second_columns;
    *file = arguments->file;
    *reference = texts->from ? arguments->reference : *file->reference;
    file->reference = reference;
    file->sheet = arguments->second_sheet;
    file->member = arguments->second_member;
    file->lengths_known |= texts->unit != NULL;
    if (columns)
        file->columns = g_str_equal(columns, "auto") ? NULL : columns;
    if ((texts->from && !obl_read_source_option("--from-b", texts->from, file, error)) ||
        (texts->grid && !obl_read_grid_option("--grid-b", texts->grid, reference, error)) ||
        (texts->height && !obl_read_either("--input-height-b", texts->height, "ellipsoidal",
                                           "sea-level", &file->sea_level, error)))
        return false;
    if (file->letter_is_hemisphere)
        obl_reference_for_utm(reference);
    return obl_read_unit_option("--input-unit-b", texts->unit, false, &file->lengths, error) &&
           obl_file_options_check(file, error);
}

bool obl_settle_report(OblArguments *arguments, GError **error) {
    if (!arguments->report && !arguments->json && arguments->output &&
        obl_has_extension(arguments->output, ".pdf"))
        arguments->report = g_steal_pointer(&arguments->output);
    if (arguments->report && !obl_is_document_path(arguments->report))
        return obl_refuse_value("--report", arguments->report, ".pdf, .csv, .txt", error);
    if (arguments->report && arguments->output &&
        (g_str_equal(arguments->report, arguments->output) ||
         obl_is_same_file(arguments->report, arguments->output)))
        return obl_refuse(error, INVALID, _("--report and --output name the same file"));
    return true;
}

bool obl_read_check_options(OblArguments *arguments, const OblCheckTexts *texts, GError **error) {
    bool is_similarity;
    if (!read_tolerance("--tolerance", texts->tolerance, &arguments->tolerance, error) ||
        !read_tolerance("--tolerance-horizontal", texts->horizontal,
                        &arguments->tolerance_horizontal, error) ||
        !read_tolerance("--tolerance-vertical", texts->vertical, &arguments->tolerance_vertical,
                        error) ||
        !obl_read_either("--fit", texts->fit, "shift", "similarity", &is_similarity, error) ||
        !check_combination(arguments, texts, error))
        return false;
    if (texts->fit)
        arguments->fit = is_similarity ? OBL_FIT_SIMILARITY : OBL_FIT_SHIFT;
    return !arguments->against || read_second_file(arguments, texts, error);
}
