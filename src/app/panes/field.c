#include "field.h"

#include "answers.h"
#include "clipboard.h"
#include "display-numbers.h"
#include "editing.h"
#include "paste.h"
#include "read.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

/* Characters. The longest usual value, an ECEF coordinate to 0.1 mm, leaves some spare. */
#define USUAL_WIDTH 17
#define GREATEST_WIDTH 26

struct _OblField {
    GtkBox parent_instance;

    GtkLabel *name, *unit, *message;
    GtkEditable *entry;
    GtkSizeGroup *names; /* the window holds it */

    OblModel *model;
    OblSlot slot;
    OblFormat sized_for;
    bool writing; /* the program, not the user, is changing the text */
    bool telling; /* the model is being told what the user typed */
};

G_DEFINE_FINAL_TYPE(OblField, obl_field, GTK_TYPE_BOX)

static OblKind kind_of(OblField *self) {
    return obl_frame_kind(self->slot.frame, self->slot.axis);
}

static void show_message(OblField *self, const char *text, bool is_error) {
    if (g_str_equal(gtk_label_get_text(self->message), text ? text : "") &&
        is_error == gtk_widget_has_css_class(GTK_WIDGET(self->entry), "error"))
        return;
    obl_show_text(self->message, text);
    obl_set_css_class(self->message, "error", is_error);
    obl_set_css_class(self->message, "dim-label", !is_error);
    obl_set_css_class(self->entry, "error", is_error);
    gtk_accessible_update_state(
        GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
        is_error ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
    obl_set_accessible_description(self->entry, text ? text : gtk_label_get_text(self->name));
}

/* How text was read where another reading is thinkable, for g_free(). */
static char *note_on(OblField *self, const char *text, const OblValueReading *reading) {
    unsigned notes = reading->notes;
    if (obl_locale_decimal_mark() == ',')
        notes &= ~(unsigned)OBL_NOTE_DECIMAL_COMMA;
    bool unmarked = reading->spelling.n_parts > 1 && g_str_is_ascii(text) && !strpbrk(text, ":'d");
    if (notes || !unmarked || !obl_kind_is_angle(kind_of(self)))
        return obl_notes_text(notes);
    g_autofree char *marked = obl_spelling_text(&reading->spelling);
    return g_strdup_printf(_("Read as %s"), marked);
}

static void take_text(OblField *self, bool finished) {
    const char *text = gtk_editable_get_text(self->entry);
    OblReadOptions options = obl_model_read_options(self->model);
    OblValueReading reading;
    g_autoptr(GError) error = NULL;
    bool is_value = obl_read_field(self->model, text, self->slot, &reading, &error);
    self->telling = true;
    bool taken = is_value && obl_model_try_value(self->model, self->slot, &reading, self, &error);
    self->telling = false;
    if (taken) {
        g_autofree char *note = note_on(self, text, &reading);
        show_message(self, note, false);
        return;
    }
    obl_model_mark_unreadable(self->model, self->slot);
    /* The first digits of an easting are often no place on its grid. */
    bool calm = !finished && (is_value || obl_value_is_unfinished(text, self->slot.frame,
                                                                  self->slot.axis, &options));
    show_message(self, calm ? NULL : error->message, !calm);
}

static bool is_hidden(OblField *self) {
    return obl_model_hides_slot(self->model, self->slot);
}

/* Empty where a grid cannot show the point, and for a hidden answer. */
static void format_value(OblField *self, char text[OBL_VALUE_SIZE]) {
    double value = obl_model_get_value(self->model, self->slot);
    OblFormat format = obl_format_for(obl_model_get_format(self->model), self->slot.frame);
    *text = '\0';
    if (!isnan(value) && !is_hidden(self))
        obl_write_typed_value(text, kind_of(self), value,
                              obl_model_get_shown_spelling(self->model, self->slot), &format);
}

/* The field narrows again only with the format, so that the panes stay still during a drag. */
static void make_room(OblField *self, const char *text) {
    const OblFormat *format = obl_model_get_format(self->model);
    bool same_format = format->angles == self->sized_for.angles &&
                       format->lengths == self->sized_for.lengths &&
                       format->precision == self->sized_for.precision;
    int least = same_format ? gtk_editable_get_max_width_chars(self->entry) : USUAL_WIDTH;
    int needed = (int)g_utf8_strlen(text, GREATEST_WIDTH) + 1;
    self->sized_for = *format;
    gtk_editable_set_max_width_chars(self->entry, MAX(least, needed));
}

static void write_value(OblField *self) {
    char text[OBL_VALUE_SIZE];
    format_value(self, text);
    make_room(self, text);
    if (is_hidden(self) !=
        (g_strcmp0(gtk_entry_get_placeholder_text(GTK_ENTRY(self->entry)), "?") == 0))
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entry), is_hidden(self) ? "?" : "");
    if (g_str_equal(text, gtk_editable_get_text(self->entry)))
        return;
    self->writing = true;
    gtk_editable_set_text(self->entry, text);
    gtk_editable_set_position(self->entry, -1);
    self->writing = false;
}

