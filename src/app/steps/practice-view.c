#include "practice-view.h"

#include "answer-row.h"
#include "flowing-figure.h"
#include "follow.h"
#include "steps-choice.h"
#include "task-form.h"
#include "task-text.h"
#include "widget-setters.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>
#include <math.h>

#define SCROLL_MARGIN 10 /* pixels */
#define STEP_KEY "obl-step"

struct _OblPracticeView {
    GtkBox parent_instance;

    GtkLabel *title, *words, *tally;
    GtkToggleButton *choose;
    OblTaskForm *form;
    GtkScrolledWindow *scroller;
    GtkWidget *page, *summary, *another;
    GtkBox *list;

    OblContext context;
    OblTask task;
    bool has_task; /* until the panes get another point */
    OblWorksheet *sheet;
    OblQuiz *quiz;
    char *identity;      /* of the sheet's formulas and numbers */
    GHashTable *kept;    /* identity → GStrv: what was typed on sheets that were left */
    OblAnswerRow **rows; /* by question; NULL where none is asked */
    bool *is_shown;      /* by step */
    guint scroll_tick;
    int frames_to_wait;
};

G_DEFINE_FINAL_TYPE(OblPracticeView, obl_practice_view, GTK_TYPE_BOX)

static OblScene *build_givens(gpointer owner, guint unused, double width) {
    return obl_sheet_block(((OblPracticeView *)owner)->sheet, 0, 0, false, width);
}

static OblDisclosure disclosure_of(OblPracticeView *self, guint step) {
    return self->is_shown[step] ? OBL_SHOW_RESULT : OBL_SHOW_FORMULA;
}

static OblScene *build_step(gpointer owner, guint step, double width) {
    OblPracticeView *self = owner;
    return obl_step_scene(self->sheet, step, (OblStepLook){disclosure_of(self, step)}, width);
}

static void mark(OblPracticeView *self) {
    g_autofree OblAnswer *answers = g_new0(OblAnswer, self->quiz->n_questions);
    guint n_asked = 0, n_right = 0;
    for (guint i = 0; i < self->quiz->n_questions; i++)
        if (self->rows[i])
            answers[i] = obl_answer_row_get_answer(self->rows[i]);
    g_autoptr(GArray) marks = obl_mark_answers(self->quiz, answers);
    for (guint i = 0; i < marks->len; i++) {
        if (!self->rows[i])
            continue;
        obl_answer_row_show_mark(self->rows[i], &g_array_index(marks, OblMark, i));
        n_right += g_array_index(marks, OblMark, i).verdict == OBL_MARK_RIGHT;
        n_asked++;
    }
    g_autofree char *tally = obl_marks_tally(marks);
    gtk_label_set_text(self->tally, n_right == n_asked ? _("Every value is right.") : tally);
    obl_set_css_class(self->tally, "success", n_right == n_asked);
}

static void show_whole(OblPracticeView *self, GtkWidget *widget) {
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->scroller);
    graphene_rect_t bounds;
    if (!widget || !gtk_widget_compute_bounds(widget, gtk_widget_get_parent(self->page), &bounds))
        return;
    gtk_adjustment_clamp_page(scroll, (double)bounds.origin.y,
                              (double)(bounds.origin.y + bounds.size.height) + SCROLL_MARGIN);
    /* Only this ends the viewport's own glide towards the focus. */
    gtk_adjustment_set_value(scroll, gtk_adjustment_get_value(scroll));
}

/* GTK would show only the field, without its formula above and its mark below. */
static gboolean scroll_to_focus(GtkWidget *widget, GdkFrameClock *clock, gpointer unused) {
    OblPracticeView *self = OBL_PRACTICE_VIEW(widget);
    if (self->frames_to_wait-- > 0)
        return G_SOURCE_CONTINUE;
    GtkWidget *step = gtk_widget_get_focus_child(GTK_WIDGET(self->list));
    show_whole(self, step);
    show_whole(self, step ? gtk_widget_get_focus_child(step) : NULL);
    self->scroll_tick = 0;
    return G_SOURCE_REMOVE;
}

static void scroll_after_layout(OblPracticeView *self) {
    self->frames_to_wait = 1;
    if (!self->scroll_tick)
        self->scroll_tick =
            gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_to_focus, NULL, NULL);
}

static bool focus_row_from(OblPracticeView *self, guint first, bool only_empty) {
    for (guint i = first; i < self->quiz->n_questions; i++) {
        if (self->rows[i] && !(only_empty && *obl_answer_row_get_text(self->rows[i]))) {
            scroll_after_layout(self);
            return gtk_widget_grab_focus(GTK_WIDGET(self->rows[i]));
        }
    }
    return false;
}

static void on_entered(OblPracticeView *self, OblAnswerRow *row) {
    guint index = 0;
    while (self->rows[index] != row)
        index++;
    if (obl_answer_row_needs_mending(row))
        scroll_after_layout(self);
    else if (!focus_row_from(self, index + 1, false))
        show_whole(self, self->summary);
}

