#include "presenter.h"

#include "answers.h"
#include "figure-area.h"
#include "globe-view.h"
#include "section-view.h"
#include "steps-choice.h"
#include "widget-setters.h"

#define ENLARGEMENT_STEP 0.125
#define CONTROLS_MS 3000

struct _OblPresenter {
    AdwWindow parent_instance;

    OblFigureArea *area;
    GtkRevealer *controls;
    GtkToggleButton *steps, *section, *globe;

    OblContext context;
    OblWorksheet *sheet;
    OblShift shift;
    OblSlideKind kind;
    guint beats;
    bool began_hiding; /* the answers were in sight before */
    double enlargement;
    OblXY pointer;
    guint controls_source;
};

G_DEFINE_FINAL_TYPE(OblPresenter, obl_presenter, ADW_TYPE_WINDOW)

static guint revealed(OblPresenter *self) {
    return obl_model_get_revealed(self->context.model, self->sheet);
}

static guint beats_after(OblPresenter *self, guint steps) {
    return obl_step_beats(self->sheet, obl_model_get_solution(self->context.model), steps);
}

static OblSlide slide_of(OblPresenter *self) {
    OblSlide slide = {self->kind,
                      self->sheet,
                      obl_model_get_solution(self->context.model),
                      {revealed(self), self->beats},
                      obl_section_options(&self->context, &self->shift)};
    if (self->kind == OBL_SLIDE_GLOBE)
        slide.globe = obl_globe_options(&self->context);
    return slide;
}

static OblScene *build_scene(gpointer owner, double width, double height) {
    OblPresenter *self = owner;
    OblSlide slide = slide_of(self);
    OblQuantity highlight;
    OblScene *scene = obl_slide_scene(&slide, width, height, &highlight);
    obl_figure_area_set_highlight(self->area, highlight);
    return scene;
}

/* Unless the pointer is on them. */
static void hide_controls(OblPresenter *self) {
    if (gtk_widget_get_state_flags(GTK_WIDGET(self->controls)) & GTK_STATE_FLAG_PRELIGHT)
        return;
    gtk_revealer_set_reveal_child(self->controls, FALSE);
    gtk_widget_set_cursor_from_name(GTK_WIDGET(self->area), "none");
}

static void show_slide(OblPresenter *self) {
    OblSlide slide = slide_of(self);
    g_autofree char *description = obl_slide_description(&slide);
    GtkToggleButton *buttons[] = {self->steps, self->section, self->globe};
    for (OblSlideKind kind = 0; kind < G_N_ELEMENTS(buttons); kind++)
        gtk_toggle_button_set_active(buttons[kind], kind == self->kind);
    obl_set_accessible_description(self->area, description);
    hide_controls(self);
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
}

static void update(OblPresenter *self) {
    g_clear_pointer(&self->sheet, obl_worksheet_free);
    self->sheet = obl_steps_worksheet(self->context.model, self->context.settings);
    self->beats = 0;
    show_slide(self);
}

static void begin_hiding(OblPresenter *self) {
    self->began_hiding |= !obl_model_get_hiding(self->context.model);
    obl_model_set_hiding(self->context.model, true);
}

static void go_forward(GtkWidget *widget, const char *action, GVariant *unused) {
    OblPresenter *self = OBL_PRESENTER(widget);
    if (!obl_model_get_hiding(self->context.model)) {
        self->kind = self->kind == OBL_SLIDE_GLOBE ? OBL_SLIDE_STEPS : self->kind;
        begin_hiding(self);
    } else if (self->beats < beats_after(self, revealed(self))) {
        self->beats++;
        show_slide(self);
    } else {
        obl_model_reveal(self->context.model, self->sheet, revealed(self) + 1);
    }
}

static void go_back(GtkWidget *widget, const char *action, GVariant *unused) {
    OblPresenter *self = OBL_PRESENTER(widget);
    if (self->beats > 0) {
        self->beats--;
    } else if (obl_model_get_hiding(self->context.model) && revealed(self) > 1) {
        obl_model_reveal(self->context.model, self->sheet, revealed(self) - 1);
        self->beats = beats_after(self, revealed(self));
    }
    show_slide(self);
}

static void restart(GtkWidget *widget, const char *action, GVariant *unused) {
    OblPresenter *self = OBL_PRESENTER(widget);
    begin_hiding(self);
    obl_model_reveal(self->context.model, self->sheet, 1);
}

static void toggle_hiding(GtkWidget *widget, const char *action, GVariant *unused) {
    OblModel *model = OBL_PRESENTER(widget)->context.model;
    OBL_PRESENTER(widget)->began_hiding = false;
    obl_model_set_hiding(model, !obl_model_get_hiding(model));
}

static void choose_slide(GtkWidget *widget, const char *action, GVariant *kind) {
    OblPresenter *self = OBL_PRESENTER(widget);
    self->kind = CLAMP(g_variant_get_int32(kind), OBL_SLIDE_STEPS, OBL_SLIDE_GLOBE);
    show_slide(self);
}

static void on_resize(OblPresenter *self, int width, int height) {
    obl_figure_area_set_zoom(self->area, obl_slide_zoom(width, height, self->enlargement));
}

