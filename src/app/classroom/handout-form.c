#include "handout-form.h"

#include "answers.h"
#include "dialogs.h"
#include "file-choice.h"
#include "handout.h"
#include "paper-dialog.h"
#include "section-view.h"
#include "steps-choice.h"
#include "toasts.h"

#include <glib/gi18n.h>

struct _OblHandoutForm {
    GtkBox parent_instance;

    GtkSwitch *answers, *extras;
    GtkWidget *extras_row;

    OblContext context;
    OblPaperDialog *dialog;
};

G_DEFINE_FINAL_TYPE(OblHandoutForm, obl_handout_form, GTK_TYPE_BOX)

static OblPages *make_pages(OblHandoutForm *self) {
    OblShift shift;
    OblSectionOptions section = obl_section_options(&self->context, &shift);
    g_autoptr(OblWorksheet) sheet =
        obl_steps_worksheet(self->context.model, self->context.settings);
    if (!gtk_switch_get_active(self->extras))
        obl_worksheet_remove_extras(sheet, NULL);
    return obl_handout_pages(sheet, obl_model_get_solution(self->context.model), &section,
                             gtk_switch_get_active(self->answers), obl_locale_paper());
}

static bool has_extras(const OblContext *context) {
    g_autoptr(OblWorksheet) sheet = obl_steps_worksheet(context->model, context->settings);
    bool found = sheet->n_samples > 0;
    for (guint i = 0; i < sheet->steps->len; i++)
        found = found || obl_worksheet_step(sheet, i)->is_extra;
    return found;
}

static void update(OblHandoutForm *self) {
    if (!self->dialog)
        return;
    OblPages *pages = make_pages(self);
    obl_paper_dialog_show_pages(self->dialog, pages, obl_pages_count(pages));
}

static void save(GtkWidget *form, const char *path, int tag) {
    g_autoptr(GError) error = NULL;
    obl_pages_save(make_pages(OBL_HANDOUT_FORM(form)), path, &error);
    obl_toast_saved(form, path, NULL, error);
}

static void on_save(OblHandoutForm *self) {
    static const char *const PDF[] = {"pdf", NULL};
    obl_choose_file_to_write(self, _("Export"),
                             gtk_switch_get_active(self->answers) ? "handout" : "exercise", PDF,
                             save, 0);
}

static void obl_handout_form_class_init(OblHandoutFormClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("classroom/handout-form.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblHandoutForm, answers);
    gtk_widget_class_bind_template_child(widget_class, OblHandoutForm, extras);
    gtk_widget_class_bind_template_child(widget_class, OblHandoutForm, extras_row);
    gtk_widget_class_bind_template_callback(widget_class, update);
}

static void obl_handout_form_init(OblHandoutForm *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

void obl_present_handout_dialog(GtkWindow *parent, const OblContext *context) {
    OblHandoutForm *self = g_object_new(OBL_TYPE_HANDOUT_FORM, NULL);
    self->context = *context;
    /* A class may be looking at the picture. */
    gtk_switch_set_active(self->answers, !obl_model_hides_answers(context->model));
    gtk_widget_set_visible(self->extras_row, has_extras(context));
    self->dialog = obl_paper_dialog_new(parent, _("Handout"), self);
    obl_paper_dialog_add_button(self->dialog, _("_Save…"), G_CALLBACK(on_save));
    update(self);
    obl_present_dialog(self->dialog);
}