static void describe_step(OblPracticeView *self, guint step, GtkWidget *figure) {
    g_autofree char *text = obl_step_text(self->sheet, step, disclosure_of(self, step));
    obl_set_accessible_name(gtk_widget_get_parent(figure), text);
}

static void on_show_toggled(OblPracticeView *self, GtkToggleButton *button) {
    guint step = GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(button), STEP_KEY));
    GtkWidget *figure = gtk_widget_get_prev_sibling(GTK_WIDGET(button));
    self->is_shown[step] = gtk_toggle_button_get_active(button);
    describe_step(self, step, figure);
    obl_flowing_figure_refresh(OBL_FLOWING_FIGURE(figure));
    scroll_after_layout(self);
}

static GtkWidget *new_show_button(OblPracticeView *self, guint step) {
    g_autofree char *name = g_strdup_printf(_("Show the Working of Step %u"), step + 1);
    GtkWidget *button = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "view-reveal-symbolic",
                                     "tooltip-text", name, "valign", GTK_ALIGN_START, NULL);
    gtk_widget_add_css_class(button, "flat");
    obl_set_accessible_name(button, name);
    g_object_set_data(G_OBJECT(button), STEP_KEY, GUINT_TO_POINTER(step));
    g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_show_toggled), self);
    return button;
}

