#include "pane.h"

#include "answers.h"
#include "fold.h"
#include "grid-facts.h"
#include "grid-values.h"
#include "pane-copy.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

struct _OblPane {
    GtkBox parent_instance;

    GtkLabel *title, *subtitle;
    GtkMenuButton *frame_chooser;
    GtkWidget *source_mark;
    AdwSplitButton *copy_button;
    GMenuModel *copy_forms, *frames;
    GtkBox *fields, *origin_fields;
    GtkLabel *line, *origin_line; /* the values, while their fields are folded */
    OblFold *fold, *origin_fold;
    GtkWidget *header, *origin;
    GtkLabel *grid_name;

    OblModel *model;
    OblFrame frame;
    OblField *field[6];
    int n_fields;
};

G_DEFINE_FINAL_TYPE(OblPane, obl_pane, GTK_TYPE_BOX)

/* Setting the same text again would lay the window out anew. */
static void set_text(GtkLabel *label, const char *text) {
    if (!g_str_equal(gtk_label_get_text(label), text))
        gtk_label_set_text(label, text);
}

static void show_frame(OblPane *self) {
    const char *title = obl_frame_title(self->frame);
    g_autofree char *copy = g_strdup_printf(_("Copy %s"), title);
    bool is_local = obl_frame_is_local(self->frame);
    obl_show_text(self->title, is_local ? NULL : title);
    gtk_widget_set_visible(GTK_WIDGET(self->frame_chooser), is_local);
    gtk_menu_button_set_label(self->frame_chooser, title);
    gtk_label_set_text(self->subtitle, is_local                       ? _("Local")
                                       : self->frame == OBL_FRAME_LLA ? _("Geodetic")
                                                                      : _("Earth-centred"));
    gtk_widget_set_tooltip_text(GTK_WIDGET(self->copy_button), copy);
    obl_set_accessible_name(gtk_widget_get_first_child(GTK_WIDGET(self->copy_button)), copy);
    for (int axis = 0; axis < 3; axis++)
        obl_field_set_frame(self->field[axis], self->frame);
}

static void show_grid(OblPane *self) {
    const OblGrid *grid = obl_model_get_reference(self->model)->grid;
    OblPosition position;
    g_autofree char *zone_title = NULL;
    if (!obl_model_hides_frame(self->model, OBL_FRAME_GRID) &&
        obl_model_get_position(self->model, OBL_FRAME_GRID, &position, NULL) &&
        position.grid->kind == OBL_GRID_ZONE) {
        char zone[OBL_ZONE_SIZE];
        obl_write_zone(zone, &position, false);
        OblZone own = position.grid->zone;
        zone_title =
            own.number == OBL_UPS
                ? g_strdup_printf(_("UPS, zone %s"), zone)
                : g_strdup_printf(own.north ? _("Zone %d north") : _("Zone %d south"), own.number);
    }
    set_text(self->subtitle, zone_title ? zone_title : grid->code ? grid->code : "");
    set_text(self->grid_name, grid->name);
}

/* `first` is the index of the group's first field. */
static void show_line(OblPane *self, GtkLabel *line, int first) {
    if (!gtk_widget_get_visible(GTK_WIDGET(line)))
        return;
    g_autofree char *a = obl_field_summary(self->field[first]),
                    *b = obl_field_summary(self->field[first + 1]),
                    *c = obl_field_summary(self->field[first + 2]);
    g_autofree char *text = g_strjoin("  ", a, b, c, NULL);
    set_text(line, text);
}

static void refresh(OblPane *self) {
    if (self->frame == OBL_FRAME_GRID) {
        if (!obl_model_get_reference(self->model)->grid)
            return;
        show_grid(self);
    }
    if (obl_frame_is_local(self->frame) && self->frame != obl_model_get_local_frame(self->model)) {
        self->frame = obl_model_get_local_frame(self->model);
        show_frame(self);
    }
    OblFrame source = obl_model_get_solution(self->model)->source.frame;
    bool is_source =
        source == self->frame || (obl_frame_is_local(source) && obl_frame_is_local(self->frame));
    obl_set_css_class(self, "source", is_source);
    gtk_widget_set_visible(self->source_mark, is_source);
    bool is_stale = obl_model_pane_is_stale(self->model, self->frame);
    obl_set_css_class(self->fields, "stale", is_stale);
    obl_set_css_class(self->line, "stale", is_stale);
    for (int i = 0; i < self->n_fields; i++)
        obl_field_refresh(self->field[i]);
    show_line(self, self->line, 0);
    if (self->n_fields > 3)
        show_line(self, self->origin_line, 3);
}

/* Text that is no value would go on dimming the others, with its reason out of sight. */
static void on_folded(OblPane *self) {
    for (int i = 0; i < self->n_fields; i++) {
        OblSlot slot = obl_field_get_slot(self->field[i]);
        if (!gtk_widget_get_visible(GTK_WIDGET(i < 3 ? self->fields : self->origin_fields)))
            obl_model_cancel_edit(self->model, slot, NULL);
    }
    refresh(self);
}

static void copy(GtkWidget *widget, const char *action, GVariant *target) {
    OblPane *self = OBL_PANE(widget);
    obl_copy_pane(widget, self->model, self->frame, g_variant_get_string(target, NULL));
}

