#include "commands.h"

#include "class-pages.h"
#include "task-text.h"

#include <glib/gi18n.h>

#define TASKS "ecef-to-lla, lla-to-ecef, geocentric, to-enu, from-enu"

/* `text` may be NULL. */
static bool read_whole(const char *option, const char *text, int lowest, int highest, int *value,
                       GError **error) {
    gint64 read = *value;
    g_autofree char *range = g_strdup_printf("%d … %d", lowest, highest);
    if (text && !g_ascii_string_to_signed(text, 10, lowest, highest, &read, NULL))
        return obl_refuse_value(option, text, range, error);
    *value = (int)read;
    return true;
}

static bool read_code(const OblArguments *arguments, OblClassSet *set, GError **error) {
    if (arguments->seed || arguments->has_method || arguments->has_near || arguments->has_ellipsoid)
        return obl_refuse(error, INVALID,
                          _("A task code fixes the seed, the method, the place and the ellipsoid"));
    set->count = 1;
    return obl_task_from_code(arguments->task, &set->first, error);
}

static bool read_task(const OblArguments *arguments, OblTask *task, GError **error) {
    OblTaskKind kind;
    if (!obl_task_kind_from_id(arguments->task, &kind))
        return obl_refuse_value("--task", arguments->task, TASKS, error);
    *task = obl_task(kind, 1, 1);
    if (arguments->has_method)
        task->method = arguments->method;
    if (!obl_task_allows(kind, task->method))
        return obl_refuse(error, INVALID, _("The method %s does not fit the task %s"),
                          obl_method_id(task->method), obl_task_kind_id(kind));
    task->ellipsoid = arguments->reference.ellipsoid;
    if (!task->ellipsoid.name)
        return obl_refuse(error, INVALID, _("Exercises need a named ellipsoid"));
    if (arguments->has_near)
        obl_task_set_place(task, arguments->near.lat, arguments->near.lon);
    return read_whole("--seed", arguments->seed, 0, OBL_MAX_SEED, &task->seed, error);
}

static bool read_set(const OblArguments *arguments, OblClassSet *set, GError **error) {
    *set = (OblClassSet){.count = OBL_USUAL_SHEETS, .with_formulas = arguments->formulas};
    if (!arguments->task || arguments->words->len > 0)
        return obl_refuse(error, INVALID, _("Give only options, and --task with one of: %s"),
                          TASKS);
    return (strchr(arguments->task, '/') ? read_code(arguments, set, error)
                                         : read_task(arguments, &set->first, error)) &&
           read_whole("--count", arguments->count, 1, OBL_MAX_SHEETS + 1 - set->first.number,
                      &set->count, error);
}

static bool check_files(const char *sheets, const char *key, GError **error) {
    if (sheets && !obl_has_extension(sheets, ".pdf"))
        return obl_refuse(error, INVALID, _("The output file must end in %s"), ".pdf");
    if (key && !obl_has_extension(key, ".pdf") && !obl_has_extension(key, ".csv"))
        return obl_refuse(error, INVALID, _("The key’s file must end in %s"), ".pdf, .csv");
    if (!sheets || !key)
        return true;
    g_autofree char *first = g_canonicalize_filename(sheets, NULL),
                    *second = g_canonicalize_filename(key, NULL);
    if (g_str_equal(first, second) || obl_is_same_file(sheets, key))
        return obl_refuse(error, INVALID, _("The sheets and the key need a file each"));
    return true;
}

OblExit obl_run_exercises(const OblArguments *arguments) {
    g_autoptr(GError) error = NULL;
    const char *sheets = arguments->output, *key = arguments->key;
    OblClassSet set;
    if (!read_set(arguments, &set, &error) || !check_files(sheets, key, &error))
        return obl_complain(OBL_EXIT_USAGE, "%s", error->message);
    g_autofree char *text = arguments->json ? obl_class_set_json(&set)
                            : sheets || key ? NULL
                                            : obl_class_set_text(&set);
    bool written = (!sheets || obl_pages_save(obl_class_sheet_pages(&set, obl_locale_paper()),
                                              sheets, &error)) &&
                   (!key || obl_class_key_save(&set, key, &error)) &&
                   (!text || obl_save_file(NULL, text, strlen(text), &error));
    return written ? OBL_EXIT_SUCCESS : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}