static GtkWidget *append_figure(GtkWidget *box, OblFlowingFigure *figure) {
    GtkWidget *holder =
        g_object_new(GTK_TYPE_BOX, "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
    gtk_widget_set_hexpand(GTK_WIDGET(figure), TRUE);
    gtk_box_append(GTK_BOX(holder), GTK_WIDGET(figure));
    gtk_box_append(GTK_BOX(box), holder);
    return holder;
}

/* A value that is looked up or solved for cannot be worked out, so it is shown. */
static void add_step(OblPracticeView *self, guint step, char **texts) {
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    GtkWidget *holder = append_figure(box, obl_flowing_figure_new(build_step, self, step));
    self->is_shown[step] = true;
    for (guint i = 0; i < self->quiz->n_questions; i++) {
        const OblQuestion *question = &self->quiz->questions[i];
        if (question->step != step || !question->formula || !isfinite(question->variable->value))
            continue;
        self->is_shown[step] = false;
        self->rows[i] = obl_answer_row_new(question, texts ? texts[i] : "");
        if (obl_worksheet_step(self->sheet, step)->cells)
            obl_answer_row_show_formula(self->rows[i]);
        g_signal_connect_swapped(self->rows[i], "changed", G_CALLBACK(mark), self);
        g_signal_connect_swapped(self->rows[i], "entered", G_CALLBACK(on_entered), self);
        gtk_box_append(GTK_BOX(box), GTK_WIDGET(self->rows[i]));
    }
    describe_step(self, step, gtk_widget_get_first_child(holder));
    if (!self->is_shown[step])
        gtk_box_append(GTK_BOX(holder), new_show_button(self, step));
    gtk_box_append(self->list, box);
}

static void keep_texts(OblPracticeView *self) {
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    bool has_any = false;
    for (guint i = 0; i < self->quiz->n_questions; i++) {
        const char *text = self->rows[i] ? obl_answer_row_get_text(self->rows[i]) : "";
        g_strv_builder_add(texts, text);
        has_any |= *text != '\0';
    }
    if (has_any)
        g_hash_table_replace(self->kept, g_strdup(self->identity), g_strv_builder_end(texts));
}

static void clear_rows(OblPracticeView *self) {
    for (guint i = 0; self->rows && i < self->quiz->n_questions; i++)
        if (self->rows[i])
            g_signal_handlers_disconnect_by_data(self->rows[i], self);
    for (GtkWidget *child;
         self->rows && (child = gtk_widget_get_first_child(GTK_WIDGET(self->list)));)
        gtk_box_remove(self->list, child);
    g_clear_pointer(&self->rows, g_free);
    g_clear_pointer(&self->is_shown, g_free);
}

static void clear_sheet(OblPracticeView *self) {
    clear_rows(self);
    g_clear_pointer(&self->quiz, obl_quiz_free);
    g_clear_pointer(&self->sheet, obl_worksheet_free);
    g_clear_pointer(&self->identity, g_free);
}

static void add_rows(OblPracticeView *self) {
    self->rows = g_new0(OblAnswerRow *, self->quiz->n_questions);
    self->is_shown = g_new0(bool, self->sheet->steps->len);
    g_autofree char *givens = obl_sheet_block_text(self->sheet, 0, 0);
    obl_set_accessible_name(
        append_figure(GTK_WIDGET(self->list), obl_flowing_figure_new(build_givens, self, 0)),
        givens);
    for (guint step = 0; step < self->sheet->steps->len; step++)
        add_step(self, step, g_hash_table_lookup(self->kept, self->identity));
    g_hash_table_remove(self->kept, self->identity);
    mark(self);
}

static void show_heading(OblPracticeView *self) {
    g_autofree char *words = self->has_task ? obl_task_words(&self->task) : NULL;
    g_autofree char *title =
        self->has_task ? g_strdup_printf(_("Sheet %d, seed %d"), self->task.number, self->task.seed)
                       : g_strdup(self->sheet->title);
    gtk_label_set_text(self->title, title);
    gtk_label_set_text(self->words,
                       words ? words
                             : _("Work each step for the point in the panes, and type its value."));
    gtk_widget_set_visible(self->another, self->has_task);
}

static void update(OblPracticeView *self) {
    OblModel *model = self->context.model;
    self->has_task = self->has_task && obl_steps_show_task(model, &self->task);
    g_autoptr(OblWorksheet) sheet = self->has_task
                                        ? obl_task_worksheet(&self->task)
                                        : obl_steps_worksheet(model, self->context.settings);
    g_autofree char *identity = obl_worksheet_json(sheet);
    if (g_strcmp0(identity, self->identity) != 0) {
        if (self->sheet)
            keep_texts(self);
        clear_sheet(self);
        self->identity = g_steal_pointer(&identity);
        self->sheet = g_steal_pointer(&sheet);
        self->quiz = obl_quiz_new(self->sheet);
        add_rows(self);
    }
    show_heading(self);
    obl_set_css_class(self->list, "stale", obl_model_point_is_stale(model));
}

static void begin_at_top(OblPracticeView *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void open_task(OblPracticeView *self, OblTask task) {
    obl_steps_load_task(self->context.model, self->context.settings, &task);
    self->task = task;
    self->has_task = true;
    update(self);
    obl_task_form_set_task(self->form, &task);
    begin_at_top(self);
    gtk_toggle_button_set_active(self->choose, FALSE);
}

static void on_task_chosen(OblPracticeView *self) {
    open_task(self, *obl_task_form_get_task(self->form));
}

static void on_another(OblPracticeView *self) {
    OblTask next = self->task;
    next.number = next.number % OBL_MAX_SHEETS + 1;
    open_task(self, next);
}

static void on_choose_toggled(OblPracticeView *self) {
    bool is_open = gtk_toggle_button_get_active(self->choose);
    gtk_widget_set_visible(GTK_WIDGET(self->form), is_open);
    if (!is_open)
        return;
    gtk_widget_grab_focus(GTK_WIDGET(self->form));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
}

static void on_restart(OblPracticeView *self) {
    clear_rows(self);
    add_rows(self);
    begin_at_top(self);
}

static gboolean close_or_stop(GtkWidget *widget, GVariant *arguments, gpointer unused) {
    OblPracticeView *self = OBL_PRACTICE_VIEW(widget);
    if (!gtk_toggle_button_get_active(self->choose))
        return gtk_widget_activate_action(widget, "practice.stop", NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->choose));
    gtk_toggle_button_set_active(self->choose, FALSE);
    return TRUE;
}

/* GTK would stop at the next step's eye, where the Enter after a value shows the answer. */
static gboolean go_to_next_field(GtkWidget *widget, GVariant *arguments, gpointer unused) {
    OblPracticeView *self = OBL_PRACTICE_VIEW(widget);
    GtkWidget *step = gtk_widget_get_focus_child(GTK_WIDGET(self->list)),
              *row = step ? gtk_widget_get_focus_child(step) : NULL;
    for (guint i = 0; row && i < self->quiz->n_questions; i++)
        if ((GtkWidget *)self->rows[i] == row)
            return focus_row_from(self, i + 1, false);
    return FALSE;
}

static gboolean obl_practice_view_grab_focus(GtkWidget *widget) {
    OblPracticeView *self = OBL_PRACTICE_VIEW(widget);
    return self->quiz && (focus_row_from(self, 0, true) || focus_row_from(self, 0, false));
}

static void obl_practice_view_dispose(GObject *object) {
    OblPracticeView *self = OBL_PRACTICE_VIEW(object);
    clear_sheet(self);
    g_clear_pointer(&self->kept, g_hash_table_unref);
    G_OBJECT_CLASS(obl_practice_view_parent_class)->dispose(object);
}

static void obl_practice_view_class_init(OblPracticeViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_practice_view_dispose;
    widget_class->grab_focus = obl_practice_view_grab_focus;
    g_type_ensure(OBL_TYPE_TASK_FORM);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("steps/practice-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, title);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, words);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, tally);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, choose);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, form);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, scroller);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, page);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, summary);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, another);
    gtk_widget_class_bind_template_child(widget_class, OblPracticeView, list);
    gtk_widget_class_bind_template_callback(widget_class, on_task_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_another);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_restart);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Escape, 0, close_or_stop, NULL);
    gtk_widget_class_add_binding(widget_class, GDK_KEY_Tab, 0, go_to_next_field, NULL);
}

static void obl_practice_view_init(OblPracticeView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    self->kept = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_strfreev);
}

GtkWidget *obl_practice_view_new(const OblContext *context) {
    OblPracticeView *self = g_object_new(OBL_TYPE_PRACTICE_VIEW, NULL);
    self->context = *context;
    obl_follow(self, context->model, "changed", G_CALLBACK(update));
    obl_follow(self, context->settings, "changed", G_CALLBACK(update));
    return GTK_WIDGET(self);
}
