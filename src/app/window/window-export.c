/* Writes the figures and the handout to files. */
#include "window-private.h"

#include "answers.h"
#include "class-set-form.h"
#include "export.h"
#include "file-choice.h"
#include "globe-view.h"
#include "handout-form.h"
#include "handout.h"
#include "section-view.h"
#include "steps-choice.h"
#include "toasts.h"

#include <glib/gi18n.h>

typedef enum { SECTION, GLOBE, HANDOUT, EXERCISE } Subject;

static bool write_subject(const OblContext *context, Subject subject, const char *path,
                          GError **error) {
    const OblSolution *solution = obl_model_get_solution(context->model);
    OblShift shift;
    OblSectionOptions section = obl_section_options(context, &shift);
    if (subject >= HANDOUT) {
        g_autoptr(OblWorksheet) sheet = obl_steps_worksheet(context->model, context->settings);
        obl_worksheet_remove_extras(sheet, NULL);
        return obl_export_handout(sheet, solution, &section, subject == HANDOUT, path, error);
    }
    OblGlobeOptions globe = obl_globe_options(context);
    g_autoptr(OblScene) scene =
        subject == GLOBE
            ? obl_globe_page(solution, &globe, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT)
            : obl_section_scene(solution, &section, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT, NULL);
    return obl_export_scene(scene, path, error);
}

static void export_to(GtkWidget *owner, const char *path, int subject) {
    g_autoptr(GError) error = NULL;
    const OblContext *context = &((OblWindow *)gtk_widget_get_root(owner))->context;
    write_subject(context, (Subject)subject, path, &error);
    obl_toast_saved(owner, path,
                    subject == SECTION && obl_model_hides_answers(context->model)
                        ? _("The hidden answers are left out.")
                        : NULL,
                    error);
}

void obl_window_export(OblWindow *self, const char *id) {
    static const char *const FIGURE[] = {"svg", "pdf", "png", NULL}, *const PAGES[] = {"pdf", NULL};
    static const char *const IDS[] = {"section", "globe", "handout", "exercise"};
    if (g_str_equal(id, "class-set"))
        obl_present_class_set_dialog(GTK_WINDOW(self), &self->context);
    if (g_str_equal(id, "handout-options"))
        obl_present_handout_dialog(GTK_WINDOW(self), &self->context);
    for (Subject subject = SECTION; subject <= EXERCISE; subject++) {
        if (!g_str_equal(id, IDS[subject]))
            continue;
        /* The section can do without its numbers; these two cannot. */
        if ((subject == GLOBE || subject == HANDOUT) &&
            obl_model_hides_answers(self->context.model))
            obl_toast(self->panes, _("Hidden answers are not exported"), NULL);
        else
            obl_choose_file_to_write(self->panes, _("Export"), id,
                                     subject >= HANDOUT ? PAGES : FIGURE, export_to, (int)subject);
    }
}
