#include "reading-dialog.h"

#include "dialogs.h"
#include "display-numbers.h"
#include "follow.h"
#include "grid-dialog.h"
#include "loading.h"
#include "part-choosers.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

#define PREVIEW_ROWS 4

/* Each chooser begins with "as the file says". */
static const char *const ENCODINGS[] = {
    "UTF-8",        "UTF-16LE",     "UTF-16BE",     "Windows-1252", "Windows-1250",
    "Windows-1251", "GB18030",      "Big5",         "Shift JIS",    "EUC-KR",
    "EUC-JP",       "KOI8-R",       "IBM866",       "Windows-1253", "Windows-1254",
    "Windows-1255", "Windows-1256", "Windows-1257", "ISO-8859-2",   "CP874"};

enum { ORDER_AUTOMATIC, EAST_FIRST, NORTH_FIRST };

struct _OblReadingDialog {
    AdwWindow parent_instance;

    GtkEntry *columns;
    GtkDropDown *frame, *angles, *lengths, *encoding, *order, *heights;
    GtkLabel *grid_name;
    GtkLabel *beginning, *outcome;
    GtkGrid *form, *preview;
    GtkWidget *accept;

    OblPartChoosers *parts;

    OblSource *source;
    OblModel *model;
    GCancellable *previewing;
};

G_DEFINE_FINAL_TYPE(OblReadingDialog, obl_reading_dialog, ADW_TYPE_WINDOW)

static guint accepted_signal;

static void add_cell(OblReadingDialog *self, int column, int row, const char *text) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", column ? 1.0 : 0.0,
                                    "hexpand", TRUE, "single-line-mode", TRUE, "ellipsize",
                                    column ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END,
                                    "max-width-chars", 24, NULL);
    gtk_widget_add_css_class(label, row ? "numeric" : "heading");
    gtk_grid_attach(self->preview, label, column, row, 1, 1);
}

/* Always as latitude, longitude and height, in which a wrong reading is easiest to see. */
static void show_points(OblReadingDialog *self, const GPtrArray *points) {
    for (int column = 0; column < 4; column++)
        add_cell(self, column, 0, column ? obl_axis_title(OBL_FRAME_LLA, column - 1) : _("Name"));
    for (guint row = 0; row < points->len; row++) {
        const OblPoint *point = points->pdata[row];
        OblPosition place =
            obl_position_from_geodetic(obl_point_solve(point, &self->source->reference).geodetic);
        add_cell(self, 0, (int)row + 1, point->texts);
        for (int axis = 0; axis < 3; axis++)
            add_cell(self, axis + 1, (int)row + 1,
                     obl_prose_value(obl_frame_kind(OBL_FRAME_LLA, axis), place.value[axis],
                                     obl_model_get_format(self->model))
                         .text);
    }
}

static void on_previewed(GObject *none, GAsyncResult *result, gpointer data) {
    g_autoptr(GError) error = NULL;
    g_autoptr(OblLoaded) loaded = obl_load_points_finish(result, &error);
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    OblReadingDialog *self = data;
    for (GtkWidget *cell; (cell = gtk_widget_get_first_child(GTK_WIDGET(self->preview)));)
        gtk_grid_remove(self->preview, cell);
    g_autofree char *outcome =
        obl_loading_message(loaded ? loaded->description : error->message, N_("Grid"));
    gtk_label_set_text(self->outcome, outcome);
    obl_set_css_class(self->outcome, "error", !loaded);
    gtk_widget_set_sensitive(self->accept, loaded != NULL);
    if (!loaded)
        return;
    if (!self->source->columns) {
        gtk_entry_set_placeholder_text(self->columns, loaded->columns ? loaded->columns
                                                                      : _("Fixed by the format"));
        gtk_widget_set_sensitive(GTK_WIDGET(self->columns), loaded->columns != NULL);
    }
    GtkDropDown *table_only[] = {self->frame, self->angles, self->lengths, self->order,
                                 self->heights};
    for (size_t i = 0; i < G_N_ELEMENTS(table_only); i++)
        gtk_widget_set_sensitive(GTK_WIDGET(table_only[i]), loaded->columns != NULL);
    show_points(self, loaded->points);
}

static void on_changed(OblReadingDialog *self) {
    OblSource *source = self->source;
    if (!source)
        return;
    const char *columns = gtk_editable_get_text(GTK_EDITABLE(self->columns));
    guint frame = gtk_drop_down_get_selected(self->frame),
          angles = gtk_drop_down_get_selected(self->angles),
          lengths = gtk_drop_down_get_selected(self->lengths),
          encoding = gtk_drop_down_get_selected(self->encoding),
          order = gtk_drop_down_get_selected(self->order);
    g_free(source->columns);
    g_free(source->encoding);
    source->columns = *columns ? g_strdup(columns) : NULL;
    source->encoding = encoding ? g_strdup(ENCODINGS[encoding - 1]) : NULL;
    source->options = (OblFileOptions){.frame_known = frame > 0,
                                       .angles_known = angles > 0,
                                       .lengths_known = lengths > 0,
                                       .frame = frame - (frame > 0),
                                       .angles = angles - (angles > 0),
                                       .lengths = OBL_UNIT_M + lengths - (lengths > 0),
                                       .order_known = order != ORDER_AUTOMATIC,
                                       .north_first = order == NORTH_FIRST,
                                       .sea_level = gtk_drop_down_get_selected(self->heights) > 0};
    gtk_label_set_text(self->grid_name,
                       source->reference.grid ? source->reference.grid->name : _("Choose…"));

    obl_part_choosers_follow(self->parts, source, self->beginning);
    OblSource beginning = *source;
    beginning.is_preview = true;
    beginning.most_rows = PREVIEW_ROWS;
    obl_load_points_async(self, &beginning, NULL, obl_renew_cancellable(&self->previewing),
                          on_previewed);
}

