#include "pane-copy.h"

#include "answers.h"
#include "clipboard.h"
#include "datum-choices.h"
#include "mgrs.h"
#include "stated-datum.h"
#include "toasts.h"

#include <glib/gi18n.h>

static char *mgrs_text(const OblSolution *solution, GError **error) {
    char text[OBL_MGRS_SIZE];
    return obl_mgrs_write(text, &solution->ellipsoid, solution->geodetic, OBL_MGRS_METRE_DIGITS,
                          true, error)
               ? g_strdup(text)
               : NULL;
}

static char *text_in_form(OblModel *model, OblFrame frame, const char *id, GError **error) {
    static const char *const FORMS[] = {"plain", "tabs", "dms", "geo"};
    if (g_str_equal(id, "mgrs"))
        return mgrs_text(obl_model_get_solution(model), error);
    if (g_str_equal(id, "datum"))
        return obl_text_with_reference(model, frame);
    OblCopyForm form = OBL_COPY_GEO_URI;
    while (form > OBL_COPY_PLAIN && !g_str_equal(FORMS[form], id))
        form--;
    OblPosition position;
    if (form == OBL_COPY_GEO_URI
            ? !obl_model_get_on_wgs84(model, &position, error)
            : !obl_model_get_position(model, form == OBL_COPY_DMS ? OBL_FRAME_LLA : frame,
                                      &position, error))
        return NULL;
    g_autofree char *text = obl_copy_text(&position, obl_model_get_format(model), form);

    return g_str_equal(id, "code") && position.grid && position.grid->code
               ? g_strjoin(" ", position.grid->code, text, NULL)
               : g_steal_pointer(&text);
}

void obl_copy_pane(GtkWidget *pane, OblModel *model, OblFrame frame, const char *form) {
    bool is_geodetic = g_strv_contains((const char *const[]){"dms", "geo", "mgrs", NULL}, form);
    if (obl_model_hides_frame(model, is_geodetic ? OBL_FRAME_LLA : frame)) {
        obl_toast(pane, _("Hidden answers are not copied"), NULL);
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autofree char *text = text_in_form(model, frame, form, &error);
    if (!text) {
        g_autofree char *trouble = obl_shift_trouble_text(error);
        obl_toast(pane, trouble, NULL);
        return;
    }
    const OblDatum *datum = obl_model_get_reference(model)->datum;
    g_autofree char *message =
        datum && g_str_equal(form, "geo")
            ? g_strdup_printf(_("Copied %s, which is the point on WGS 84"), text)
        : !datum && g_str_equal(form, "datum")
            ? g_strdup_printf(_("Copied %s; the window has no datum"), text)
            : g_strdup_printf(_("Copied %s"), text);
    obl_copy(pane, text, g_strdelimit(message, "\t", ' '));
}
