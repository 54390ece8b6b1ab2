#include "wrap-box.h"

#include <stdbool.h>

struct _OblWrapBox {
    GtkWidget parent_instance;

    int spacing; /* between children and between lines */
};

G_DEFINE_FINAL_TYPE(OblWrapBox, obl_wrap_box, GTK_TYPE_WIDGET)

/* Children `first` to `first + count - 1` of a plan. */
typedef struct {
    guint first, count;
    int least_height, natural_height;
    bool expands;
} Line;

typedef struct {
    GArray *children; /* GtkRequestedSize; `minimum_size` ends as the width given */
    GArray *lines;
} Plan;

static void clear_plan(Plan *plan) {
    g_array_unref(plan->children);
    g_array_unref(plan->lines);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Plan, clear_plan)

static bool is_optional(GtkWidget *child) {
    return gtk_widget_has_css_class(child, "optional");
}

static bool widens(const GtkRequestedSize *child) {
    return gtk_widget_compute_expand(child->data, GTK_ORIENTATION_HORIZONTAL);
}

static int needed_width(const GtkRequestedSize *child) {
    return widens(child) ? child->minimum_size : child->natural_size;
}

static GArray *list_children(OblWrapBox *self) {
    GArray *children = g_array_new(FALSE, FALSE, sizeof(GtkRequestedSize));
    for (GtkWidget *child = gtk_widget_get_first_child(GTK_WIDGET(self)); child;
         child = gtk_widget_get_next_sibling(child)) {
        if (!gtk_widget_should_layout(child))
            continue;
        GtkRequestedSize size = {child};
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &size.minimum_size,
                           &size.natural_size, NULL, NULL);
        g_array_append_val(children, size);
    }
    return children;
}

/* At least one. */
static guint count_fitting(OblWrapBox *self, const GArray *children, guint first, int width) {
    guint end = first;
    for (; end < children->len; end++) {
        width -= needed_width(&g_array_index(children, GtkRequestedSize, end));
        if (width < 0)
            break;
        width -= self->spacing;
    }
    return MAX(end - first, 1);
}

static void fill_line(OblWrapBox *self, GArray *children, Line *line, int width) {
    GtkRequestedSize *sizes = &g_array_index(children, GtkRequestedSize, line->first);
    int spare = width - self->spacing * ((int)line->count - 1), n_widening = 0;
    for (guint i = 0; i < line->count; i++) {
        sizes[i].minimum_size = MAX(sizes[i].minimum_size, MIN(needed_width(&sizes[i]), width));
        spare -= sizes[i].minimum_size;
        n_widening += widens(&sizes[i]);
    }
    for (guint i = 0; i < line->count; i++) {
        /* What takes the height also takes a line's whole width. */
        bool is_tall = gtk_widget_compute_expand(sizes[i].data, GTK_ORIENTATION_VERTICAL);
        if (spare > 0 && (widens(&sizes[i]) || (is_tall && line->count == 1))) {
            int share = spare / MAX(n_widening, 1);
            n_widening--;
            sizes[i].minimum_size += share;
            spare -= share;
        }
        int least, natural;
        gtk_widget_measure(sizes[i].data, GTK_ORIENTATION_VERTICAL, sizes[i].minimum_size, &least,
                           &natural, NULL, NULL);
        line->least_height = MAX(line->least_height, least);
        line->natural_height = MAX(line->natural_height, natural);
        line->expands |= is_tall;
    }
}

static Plan make_plan(OblWrapBox *self, int width) {
    Plan plan = {list_children(self), g_array_new(FALSE, FALSE, sizeof(Line))};
    if (count_fitting(self, plan.children, 0, width) < plan.children->len)
        for (guint i = plan.children->len; i-- > 0;)
            if (is_optional(g_array_index(plan.children, GtkRequestedSize, i).data))
                g_array_remove_index(plan.children, i);
    for (guint first = 0; first < plan.children->len;) {
        Line line = {first, count_fitting(self, plan.children, first, width)};
        fill_line(self, plan.children, &line, width);
        g_array_append_val(plan.lines, line);
        first += line.count;
    }
    return plan;
}

static void measure_width(OblWrapBox *self, int *minimum, int *natural) {
    g_autoptr(GArray) children = list_children(self);
    *minimum = *natural = 0;
    for (guint i = 0; i < children->len; i++) {
        const GtkRequestedSize *child = &g_array_index(children, GtkRequestedSize, i);
        *minimum = MAX(*minimum, child->minimum_size);
        *natural += child->natural_size + (i > 0 ? self->spacing : 0);
    }
}

