#include "steps-view.h"

#include "answers.h"
#include "build-up.h"
#include "clipboard.h"
#include "flowing-figure.h"
#include "follow.h"
#include "practice.h"
#include "section-view.h"
#include "steps-choice.h"
#include "steps-split.h"
#include "transforming.h"
#include "widget-setters.h"
#include "worksheet-latex.h"
#include "worksheet-scenes.h"

#include <glib/gi18n.h>

/* Rows out of sight wait for a pause in the typing. */
#define CATCH_UP_MS 250

/* In the chooser, after the two conversions. */
#define SHIFT_POSITION 2

#define TEXT_KEY "obl-text"
#define GENERATION_KEY "obl-generation"

struct _OblStepsView {
    GtkBox parent_instance;

    GtkDropDown *target, *method;
    GtkToggleButton *hide;
    GtkWidget *reveal;
    GtkWidget *practise;
    GtkScrolledWindow *scroller;
    GtkListBox *list;
    OblFigureArea *section;

    OblContext context;
    OblWorksheet *sheet;
    OblFrame targets[2]; /* in the order of the chooser */
    guint n_rows;
    guint generation; /* of what is shown; a row with an older one is behind */
    guint catch_up_source;
    bool updating;
};

G_DEFINE_FINAL_TYPE(OblStepsView, obl_steps_view, GTK_TYPE_BOX)

static guint shown_results(OblStepsView *self) {
    return obl_model_get_revealed(self->context.model, self->sheet);
}

static OblScene *build_block(gpointer owner, guint index, double width) {
    OblStepsView *self = owner;
    return obl_sheet_block(self->sheet, index, shown_results(self), false, width);
}

/* Up to the selected step, and never past those that are revealed. */
static OblStage stage_of(OblStepsView *self) {
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    guint block = row ? (guint)gtk_list_box_row_get_index(row) : 0,
          selected = block > 0 && block <= self->sheet->steps->len ? block : G_MAXUINT;
    return (OblStage){MIN(selected, shown_results(self))};
}

static OblScene *build_section(gpointer owner, double width, double height) {
    OblStepsView *self = owner;
    OblSectionOptions options = obl_section_options(&self->context, NULL);
    OblQuantity highlight;
    OblScene *scene = obl_build_up_scene(self->sheet, obl_model_get_solution(self->context.model),
                                         &options, stage_of(self), width, height, &highlight);
    obl_figure_area_set_highlight(self->section, highlight);
    return scene;
}

static void show_figure(OblStepsView *self) {
    obl_set_accessible_description(self->section,
                                   obl_build_up_caption(self->sheet, stage_of(self)));
    gtk_widget_queue_draw(GTK_WIDGET(self->section));
}

static bool is_in_sight(OblStepsView *self, GtkWidget *row) {
    graphene_rect_t bounds;
    return !gtk_widget_compute_bounds(row, GTK_WIDGET(self->scroller), &bounds) ||
           (bounds.origin.y + bounds.size.height >= 0 &&
            bounds.origin.y <= (float)gtk_widget_get_height(GTK_WIDGET(self->scroller)));
}

static void refresh_rows(OblStepsView *self, bool all) {
    for (guint i = 0; i < self->n_rows; i++) {
        GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)i);
        if (GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(row), GENERATION_KEY)) ==
                self->generation ||
            !(all || is_in_sight(self, GTK_WIDGET(row))))
            continue;
        g_autofree char *text = obl_sheet_block_text(self->sheet, i, shown_results(self));
        g_object_set_data(G_OBJECT(row), GENERATION_KEY, GUINT_TO_POINTER(self->generation));
        /* The text tells all that a row shows, except the last one's plot. */
        if (i + 1 < self->n_rows &&
            g_strcmp0(text, g_object_get_data(G_OBJECT(row), TEXT_KEY)) == 0)
            continue;
        obl_set_accessible_name(row, text);
        g_object_set_data_full(G_OBJECT(row), TEXT_KEY, g_steal_pointer(&text), g_free);
        obl_flowing_figure_refresh(OBL_FLOWING_FIGURE(gtk_list_box_row_get_child(row)));
    }
}

