#include "messages.h"

#include "named-system.h"
#include "refusal.h"
#include "units.h"

#include <glib/gi18n.h>
#include <stdio.h>

OblExit obl_complain(OblExit status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    g_autofree char *text = g_strdup_vprintf(format, values);
    va_end(values);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    fprintf(stderr, "oblate-cli: %s\n", valid);
    return status;
}

bool obl_refuse_value(const char *option, const char *value, const char *choices, GError **error) {
    return obl_refuse(error, INVALID, _("%s cannot be “%s”; it takes %s"), option, value, choices);
}

void obl_advise_on(const char *refusal) {
    static bool has_advised;
    if (has_advised || !g_regex_match_simple("--grid(?!-)", refusal, 0, 0))
        return;
    has_advised = true;
    obl_complain(OBL_EXIT_SUCCESS, _("If the grid is not known, try: %s"),
                 "oblate-cli identify \"EASTING NORTHING\" --near \"LAT LON\"");
}

void obl_tell_of_datum(const OblReference *reference, const OblGrid *grid) {
    static GSList *told;
    if (!grid || (reference->datum && grid->datum) || grid->kind != OBL_GRID_DEFINED ||
        g_slist_find(told, grid))
        return;
    told = g_slist_prepend(told, (gpointer)grid);
    if (obl_system_is_on(&(OblSystem){.ellipsoid = grid->ellipsoid}, &reference->ellipsoid))
        return;
    obl_complain(OBL_EXIT_SUCCESS,
                 _("%s is on the ellipsoid “%s”, not “%s”. Latitude and longitude are taken as "
                   "being on the grid’s own datum; nothing is shifted."),
                 grid->name, obl_ellipsoid_title(&grid->ellipsoid),
                 obl_ellipsoid_title(&reference->ellipsoid));
}