static void obl_wrap_box_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                 int *minimum, int *natural, int *minimum_baseline,
                                 int *natural_baseline) {
    OblWrapBox *self = OBL_WRAP_BOX(widget);
    if (orientation == GTK_ORIENTATION_HORIZONTAL) {
        measure_width(self, minimum, natural);
        return;
    }
    g_auto(Plan) plan = make_plan(self, for_size < 0 ? G_MAXSHORT : for_size);
    *minimum = *natural = self->spacing * MAX((int)plan.lines->len - 1, 0);
    for (guint i = 0; i < plan.lines->len; i++) {
        *minimum += g_array_index(plan.lines, Line, i).least_height;
        *natural += g_array_index(plan.lines, Line, i).natural_height;
    }
}

static bool is_planned(const Plan *plan, GtkWidget *child) {
    for (guint i = 0; i < plan->children->len; i++)
        if (g_array_index(plan->children, GtkRequestedSize, i).data == child)
            return true;
    return false;
}

/* Lines after the first keep to the end, where their children would have been. */
static void place_line(OblWrapBox *self, const Plan *plan, const Line *line, GtkAllocation room) {
    const GtkRequestedSize *sizes = &g_array_index(plan->children, GtkRequestedSize, line->first);
    bool mirrored = gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;
    int x = line->first > 0 ? room.width + self->spacing : 0;
    for (guint i = 0; i < line->count && line->first > 0; i++)
        x -= sizes[i].minimum_size + self->spacing;
    for (guint i = 0; i < line->count; i++) {
        int width = sizes[i].minimum_size;
        gtk_widget_size_allocate(
            sizes[i].data,
            &(GtkAllocation){mirrored ? room.width - x - width : x, room.y, width, room.height},
            -1);
        x += width + self->spacing;
    }
}

static void obl_wrap_box_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
    OblWrapBox *self = OBL_WRAP_BOX(widget);
    g_auto(Plan) plan = make_plan(self, width);
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child))
        if (is_optional(child))
            gtk_widget_set_child_visible(child, is_planned(&plan, child));

    int spare = height + self->spacing, n_expanding = 0, y = 0;
    for (guint i = 0; i < plan.lines->len; i++) {
        spare -= g_array_index(plan.lines, Line, i).least_height + self->spacing;
        n_expanding += g_array_index(plan.lines, Line, i).expands;
    }
    int n_sharing = n_expanding > 0 ? n_expanding : (int)plan.lines->len;
    for (guint i = 0; i < plan.lines->len; i++) {
        const Line *line = &g_array_index(plan.lines, Line, i);
        bool shares = line->expands || n_expanding == 0;
        int share = shares ? MAX(spare, 0) / MAX(n_sharing, 1) : 0;
        n_sharing -= shares;
        place_line(self, &plan, line, (GtkAllocation){0, y, width, line->least_height + share});
        spare -= share;
        y += line->least_height + share + self->spacing;
    }
}

static GtkSizeRequestMode obl_wrap_box_get_request_mode(GtkWidget *widget) {
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void obl_wrap_box_compute_expand(GtkWidget *widget, gboolean *across, gboolean *down) {
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
         child = gtk_widget_get_next_sibling(child)) {
        *across |= gtk_widget_compute_expand(child, GTK_ORIENTATION_HORIZONTAL);
        *down |= gtk_widget_compute_expand(child, GTK_ORIENTATION_VERTICAL);
    }
}

static void obl_wrap_box_set_property(GObject *object, guint id, const GValue *value,
                                      GParamSpec *property) {
    OBL_WRAP_BOX(object)->spacing = g_value_get_int(value);
    gtk_widget_queue_resize(GTK_WIDGET(object));
}

static void obl_wrap_box_dispose(GObject *object) {
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(obl_wrap_box_parent_class)->dispose(object);
}

static void obl_wrap_box_class_init(OblWrapBoxClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->set_property = obl_wrap_box_set_property;
    G_OBJECT_CLASS(class)->dispose = obl_wrap_box_dispose;
    widget_class->measure = obl_wrap_box_measure;
    widget_class->size_allocate = obl_wrap_box_size_allocate;
    widget_class->get_request_mode = obl_wrap_box_get_request_mode;
    widget_class->compute_expand = obl_wrap_box_compute_expand;
    gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1,
                                    g_param_spec_int("spacing", NULL, NULL, 0, G_MAXSHORT, 6,
                                                     G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
}

static void obl_wrap_box_init(OblWrapBox *self) {
    self->spacing = 6;
}