static void obl_pane_finalize(GObject *object) {
    g_object_unref(OBL_PANE(object)->model);
    G_OBJECT_CLASS(obl_pane_parent_class)->finalize(object);
}

static void obl_pane_class_init(OblPaneClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_pane_finalize;
    g_type_ensure(OBL_TYPE_FOLD);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("panes/pane.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblPane, title);
    gtk_widget_class_bind_template_child(widget_class, OblPane, subtitle);
    gtk_widget_class_bind_template_child(widget_class, OblPane, frame_chooser);
    gtk_widget_class_bind_template_child(widget_class, OblPane, source_mark);
    gtk_widget_class_bind_template_child(widget_class, OblPane, copy_button);
    gtk_widget_class_bind_template_child(widget_class, OblPane, copy_forms);
    gtk_widget_class_bind_template_child(widget_class, OblPane, frames);
    gtk_widget_class_bind_template_child(widget_class, OblPane, fields);
    gtk_widget_class_bind_template_child(widget_class, OblPane, header);
    gtk_widget_class_bind_template_child(widget_class, OblPane, fold);
    gtk_widget_class_bind_template_child(widget_class, OblPane, line);
    gtk_widget_class_bind_template_child(widget_class, OblPane, origin);
    gtk_widget_class_bind_template_child(widget_class, OblPane, origin_fold);
    gtk_widget_class_bind_template_child(widget_class, OblPane, origin_fields);
    gtk_widget_class_bind_template_child(widget_class, OblPane, origin_line);
    gtk_widget_class_install_action(widget_class, "pane.copy", "s", copy);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                        "pane.copy", "s", "plain");
}

/* Building a menu's widgets is slow, so it waits until the menu is wanted. */
static void create_copy_menu(GtkMenuButton *button, gpointer pane) {
    if (!gtk_menu_button_get_popover(button))
        gtk_menu_button_set_menu_model(button, OBL_PANE(pane)->copy_forms);
}

static void obl_pane_init(OblPane *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    GtkWidget *arrow = gtk_widget_get_last_child(GTK_WIDGET(self->copy_button));
    gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(arrow), create_copy_menu, self, NULL);
    obl_set_menu_on_demand(self->frame_chooser, self->frames);
}

static void add_grid_parts(OblPane *self) {
    g_autoptr(GtkBuilder) parts = gtk_builder_new_from_resource(OBL_RESOURCE("grids/grid-pane.ui"));
    g_object_set_data_full(G_OBJECT(self), "grid-parts", g_object_ref(parts), g_object_unref);
    self->grid_name = GTK_LABEL(gtk_builder_get_object(parts, "grid_name"));
    self->copy_forms = G_MENU_MODEL(gtk_builder_get_object(parts, "copy_forms"));
    gtk_box_insert_child_after(GTK_BOX(self), GTK_WIDGET(gtk_builder_get_object(parts, "name_row")),
                               self->header);
    obl_field_set_menu(self->field[2], G_MENU_MODEL(gtk_builder_get_object(parts, "heights")),
                       _("Kind of Height"));
    gtk_box_append(self->fields, obl_grid_facts_new(self->model));
}

static void add_folds(OblPane *self, const OblContext *context) {
    bool is_local = obl_frame_is_local(self->frame);
    obl_fold_attach(self->fold, context, is_local ? "local" : obl_frame_id(self->frame),
                    is_local ? _("Local") : obl_frame_title(self->frame), GTK_WIDGET(self->fields),
                    GTK_WIDGET(self->line));
    g_signal_connect_swapped(self->line, "show", G_CALLBACK(on_folded), self);
    if (!is_local)
        return;
    gtk_box_append(GTK_BOX(self), self->origin);
    obl_fold_attach(self->origin_fold, context, "origin", _("Origin"),
                    GTK_WIDGET(self->origin_fields), GTK_WIDGET(self->origin_line));
    g_signal_connect_swapped(self->origin_line, "show", G_CALLBACK(on_folded), self);
}

OblPane *obl_pane_new(const OblContext *context, OblFrame frame, GtkSizeGroup *names,
                      GtkSizeGroup *units) {
    OblPane *self = g_object_new(OBL_TYPE_PANE, NULL);
    self->model = g_object_ref(context->model);
    self->frame = frame;
    self->n_fields = obl_frame_is_local(frame) ? 6 : 3;
    for (int i = 0; i < self->n_fields; i++) {
        self->field[i] =
            obl_field_new(self->model, (OblSlot){i < 3 ? frame : OBL_FRAME_LLA, i % 3, i >= 3});
        obl_field_align(self->field[i], names, units);
        gtk_box_append(i < 3 ? self->fields : self->origin_fields, GTK_WIDGET(self->field[i]));
    }
    if (frame == OBL_FRAME_GRID)
        add_grid_parts(self);
    add_folds(self, context);
    show_frame(self);
    g_signal_connect_object(self->model, "changed", G_CALLBACK(refresh), self, G_CONNECT_SWAPPED);
    refresh(self);
    return self;
}

void obl_pane_focus(OblPane *self, int index) {
    obl_fold_set_folded(index < 3 ? self->fold : self->origin_fold, false);
    obl_field_focus(self->field[index]);
}

OblField *obl_pane_get_field(OblPane *self, int index) {
    return self->field[index];
}
