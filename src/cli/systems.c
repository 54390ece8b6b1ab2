#include "commands.h"

#include "catalogue.h"
#include "json-line.h"

#include <glib/gi18n.h>

/* Characters. Some areas list a hundred countries; JSON has them whole. */
#define AREA_WIDTH 60

static const char *kind_id(const OblEntry *entry) {
    return entry->kind == OBL_ENTRY_GRID ? "grid" : "datum";
}

static void add_json(GString *out, const OblEntry *entry) {
    obl_json_open(out, NULL, '{');
    obl_json_string(out, "crs", entry->code);
    obl_json_string(out, "name", entry->name);
    obl_json_string(out, "kind", kind_id(entry));
    obl_json_string(out, "unit", obl_entry_unit_name(entry));
    obl_json_string(out, "area", entry->area_name);
    g_string_append(out, "}\n");
}

static void add_row(GString *out, const OblEntry *entry, int name_width) {
    bool is_cut = g_utf8_strlen(entry->area_name, -1) > AREA_WIDTH;
    g_autofree char *area = g_utf8_substring(entry->area_name, 0, is_cut ? AREA_WIDTH - 1 : -1);
    g_string_append_printf(out, "%-11s %-5s  %-*s  %s%s\n", entry->code, kind_id(entry), name_width,
                           entry->name, area, is_cut ? "…" : "");
}

OblExit obl_run_systems(const OblArguments *arguments) {
    g_autofree char *words =
        arguments->words->len ? g_strjoinv(" ", (char **)arguments->words->pdata) : g_strdup("");
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) entries =
        obl_catalogue_search(words, OBL_ENTRY_GRID | OBL_ENTRY_DATUM,
                             arguments->has_near ? &arguments->near : NULL, &error);
    if (!entries)
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    if (entries->len == 0)
        return obl_complain(OBL_EXIT_FAILURE, _("No grid or datum matches “%s”"), words);
    int name_width = 0;
    for (guint i = 0; i < entries->len; i++)
        name_width = MAX(name_width, (int)strlen(((const OblEntry *)entries->pdata[i])->name));
    g_autoptr(GString) out = g_string_new(NULL);
    for (guint i = 0; i < entries->len; i++) {
        if (arguments->json)
            add_json(out, entries->pdata[i]);
        else
            add_row(out, entries->pdata[i], MIN(name_width, AREA_WIDTH));
    }
    return obl_deliver(arguments, out->str);
}
