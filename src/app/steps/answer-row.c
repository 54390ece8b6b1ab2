#include "answer-row.h"

#include "context.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblAnswerRow {
    GtkBox parent_instance;

    GtkLabel *symbol, *unit, *message;
    GtkWidget *entry;
    GtkImage *icon;

    const OblQuestion *question;
    OblAnswer answer;
    GError *refusal; /* of the text that was handed in, or NULL */
    bool is_typing, needs_mending;
};

G_DEFINE_FINAL_TYPE(OblAnswerRow, obl_answer_row, GTK_TYPE_BOX)

void obl_answer_row_show_formula(OblAnswerRow *self) {
    g_autofree char *formula = obl_formula_text(self->question->formula, NULL, NULL);
    gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), formula);
}

const char *obl_answer_row_get_text(OblAnswerRow *self) {
    return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

OblAnswer obl_answer_row_get_answer(OblAnswerRow *self) {
    return self->answer;
}

bool obl_answer_row_needs_mending(OblAnswerRow *self) {
    return self->needs_mending;
}

void obl_answer_row_show_mark(OblAnswerRow *self, const OblMark *mark) {
    static const struct {
        const char *icon, *style;
    } LOOKS[] = {[OBL_MARK_RIGHT] = {"object-select-symbolic", "success"},
                 [OBL_MARK_FOLLOWS] = {"go-jump-symbolic", "warning"},
                 [OBL_MARK_WRONG] = {"window-close-symbolic", "error"}};
    const char *text = self->refusal ? self->refusal->message : mark->text ? mark->text : "";
    OblMarkVerdict look = self->refusal ? OBL_MARK_WRONG : mark->verdict;
    self->needs_mending = look == OBL_MARK_WRONG;
    gtk_image_set_from_icon_name(self->icon,
                                 self->refusal ? "dialog-warning-symbolic" : LOOKS[look].icon);
    for (OblMarkVerdict each = OBL_MARK_RIGHT; each <= OBL_MARK_WRONG; each++) {
        obl_set_css_class(self->icon, LOOKS[each].style, each == look);
        obl_set_css_class(self->entry, LOOKS[each].style, each == look);
    }
    gtk_label_set_text(self->message, text);
    obl_set_accessible_description(self->entry, text);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
        self->needs_mending ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
}

/* The first digits of a right value are mostly wrong, so nothing is marked while it is typed. */
static void on_typed(OblAnswerRow *self) {
    if (self->is_typing)
        return;
    self->is_typing = true;
    self->answer = (OblAnswer){0};
    g_clear_error(&self->refusal);
    g_signal_emit_by_name(self, "changed");
}

static void hand_in(OblAnswerRow *self) {
    if (!self->is_typing)
        return;
    g_autofree char *text = g_strstrip(g_strdup(obl_answer_row_get_text(self)));
    self->is_typing = false;
    if (*text)
        obl_read_answer(text, self->question, &self->answer, &self->refusal);
    g_signal_emit_by_name(self, "changed");
}

static void on_entered(OblAnswerRow *self) {
    hand_in(self);
    g_signal_emit_by_name(self, "entered");
}

/* Going to a calculator's window is no answer yet. */
static void on_left(OblAnswerRow *self) {
    GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
    if (root && gtk_window_is_active(GTK_WINDOW(root)))
        hand_in(self);
}

static gboolean obl_answer_row_grab_focus(GtkWidget *widget) {
    return gtk_widget_grab_focus(OBL_ANSWER_ROW(widget)->entry);
}

static void obl_answer_row_finalize(GObject *object) {
    g_clear_error(&OBL_ANSWER_ROW(object)->refusal);
    G_OBJECT_CLASS(obl_answer_row_parent_class)->finalize(object);
}

static void obl_answer_row_class_init(OblAnswerRowClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_answer_row_finalize;
    widget_class->grab_focus = obl_answer_row_grab_focus;
    g_signal_new("changed", OBL_TYPE_ANSWER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("entered", OBL_TYPE_ANSWER_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("steps/answer-row.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblAnswerRow, symbol);
    gtk_widget_class_bind_template_child(widget_class, OblAnswerRow, entry);
    gtk_widget_class_bind_template_child(widget_class, OblAnswerRow, unit);
    gtk_widget_class_bind_template_child(widget_class, OblAnswerRow, icon);
    gtk_widget_class_bind_template_child(widget_class, OblAnswerRow, message);
    gtk_widget_class_bind_template_callback(widget_class, on_typed);
    gtk_widget_class_bind_template_callback(widget_class, on_entered);
    gtk_widget_class_bind_template_callback(widget_class, on_left);
}

static void obl_answer_row_init(OblAnswerRow *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

OblAnswerRow *obl_answer_row_new(const OblQuestion *question, const char *text) {
    OblAnswerRow *self = g_object_new(OBL_TYPE_ANSWER_ROW, NULL);
    self->question = question;
    g_autofree char *symbol = obl_formula_text(obl_formula(question->variable->symbol), NULL, NULL);
    g_autofree char *name = g_strdup_printf(_("Answer for %s"), symbol);
    g_auto(GStrv) parts = g_strsplit(symbol, "_", 2);
    g_autofree char *markup =
        g_markup_printf_escaped("%s<sub>%s</sub>\u00a0=", parts[0], parts[1] ? parts[1] : "");
    gtk_label_set_markup(self->symbol, markup);
    gtk_label_set_text(self->unit, obl_answer_unit(question).text);
    obl_set_accessible_name(self->entry, name);
    gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
    hand_in(self);
    return self;
}