static gboolean catch_up(gpointer data) {
    OblStepsView *self = data;
    self->catch_up_source = 0;
    refresh_rows(self, true);
    return G_SOURCE_REMOVE;
}

static void on_scrolled(OblStepsView *self) {
    refresh_rows(self, false);
}

static void show_sheet(OblStepsView *self) {
    guint count = obl_sheet_block_count(self->sheet);

    for (; self->n_rows < count; self->n_rows++)
        gtk_list_box_append(self->list,
                            GTK_WIDGET(obl_flowing_figure_new(build_block, self, self->n_rows)));
    while (self->n_rows > count)
        gtk_list_box_remove(
            self->list, GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, (int)--self->n_rows)));
    self->generation++;
    refresh_rows(self, false);
    g_clear_handle_id(&self->catch_up_source, g_source_remove);
    self->catch_up_source = g_timeout_add(CATCH_UP_MS, catch_up, self);
    gtk_widget_set_visible(self->reveal, obl_model_get_hiding(self->context.model));
    gtk_widget_set_sensitive(self->reveal, shown_results(self) < self->sheet->steps->len);
}

static void offer_targets(OblStepsView *self) {
    OblModel *model = self->context.model;
    OblFrame source = obl_steps_source(model),
             target = obl_steps_target(model, self->context.settings);
    GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(self->target));
    guint index = 0;
    for (OblFrame frame = OBL_FRAME_ECEF; frame <= OBL_FRAME_ENU; frame++) {
        if (frame == MIN(source, OBL_FRAME_ENU))
            continue;
        g_autofree char *title = g_strdup_printf(
            "%s → %s", obl_frame_title(source),
            obl_frame_title(frame == OBL_FRAME_ENU ? obl_model_get_local_frame(model) : frame));
        if (!g_str_equal(title, gtk_string_list_get_string(list, index)))
            gtk_string_list_splice(list, index, 1, (const char *const[]){title, NULL});
        self->targets[index++] = frame;
    }
    OblShift shift;
    guint offered = g_list_model_get_n_items(G_LIST_MODEL(list)) - SHIFT_POSITION;
    bool has_shift = self->sheet->shift || obl_model_get_shift(model, &shift);
    if (has_shift != (offered > 0))
        gtk_string_list_splice(list, SHIFT_POSITION, offered,
                               (const char *const[]){has_shift ? _("Datum Shift") : NULL, NULL});
    gtk_drop_down_set_selected(self->target,
                               self->sheet->shift ? SHIFT_POSITION : self->targets[1] == target);
    gtk_widget_set_visible(GTK_WIDGET(self->method),
                           target == OBL_FRAME_LLA && !self->sheet->shift);
}

static void update(OblStepsView *self) {
    g_clear_pointer(&self->sheet, obl_worksheet_free);
    self->sheet = obl_steps_worksheet(self->context.model, self->context.settings);
    self->updating = true;
    offer_targets(self);
    gtk_toggle_button_set_active(self->hide, obl_model_get_hiding(self->context.model));
    gtk_drop_down_set_selected(self->method, self->sheet->method);
    self->updating = false;
    obl_set_css_class(self->list, "stale", obl_model_point_is_stale(self->context.model));
    show_sheet(self);
    show_figure(self);
}

static void on_target_chosen(OblStepsView *self) {
    if (self->updating || !self->sheet)
        return;
    guint chosen = gtk_drop_down_get_selected(self->target);
    if (chosen == SHIFT_POSITION || self->sheet->shift)
        g_settings_set_boolean(self->context.settings, "steps-shift", chosen == SHIFT_POSITION);
    if (chosen != SHIFT_POSITION)
        g_settings_set_string(self->context.settings, "steps-target",
                              obl_frame_id(self->targets[chosen == 1]));
}

static void on_method_chosen(OblStepsView *self) {
    if (!self->updating && self->sheet)
        g_settings_set_string(self->context.settings, "steps-method",
                              obl_method_id(gtk_drop_down_get_selected(self->method)));
}

static void on_hide_toggled(OblStepsView *self) {
    if (self->updating)
        return;
    obl_model_set_hiding(self->context.model, gtk_toggle_button_get_active(self->hide));
    /* Left here, the next Enter would show everything again. */
    if (gtk_toggle_button_get_active(self->hide))
        gtk_widget_grab_focus(self->reveal);
}

