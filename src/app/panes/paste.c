#include "paste.h"

#include "editing.h"
#include "grid-dialog.h"
#include "lone-point.h"
#include "point-uncertainty.h"
#include "stated-datum.h"
#include "toasts.h"

#include <glib/gi18n.h>

/* Two lines of numbers, or one under a header with tabs, as from a spreadsheet. */
static bool has_several_rows(const char *text) {
    int n_rows = 0, n_numbers = 0;
    for (const char *at = text; *at && n_rows < 2; at++) {
        if (*at == '\n' || *at == '\r')
            n_numbers = 0;
        else if (g_ascii_isdigit(at[0]) && !g_ascii_isdigit(at[1]) && at[1] != '.')
            n_rows += ++n_numbers == 2;
    }
    bool has_header = text[strcspn(text, "\t\n0123456789")] == '\t' &&
                      text[strcspn(text, "\n0123456789")] == '\n';
    return n_rows + has_header >= 2 && g_utf8_validate(text, -1, NULL);
}

static char *notes_text(const OblReading *reading, const OblGeoid *geoid) {
    g_autofree char *others = obl_reading_notes_text(reading, ~(unsigned)OBL_NOTE_SEA_LEVEL);
    if (!(reading->notes & OBL_NOTE_SEA_LEVEL))
        return g_steal_pointer(&others);
    g_autofree char *height = g_strdup_printf(
        _("The height above sea level was made ellipsoidal with %s."), obl_geoid_name(geoid));
    return g_strjoin(" ", height, others, NULL);
}

typedef enum { SET_POINT, SET_ORIGIN, GO_TO_POINT } Purpose;

static void apply(GtkWidget *widget, OblModel *model, OblReading reading, const char *taken,
                  Purpose purpose) {
    bool is_origin = purpose == SET_ORIGIN;
    guint revision = obl_model_get_revision(model);
    bool drops_uncertainty =
        !is_origin && obl_model_get_uncertainty(model)->along && !reading.uncertainty.along;
    g_autofree char *remark = NULL;
    g_autoptr(GError) error = NULL;
    if (!obl_model_take_stated(model, &reading, is_origin, &remark, &error)) {
        obl_toast(widget, error->message, NULL);
        return;
    }
    if (!is_origin && obl_frame_is_local(reading.position.frame))
        gtk_widget_activate_action(widget, "win.local-frame", "s",
                                   obl_frame_id(reading.position.frame));

    g_autofree char *form = obl_reading_describe(&reading);
    g_autofree char *notes = notes_text(&reading, obl_model_get_reference(model)->geoid);
    g_autofree char *how = g_strdup_printf(
        is_origin           ? _("Origin read as %s.")
        : drops_uncertainty ? _("Read as %s. The former point’s uncertainty was removed.")
                            : _("Read as %s."),
        form);
    g_autoptr(GString) message = g_string_new(how);
    const char *const more[] = {taken, remark, notes};
    for (size_t i = 0; i < G_N_ELEMENTS(more); i++)
        if (more[i])
            g_string_append_printf(message, " %s", more[i]);
    obl_toast(widget, message->str,
              revision == obl_model_get_revision(model) ? NULL : "win.undo-step");
    if (purpose == GO_TO_POINT)
        gtk_widget_activate_action(widget, "win.fly-to-point", NULL);
}

/* Numbers that wait for the user to name their grid. */
typedef struct {
    GtkWidget *widget; /* owns this */
    OblModel *model;
    OblReading numbers;
    Purpose purpose;
} Waiting;

static void on_grid_named(const OblGrid *grid, bool north_first, double unit, gpointer data) {
    const Waiting *waiting = data;
    OblReading reading = waiting->numbers;
    g_autoptr(GError) error = NULL;
    if (obl_take_on_grid(waiting->model, &reading, grid, north_first, unit, &error))
        apply(waiting->widget, waiting->model, reading, NULL, waiting->purpose);
    else
        obl_toast(waiting->widget, error->message, NULL);
}

static void ask_for_grid(Waiting question) {
    Waiting *waiting = g_memdup2(&question, sizeof question);
    /* A key of its own, since a second paste can come from the command line meanwhile. */
    g_autofree char *key = g_strdup_printf("obl-waiting-%p", (void *)waiting);
    g_object_set_data_full(G_OBJECT(question.widget), key, waiting, g_free);
    obl_ask_for_grid(question.widget, question.model, waiting->numbers.position.value,
                     on_grid_named, waiting);
}

static void paste(GtkWidget *widget, OblModel *model, const char *text, const OblSlot *slot,
                  Purpose purpose) {
    OblReading reading;
    g_autoptr(GError) error = NULL;
    g_autofree char *taken = NULL;
    OblReadOptions options = obl_model_read_options(model);
    bool is_from_sheet = strchr(text, '\t') && has_several_rows(text); /* and so for the list */
    if (obl_paste_needs_grid(model, text, slot, &reading))
        ask_for_grid((Waiting){widget, model, reading, purpose});
    else if (obl_read_pasted(model, text, slot, &reading, &taken, &error) ||
             (!is_from_sheet && obl_find_lone_point(text, &options, &reading, &taken, NULL)))
        apply(widget, model, reading, taken, purpose);
    else if (g_error_matches(error, OBL_READ_ERROR, OBL_READ_ERROR_SEVERAL) ||
             has_several_rows(text))
        gtk_widget_activate_action(widget, "win.paste-rows", "s", text);
    else
        obl_toast(widget, error->message, NULL);
}

void obl_paste_position(GtkWidget *widget, OblModel *model, const char *text, const OblSlot *slot) {
    paste(widget, model, text, slot, slot && slot->is_origin ? SET_ORIGIN : SET_POINT);
}

void obl_go_to_position(GtkWidget *widget, OblModel *model, const char *text) {
    paste(widget, model, text, NULL, GO_TO_POINT);
}