static const OblGrid *grid_of(OblField *self) {
    return self->slot.frame == OBL_FRAME_GRID ? obl_model_get_reference(self->model)->grid : NULL;
}

static const char *unit_of(OblField *self) {
    return obl_position_unit_symbol(
        &(OblPosition){self->slot.frame, .grid = grid_of(self)},
        obl_format_unit(obl_model_get_format(self->model), kind_of(self)));
}

static const char *symbol_of(OblField *self) {
    static const char *const GEODETIC[] = {"φ", "λ", "h"};
    if (self->slot.frame == OBL_FRAME_GRID && self->slot.axis == 2)
        return obl_model_shows_sea_level(self->model, NULL) ? "H" : "h";
    return self->slot.frame == OBL_FRAME_LLA ? GEODETIC[self->slot.axis] : "";
}

static void show_name(OblField *self) {
    /* Scripts rely on these names, so they are the same in every language. */
    static const char *const ORIGIN_NAMES[] = {"Origin latitude", "Origin longitude",
                                               "Origin height"};
    static const char *const GRID_NAMES[] = {"Easting", "Northing", "Grid height"};
    OblSlot slot = self->slot;
    g_autofree char *markup = g_markup_printf_escaped(
        "%s <i>%s</i>%s",
        obl_position_axis_title(&(OblPosition){slot.frame, .grid = grid_of(self)}, slot.axis),
        symbol_of(self), slot.is_origin ? "₀" : "");
    if (g_str_equal(markup, gtk_label_get_label(self->name)))
        return;
    gtk_label_set_markup(self->name, markup);
    obl_set_accessible_name(self->entry, slot.is_origin ? ORIGIN_NAMES[slot.axis]
                                         : slot.frame == OBL_FRAME_GRID
                                             ? GRID_NAMES[slot.axis]
                                             : obl_axis_name(slot.frame, slot.axis));
    obl_set_accessible_description(self->entry, gtk_label_get_text(self->name));
}

char *obl_field_summary(OblField *self) {
    char text[OBL_VALUE_SIZE];
    format_value(self, text);
    if (!*text)
        return g_strdup(is_hidden(self) ? "?" : "—");
    /* Three lengths name their unit once. */
    const char *unit =
        obl_kind_is_angle(kind_of(self)) || self->slot.axis == 2 ? unit_of(self) : "";
    return g_strconcat(text, g_ascii_isalpha(*unit) ? "\u00a0" : "", unit, NULL);
}

void obl_field_refresh(OblField *self) {
    if (self->slot.frame == OBL_FRAME_GRID)
        show_name(self);
    gtk_label_set_text(self->unit, unit_of(self));
    if (obl_model_is_unreadable(self->model, self->slot) || self->telling)
        return;
    write_value(self);
    show_message(self,
                 is_hidden(self)
                     ? NULL
                     : obl_convention_note(obl_model_get_solution(self->model), self->slot),
                 false);
}

static void on_text_changed(OblField *self) {
    if (!self->writing)
        take_text(self, false);
}

static void cancel(OblField *self) {
    obl_model_cancel_edit(self->model, self->slot, self);
    obl_field_refresh(self);
}

void obl_field_leave(OblField *self) {
    if (!obl_model_is_unreadable(self->model, self->slot)) {
        obl_model_end_edit(self->model, self);
        write_value(self); /* a note on how the text was read stays */
    } else if (!*gtk_editable_get_text(self->entry)) {
        cancel(self);
    } else {
        take_text(self, true);
    }
}

/* A whole position that was typed, dropped or middle-clicked into the field. */
static void on_activate(OblField *self) {
    g_autofree char *text = g_strdup(gtk_editable_get_text(self->entry));
    OblReading position;
    if (obl_model_is_unreadable(self->model, self->slot) &&
        (obl_read_pasted(self->model, text, &self->slot, &position, NULL, NULL) ||
         obl_paste_needs_grid(self->model, text, &self->slot, &position))) {
        cancel(self);
        obl_paste_position(GTK_WIDGET(self), self->model, text, &self->slot);
    } else {
        obl_field_leave(self);
    }
}