/* Takes `source` over. The dialog must have none, so that the controls do not change it. */
static void show_source(OblReadingDialog *self, OblSource *source) {
    const OblFileOptions *options = &source->options;
    gtk_editable_set_text(GTK_EDITABLE(self->columns), source->columns ? source->columns : "");
    gtk_drop_down_set_selected(self->frame, options->frame_known ? options->frame + 1 : 0);
    gtk_drop_down_set_selected(self->angles, options->angles_known ? options->angles + 1 : 0);
    gtk_drop_down_set_selected(self->lengths,
                               options->lengths_known ? options->lengths - OBL_UNIT_M + 1 : 0);
    for (guint i = 0; i < G_N_ELEMENTS(ENCODINGS); i++)
        if (g_strcmp0(ENCODINGS[i], source->encoding) == 0)
            gtk_drop_down_set_selected(self->encoding, i + 1);
    gtk_drop_down_set_selected(self->order, options->north_first   ? NORTH_FIRST
                                            : options->order_known ? EAST_FIRST
                                                                   : ORDER_AUTOMATIC);
    gtk_drop_down_set_selected(self->heights, options->sea_level);
    self->source = source;
    on_changed(self);
}

static void on_grid_chosen(const OblGrid *grid, bool north_first, double unit, gpointer data) {
    OblReadingDialog *self = data;
    obl_source_take_grid(self->source, grid, north_first, unit);
    show_source(self, g_steal_pointer(&self->source));
}

static void on_choose_grid(OblReadingDialog *self) {
    double numbers[3];
    obl_ask_for_grid(GTK_WIDGET(self->grid_name), self->model,
                     obl_source_grid_numbers(self->source, numbers) ? numbers : NULL,
                     on_grid_chosen, self);
}

static void on_accept(OblReadingDialog *self) {
    if (!gtk_widget_get_sensitive(self->accept))
        return;
    g_signal_emit(self, accepted_signal, 0);
    gtk_window_close(GTK_WINDOW(self));
}

static void obl_reading_dialog_dispose(GObject *object) {
    OblReadingDialog *self = OBL_READING_DIALOG(object);
    g_cancellable_cancel(self->previewing);
    g_clear_object(&self->previewing);
    g_clear_object(&self->model);
    if (self->source)
        obl_part_choosers_stop(self->parts);
    g_clear_pointer(&self->source, obl_source_free);
    G_OBJECT_CLASS(obl_reading_dialog_parent_class)->dispose(object);
}

static void obl_reading_dialog_class_init(OblReadingDialogClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = obl_reading_dialog_dispose;
    accepted_signal = g_signal_new("accepted", OBL_TYPE_READING_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    g_type_ensure(OBL_TYPE_PART_CHOOSERS);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                OBL_RESOURCE("points/reading-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, columns);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, frame);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, angles);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, lengths);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, encoding);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, outcome);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, beginning);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, form);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, accept);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, order);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, heights);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, grid_name);
    gtk_widget_class_bind_template_child(widget_class, OblReadingDialog, parts);
    gtk_widget_class_bind_template_callback(widget_class, on_choose_grid);
    gtk_widget_class_bind_template_callback(widget_class, on_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_accept);
}

static void offer(GtkDropDown *chooser, const char *title) {
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(chooser)), title);
}

static void obl_reading_dialog_init(OblReadingDialog *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    obl_name_inner_controls(self);
    for (OblFrame frame = 0; frame < OBL_FRAME_COUNT; frame++)
        offer(self->frame, obl_frame_title(frame));
    for (OblUnit unit = 0; unit < OBL_UNIT_COUNT; unit++)
        offer(obl_unit_is_angle(unit) ? self->angles : self->lengths, obl_unit_title(unit));
    for (size_t i = 0; i < G_N_ELEMENTS(ENCODINGS); i++)
        offer(self->encoding, ENCODINGS[i]);
}

OblReadingDialog *obl_reading_dialog_new(GtkWindow *parent, const OblSource *source,
                                         OblModel *model) {
    OblReadingDialog *self = g_object_new(OBL_TYPE_READING_DIALOG, "transient-for", parent, NULL);
    g_autofree char *name =
        source->path ? g_filename_display_basename(source->path) : g_strdup(_("Pasted Rows"));
    gtk_window_set_title(GTK_WINDOW(self), name);
    if (obl_in_slim_window(parent)) {
        obl_stack_form(self->form);
        gtk_orientable_set_orientation(GTK_ORIENTABLE(self->parts), GTK_ORIENTATION_VERTICAL);
    }
    self->model = g_object_ref(model);
    show_source(self, obl_source_copy(source));
    return self;
}

const OblSource *obl_reading_dialog_get_source(OblReadingDialog *self) {
    return self->source;
}