/* Keeps the step after the revealed one in sight too: it is the class's next task. */
static void on_reveal(OblStepsView *self) {
    guint revealed = shown_results(self);
    if (revealed >= self->sheet->steps->len)
        return;
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)revealed + 1);
    GtkAdjustment *scroll = gtk_scrolled_window_get_vadjustment(self->scroller);
    graphene_rect_t bounds;
    gtk_list_box_select_row(self->list, row);
    obl_model_reveal(self->context.model, self->sheet, revealed + 1);
    if (gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self->list), &bounds))
        gtk_adjustment_clamp_page(scroll, (double)bounds.origin.y,
                                  (double)bounds.origin.y +
                                      gtk_adjustment_get_page_size(scroll) / 2);
}

static void on_row_selected(OblStepsView *self) {
    show_figure(self);
}

static void on_copy(OblStepsView *self) {
    g_autofree char *text = obl_worksheet_text(self->sheet, shown_results(self));
    obl_copy(self, text,
             obl_model_hides_answers(self->context.model)
                 ? _("The steps were copied without the hidden answers")
                 : _("The steps were copied"));
}

static void copy_latex(GtkWidget *widget, const char *action, GVariant *parameter) {
    OblStepsView *self = OBL_STEPS_VIEW(widget);
    g_autofree char *text = obl_worksheet_latex(self->sheet, shown_results(self));
    obl_copy(self, text,
             obl_model_hides_answers(self->context.model)
                 ? _("The steps were copied as LaTeX, without the hidden answers")
                 : _("The steps were copied as LaTeX"));
}

static void obl_steps_view_dispose(GObject *object) {
    OblStepsView *self = OBL_STEPS_VIEW(object);
    g_clear_handle_id(&self->catch_up_source, g_source_remove);
    if (self->n_rows > 0)
        g_signal_handlers_disconnect_by_data(self->list, self);
    self->n_rows = 0;
    self->updating = true;
    G_OBJECT_CLASS(obl_steps_view_parent_class)->dispose(object);
}

static void obl_steps_view_finalize(GObject *object) {
    obl_worksheet_free(OBL_STEPS_VIEW(object)->sheet);
    G_OBJECT_CLASS(obl_steps_view_parent_class)->finalize(object);
}

static void obl_steps_view_class_init(OblStepsViewClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_steps_view_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_steps_view_finalize;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    g_type_ensure(OBL_TYPE_STEPS_SPLIT);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("steps/steps-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, target);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, method);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, hide);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, reveal);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, practise);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, scroller);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, list);
    gtk_widget_class_bind_template_child(widget_class, OblStepsView, section);
    gtk_widget_class_bind_template_callback(widget_class, on_target_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_method_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_hide_toggled);
    gtk_widget_class_bind_template_callback(widget_class, on_reveal);
    gtk_widget_class_bind_template_callback(widget_class, on_row_selected);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
    gtk_widget_class_install_action(widget_class, "steps.copy-latex", NULL, copy_latex);
}

static void obl_steps_view_init(OblStepsView *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (OblMethod method = 0; method < OBL_METHOD_COUNT; method++)
        gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->method)),
                               obl_method_title(method));
    g_signal_connect_object(gtk_scrolled_window_get_vadjustment(self->scroller), "value-changed",
                            G_CALLBACK(on_scrolled), self, G_CONNECT_SWAPPED);
}

GtkWidget *obl_steps_view_new(const OblContext *context) {
    OblStepsView *self = g_object_new(OBL_TYPE_STEPS_VIEW, NULL);
    self->context = *context;
    obl_follow(self, context->model, "changed", G_CALLBACK(update));
    obl_follow(self, context->settings, "changed::steps-target", G_CALLBACK(update));
    obl_follow(self, context->settings, "changed::steps-method", G_CALLBACK(update));
    obl_follow(self, context->settings, "changed::steps-shift", G_CALLBACK(update));
    obl_figure_area_setup(self->section, context->model, build_section, self);
    obl_offer_practice(GTK_BOX(self), self->practise, context);
    return GTK_WIDGET(self);
}