/* By that many notches; 0 is back to the usual size. */
static void enlarge(GtkWidget *widget, const char *action, GVariant *notches) {
    OblPresenter *self = OBL_PRESENTER(widget);
    double change = g_variant_get_int32(notches) * ENLARGEMENT_STEP;
    self->enlargement = change == 0 ? 1
                                    : CLAMP(self->enlargement + change, OBL_LEAST_ENLARGEMENT,
                                            OBL_MOST_ENLARGEMENT);
    on_resize(self, gtk_widget_get_width(GTK_WIDGET(self->area)),
              gtk_widget_get_height(GTK_WIDGET(self->area)));
}

static gboolean on_pointer_rested(gpointer data) {
    OblPresenter *self = data;
    self->controls_source = 0;
    hide_controls(self);
    return G_SOURCE_REMOVE;
}

static void show_controls(OblPresenter *self) {
    gtk_revealer_set_reveal_child(self->controls, TRUE);
    gtk_widget_set_cursor(GTK_WIDGET(self->area), NULL);
    g_clear_handle_id(&self->controls_source, g_source_remove);
    self->controls_source = g_timeout_add(CONTROLS_MS, on_pointer_rested, self);
}

/* GTK also reports a pointer at rest, whenever the layout changes. */
static void on_motion(OblPresenter *self, double x, double y) {
    if (obl_xy_distance(self->pointer, (OblXY){x, y}) > 2)
        show_controls(self);
    self->pointer = (OblXY){x, y};
}

/* A lesson that is left half way stays hidden: the class may still be looking. */
static gboolean obl_presenter_close_request(GtkWindow *window) {
    OblPresenter *self = OBL_PRESENTER(window);
    if (self->began_hiding &&
        (revealed(self) == 1 || !obl_model_hides_answers(self->context.model)))
        obl_model_set_hiding(self->context.model, false);
    return GTK_WINDOW_CLASS(obl_presenter_parent_class)->close_request(window);
}

static void obl_presenter_dispose(GObject *object) {
    OblPresenter *self = OBL_PRESENTER(object);
    g_clear_handle_id(&self->controls_source, g_source_remove);
    G_OBJECT_CLASS(obl_presenter_parent_class)->dispose(object);
}

static void obl_presenter_finalize(GObject *object) {
    obl_worksheet_free(OBL_PRESENTER(object)->sheet);
    G_OBJECT_CLASS(obl_presenter_parent_class)->finalize(object);
}

static void obl_presenter_class_init(OblPresenterClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_presenter_dispose;
    G_OBJECT_CLASS(class)->finalize = obl_presenter_finalize;
    GTK_WINDOW_CLASS(class)->close_request = obl_presenter_close_request;
    g_type_ensure(OBL_TYPE_FIGURE_AREA);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("present/presenter.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPresenter, area);
    gtk_widget_class_bind_template_child(widget_class, OblPresenter, controls);
    gtk_widget_class_bind_template_child(widget_class, OblPresenter, steps);
    gtk_widget_class_bind_template_child(widget_class, OblPresenter, section);
    gtk_widget_class_bind_template_child(widget_class, OblPresenter, globe);
    gtk_widget_class_bind_template_callback(widget_class, on_resize);
    gtk_widget_class_bind_template_callback(widget_class, on_motion);
    gtk_widget_class_bind_template_callback(widget_class, show_controls);
    gtk_widget_class_install_action(widget_class, "present.forward", NULL, go_forward);
    gtk_widget_class_install_action(widget_class, "present.back", NULL, go_back);
    gtk_widget_class_install_action(widget_class, "present.restart", NULL, restart);
    gtk_widget_class_install_action(widget_class, "present.hide", NULL, toggle_hiding);
    gtk_widget_class_install_action(widget_class, "present.slide", "i", choose_slide);
    gtk_widget_class_install_action(widget_class, "present.enlarge", "i", enlarge);
}

static void obl_presenter_init(OblPresenter *self) {
    self->enlargement = 1;
    gtk_widget_init_template(GTK_WIDGET(self));
}

/* Where nothing manages windows, the size alone has to fill the screen. */
static void fill_screen(GtkWindow *self, GtkWindow *parent) {
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(parent));
    GdkMonitor *monitor =
        surface ? gdk_display_get_monitor_at_surface(gdk_surface_get_display(surface), surface)
                : NULL;
    GdkRectangle screen = {0, 0, 1024, 768};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    gtk_window_set_default_size(self, screen.width, screen.height);
    gtk_window_fullscreen(self);
}

GtkWindow *obl_presenter_new(GtkWindow *parent, const OblContext *context, OblSlideKind kind) {
    OblPresenter *self = g_object_new(OBL_TYPE_PRESENTER, "transient-for", parent, NULL);
    self->context = *context;
    self->kind = kind;
    if (kind == OBL_SLIDE_STEPS)
        begin_hiding(self);
    g_signal_connect_object(context->model, "changed", G_CALLBACK(update), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(context->settings, "changed", G_CALLBACK(update), self,
                            G_CONNECT_SWAPPED);
    update(self);
    obl_figure_area_setup(self->area, context->model, build_scene, self);
    fill_screen(GTK_WINDOW(self), parent);
    show_controls(self);
    return GTK_WINDOW(self);
}
