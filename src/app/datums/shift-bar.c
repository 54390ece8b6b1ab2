#include "shift-bar.h"

#include "answers.h"
#include "change-form.h"
#include "notice.h"
#include "shift-text.h"
#include "transforming.h"

#include <glib/gi18n.h>

static void update(OblNotice *notice, OblModel *model) {
    const OblShift *shift = obl_model_get_last_shift(model);
    if (!shift || obl_model_hides_answers(model)) {
        obl_notice_show(notice, NULL, NULL);
        return;
    }
    g_autofree char *way = obl_shift_text(shift),
                    *cautions = obl_model_shift_cautions(model, shift);
    g_autofree char *with_origin =
        obl_model_shift_left_origin(model)
            ? g_strjoin("\n",
                        _("The operation does not reach the origin, which keeps its numbers."),
                        cautions, NULL)
            : NULL;
    obl_notice_show(notice, way, with_origin ? with_origin : cautions);
}

static void update_for_grid(OblNotice *notice, OblModel *model) {
    OblShift shift;
    if (!obl_model_get_grid_shift(model, &shift) || obl_model_hides_answers(model)) {
        obl_notice_show(notice, NULL, NULL);
        return;
    }
    g_autofree char *way = obl_shift_text(&shift), *cautions = obl_shift_cautions(&shift);
    g_autofree char *text = g_strjoin(" ", _("The grid is on another datum."), way, NULL);
    obl_notice_show(notice, text, cautions);
}

static OblNotice *new_following(OblModel *model, void (*follow)(OblNotice *, OblModel *)) {
    OblNotice *notice = g_object_new(OBL_TYPE_NOTICE, NULL);
    g_signal_connect_object(model, "changed", G_CALLBACK(follow), notice, G_CONNECT_SWAPPED);
    follow(notice, model);
    return notice;
}

GtkWidget *obl_shift_bar_new(OblModel *model) {
    OblNotice *notice = new_following(model, update);
    obl_notice_offer(notice, _("Revise…"), "win.revise-shift",
                     _("Do this shift with another operation or epoch"));
    return GTK_WIDGET(notice);
}

GtkWidget *obl_grid_shift_bar_new(OblModel *model) {
    OblNotice *notice = new_following(model, update_for_grid);
    obl_notice_offer(notice, _("Choose Operation…"), "win.choose-grid-operation", NULL);
    return GTK_WIDGET(notice);
}