static gboolean on_key_pressed(OblField *self, guint key, guint code, GdkModifierType modifiers) {
    if (key == GDK_KEY_Escape) {
        cancel(self);
        return TRUE;
    }
    int direction = (key == GDK_KEY_Up || key == GDK_KEY_KP_Up) -
                    (key == GDK_KEY_Down || key == GDK_KEY_KP_Down);
    if (direction == 0 || modifiers & GDK_ALT_MASK)
        return FALSE;
    if (!obl_model_is_unreadable(self->model, self->slot) && !is_hidden(self)) {
        obl_model_step(self->model, self->slot, direction * (modifiers & GDK_SHIFT_MASK ? 10 : 1),
                       modifiers & GDK_CONTROL_MASK, self);
    }
    return TRUE;
}

void obl_field_paste(OblField *self, const char *text) {
    int start, end;
    if (!gtk_editable_get_selection_bounds(self->entry, &start, &end))
        start = end = gtk_editable_get_position(self->entry);
    g_autofree char *before = gtk_editable_get_chars(self->entry, 0, start);
    g_autofree char *after = gtk_editable_get_chars(self->entry, end, -1);
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    if (obl_paste_is_position(self->model, trimmed, self->slot)) {
        obl_paste_position(GTK_WIDGET(self), self->model, trimmed, &self->slot);
        return;
    }
    g_autofree char *joined = g_strconcat(before, trimmed, after, NULL);
    self->writing = true;
    gtk_editable_set_text(self->entry, joined);
    gtk_editable_set_position(self->entry, start + (int)g_utf8_strlen(trimmed, -1));
    self->writing = false;
    take_text(self, false);
}

static void receive_clipboard(GtkWidget *self, const char *text) {
    obl_field_paste(OBL_FIELD(self), text);
}

static void on_paste(OblField *self, GtkText *text) {
    g_signal_stop_emission_by_name(text, "paste-clipboard");
    obl_read_clipboard(self, receive_clipboard);
}

static void obl_field_finalize(GObject *object) {
    g_object_unref(OBL_FIELD(object)->model);
    G_OBJECT_CLASS(obl_field_parent_class)->finalize(object);
}

static void obl_field_class_init(OblFieldClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_field_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("panes/field.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblField, name);
    gtk_widget_class_bind_template_child(widget_class, OblField, entry);
    gtk_widget_class_bind_template_child(widget_class, OblField, unit);
    gtk_widget_class_bind_template_child(widget_class, OblField, message);
    gtk_widget_class_bind_template_callback(widget_class, on_text_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
}

static void obl_field_init(OblField *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect_swapped(gtk_editable_get_delegate(self->entry), "paste-clipboard",
                             G_CALLBACK(on_paste), self);
}

OblField *obl_field_new(OblModel *model, OblSlot slot) {
    OblField *self = g_object_new(OBL_TYPE_FIELD, NULL);
    self->model = g_object_ref(model);
    self->slot = slot;
    show_name(self);
    return self;
}

OblSlot obl_field_get_slot(OblField *self) {
    return self->slot;
}

void obl_field_set_frame(OblField *self, OblFrame frame) {
    self->slot.frame = frame;
    show_name(self);
}

void obl_field_focus(OblField *self) {
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

void obl_field_align(OblField *self, GtkSizeGroup *names, GtkSizeGroup *units) {
    self->names = names;
    gtk_size_group_add_widget(names, GTK_WIDGET(self->name));
    gtk_size_group_add_widget(units, GTK_WIDGET(self->unit));
}

void obl_field_set_menu(OblField *self, GMenuModel *menu, const char *title) {
    g_autoptr(GtkWidget) name = g_object_ref(GTK_WIDGET(self->name));
    GtkBox *row = GTK_BOX(gtk_widget_get_parent(name));
    gtk_size_group_remove_widget(self->names, name);
    gtk_widget_remove_css_class(name, "field-name");
    gtk_box_remove(row, name);
    GtkWidget *button = g_object_new(GTK_TYPE_MENU_BUTTON, "child", name, "always-show-arrow", TRUE,
                                     "has-frame", FALSE, "tooltip-text", title, NULL);
    gtk_widget_add_css_class(button, "field-menu");
    obl_set_accessible_name(button, title);
    obl_set_menu_on_demand(GTK_MENU_BUTTON(button), menu);
    gtk_size_group_add_widget(self->names, button);
    gtk_box_prepend(row, button);
}
