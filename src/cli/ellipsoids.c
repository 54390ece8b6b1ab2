#include "commands.h"

#include "json-line.h"

#include <glib/gi18n.h>

static void add_json(GString *out, const OblEllipsoid *ellipsoid) {
    obl_json_open(out, NULL, '{');
    obl_json_string(out, "name", ellipsoid->name);
    obl_json_number(out, "a", ellipsoid->a);
    obl_json_number(out, "inverse_flattening", ellipsoid->inverse_f);
    obl_json_number(out, "b", ellipsoid->b);
    obl_json_number(out, "e2", ellipsoid->e2);
    g_string_append(out, "}\n");
}

static void add_row(GString *out, const OblEllipsoid *ellipsoid, int precision) {
    char a[OBL_VALUE_SIZE], inverse_f[OBL_VALUE_SIZE], b[OBL_VALUE_SIZE];
    obl_decimal_write_exact(a, ellipsoid->a);
    obl_decimal_write_exact(inverse_f, ellipsoid->inverse_f);
    obl_decimal_write(b, ellipsoid->b, precision);
    g_string_append_printf(out, "%-20s %-12s %-19s %s\n", ellipsoid->name, a, inverse_f, b);
}

OblExit obl_run_ellipsoids(const OblArguments *arguments) {
    if (arguments->words->len > 0)
        return obl_complain(OBL_EXIT_USAGE, _("This command takes no position"));
    g_autoptr(GString) out = g_string_new(NULL);
    if (!arguments->json)
        g_string_append_printf(out, "%-20s %-12s %-19s %s\n", "name", "a (m)", "1/f", "b (m)");
    for (size_t i = 0; i < obl_ellipsoid_count(); i++) {
        OblEllipsoid ellipsoid = obl_ellipsoid_at(i);
        if (arguments->json)
            add_json(out, &ellipsoid);
        else
            add_row(out, &ellipsoid, arguments->format.precision);
    }
    return obl_deliver(arguments, out->str);
}
