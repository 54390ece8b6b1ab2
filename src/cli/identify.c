#include "commands.h"

#include "identify.h"
#include "json-line.h"

#include <glib/gi18n.h>

#define ROW "%-11s %10s  %-5s  %-14s  %s\n"

static const char *order_id(const OblGridMatch *match) {
    return match->north_first ? "ne" : "en";
}

static void add_json(GString *out, const OblGridMatch *match) {
    obl_json_open(out, NULL, '{');
    obl_json_string(out, "crs", match->position.grid->code);
    obl_json_string(out, "name", match->position.grid->name);
    obl_json_string(out, "order", order_id(match));
    obl_json_string(out, "unit", match->unit_name);
    obl_json_number(out, "distance", match->distance);
    g_string_append(out, "}\n");
}

static void add_row(GString *out, const OblGridMatch *match) {
    char number[OBL_VALUE_SIZE];
    bool is_far = match->distance >= 1000;
    obl_decimal_write(number, match->distance / (is_far ? 1000 : 1), 1);
    g_autofree char *distance = g_strconcat(number, is_far ? " km" : " m ", NULL);
    g_string_append_printf(out, ROW, match->position.grid->code, distance, order_id(match),
                           match->unit_name, match->position.grid->name);
}

OblExit obl_run_identify(const OblArguments *arguments) {
    if (arguments->words->len == 0 || !arguments->has_near)
        return obl_complain(OBL_EXIT_USAGE,
                            _("Give the two numbers, and with --near roughly where the point is"));
    g_autofree char *text = g_strjoinv(" ", (char **)arguments->words->pdata);
    g_autoptr(GError) error = NULL;
    OblReading reading;
    if (!obl_read_grid_numbers(text, &reading, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    g_autoptr(GArray) matches =
        obl_identify_grid(reading.position.value, &arguments->reference, arguments->near, &error);
    if (!matches)
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    if (matches->len == 0)
        return obl_complain(OBL_EXIT_FAILURE,
                            _("No grid puts these numbers near that place, in either order, in "
                              "metres or feet. They may be on a site grid"));
    g_autoptr(GString) out = g_string_new(NULL);
    if (!arguments->json)
        g_string_append_printf(out, ROW, "crs", "distance", "order", "unit", "name");
    for (guint i = 0; i < matches->len; i++)
        (arguments->json ? add_json : add_row)(out, &g_array_index(matches, OblGridMatch, i));
    return obl_deliver(arguments, out->str);
}
