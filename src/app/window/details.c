#include "details.h"

#include "answers.h"
#include "baseline.h"
#include "clipboard.h"
#include "display-numbers.h"
#include "follow.h"
#include "geoid.h"
#include "mgrs.h"
#include "utm.h"
#include "widget-setters.h"

#include <glib/gi18n.h>

/* A chosen grid takes the room of UTM. */
typedef enum { GEOID, UTM, ON_GRID, BASELINE, N_GROUPS } Group;

#define MOST_VALUES 6
#define MGRS_ROW 5

static const struct {
    const char *title, *names[MOST_VALUES];
} GROUPS[N_GROUPS] = {
    {N_("Geoid"), {N_("Undulation"), N_("Above sea level H")}},
    {"UTM", {N_("Zone"), N_("Easting"), N_("Northing"), N_("Convergence"), N_("Scale"), "MGRS"}},
    {N_("On the grid"),
     {N_("Grid distance"), N_("Ellipsoid distance"), N_("Ground distance"), N_("Grid bearing"),
      N_("Azimuth")}},
    {N_("From the origin"),
     {N_("Slope distance"), N_("Horizontal distance"), N_("Geodesic"), N_("Its azimuth"),
      N_("Up − Δh")}},
};

struct _OblDetails {
    GtkBox parent_instance;

    GtkBox *groups, *pair; /* the pair is the two groups after the geoid */

    OblModel *model;
    GtkWidget *boxes[N_GROUPS], *grids[N_GROUPS];
    GtkLabel *values[N_GROUPS][MOST_VALUES], *notes[N_GROUPS], *titles[N_GROUPS];
};

G_DEFINE_FINAL_TYPE(OblDetails, obl_details, GTK_TYPE_BOX)

/* With an error, that stands in for the values. */
static void show_group(OblDetails *self, Group group, const OblProse *values, const GError *error,
                       const char *note) {
    for (int i = 0; i < MOST_VALUES && self->values[group][i] && !error; i++)
        gtk_label_set_text(self->values[group][i],
                           obl_model_hides_answers(self->model) ? "?" : values[i].text);
    gtk_widget_set_visible(self->grids[group], !error);
    obl_show_text(self->notes[group], error ? error->message : note);
}

static void show_utm(OblDetails *self, const OblFormat *format, const OblFormat *coarse) {
    const OblSolution *solution = obl_model_get_solution(self->model);
    g_autoptr(GError) error = NULL;
    OblUtm utm = {0};
    OblProse zone, square = {""};
    obl_utm_from_geodetic(&solution->ellipsoid, solution->geodetic, &utm, &error);
    g_snprintf(zone.text, sizeof zone.text, "%d%c", utm.zone, utm.hemisphere);
    obl_mgrs_write(square.text, &solution->ellipsoid, solution->geodetic, OBL_MGRS_METRE_DIGITS,
                   false, NULL);
    show_group(self, UTM,
               (OblProse[]){zone, obl_prose_value(OBL_KIND_LENGTH, utm.easting, format),
                            obl_prose_value(OBL_KIND_LENGTH, utm.northing, format),
                            obl_prose_value(OBL_KIND_ELEVATION, utm.convergence, coarse),
                            obl_prose_number(utm.scale, 8), square},
               error, NULL);
}

static void show_grid_line(OblDetails *self, const OblFormat *format, const OblFormat *coarse) {
    g_autoptr(GError) error = NULL;
    OblGridBaseline line = {0};
    obl_grid_baseline(obl_model_get_reference(self->model), obl_model_get_solution(self->model),
                      &line, &error);
    show_group(self, ON_GRID,
               (OblProse[MOST_VALUES]){obl_prose_value(OBL_KIND_LENGTH, line.on_grid, format),
                                       obl_prose_value(OBL_KIND_LENGTH, line.geodesic, format),
                                       obl_prose_value(OBL_KIND_LENGTH, line.on_ground, format),
                                       obl_prose_value(OBL_KIND_AZIMUTH, line.bearing, coarse),
                                       obl_prose_value(OBL_KIND_AZIMUTH, line.azimuth, coarse)},
               error, NULL);
}

static void update(OblDetails *self) {
    const OblSolution *solution = obl_model_get_solution(self->model);
    const OblFormat *format = obl_model_get_format(self->model);
    OblGeodetic point = solution->geodetic;
    OblFormat coarse = *format;
    coarse.precision = MIN(format->precision, 2); /* the model is good to decimetres */
    g_autoptr(GError) geoid_error = NULL, line_error = NULL;

    g_autofree char *title =
        g_strdup_printf(_("Geoid %s"), obl_geoid_name(obl_model_get_reference(self->model)->geoid));
    gtk_label_set_text(self->titles[GEOID], title);
    double undulation = 0;
    obl_reference_undulation(obl_model_get_reference(self->model), point.lat, point.lon,
                             &undulation, &geoid_error);
    show_group(self, GEOID,
               (OblProse[]){obl_prose_value(OBL_KIND_LENGTH, undulation, &coarse),
                            obl_prose_value(OBL_KIND_LENGTH, point.h - undulation, &coarse)},
               geoid_error, _("H is not the ellipsoidal height h: it is h less the undulation."));

    coarse.precision = MAX(format->precision - 3, 0);
    bool has_grid = obl_model_get_reference(self->model)->grid != NULL;
    gtk_widget_set_visible(self->boxes[UTM], !has_grid);
    gtk_widget_set_visible(self->boxes[ON_GRID], has_grid);
    (has_grid ? show_grid_line : show_utm)(self, format, &coarse);

    OblBaseline line = {0};
    obl_baseline(solution, &line, &line_error);
    show_group(self, BASELINE,
               (OblProse[]){obl_prose_value(OBL_KIND_LENGTH, line.slope, format),
                            obl_prose_value(OBL_KIND_LENGTH, line.horizontal, format),
                            obl_prose_value(OBL_KIND_LENGTH, line.geodesic, format),
                            obl_prose_value(OBL_KIND_AZIMUTH, line.azimuth, &coarse),
                            obl_prose_value(OBL_KIND_LENGTH, line.up_less_height_change, format)},
               line_error, NULL);
    obl_set_css_class(self->groups, "stale", obl_model_point_is_stale(self->model));
}

static void on_copy(OblDetails *self) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (Group group = 0; group < N_GROUPS; group++)
        for (int i = 0; i < MOST_VALUES && self->values[group][i] &&
                        gtk_widget_get_visible(self->boxes[group]) &&
                        gtk_widget_get_visible(self->grids[group]);
             i++)
            g_string_append_printf(text, "%s\t%s\t%s\n", gtk_label_get_text(self->titles[group]),
                                   _(GROUPS[group].names[i]),
                                   gtk_label_get_text(self->values[group][i]));
    g_string_replace(text, "−", "-", 0);
    g_string_replace(text, "\u202f", "", 0);
    g_string_replace(text, "\u00a0", " ", 0);
    obl_copy(self, text->str, _("The details were copied"));
}

static void obl_details_class_init(OblDetailsClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("window/details.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblDetails, groups);
    gtk_widget_class_bind_template_child(widget_class, OblDetails, pair);
    gtk_widget_class_bind_template_callback(widget_class, on_copy);
}

static void add_group(OblDetails *self, Group group) {
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    GtkWidget *title =
        g_object_new(GTK_TYPE_LABEL, "label", _(GROUPS[group].title), "xalign", 0.0, NULL);
    gtk_widget_add_css_class(title, "heading");
    self->titles[group] = GTK_LABEL(title);
    if (group == GEOID)
        g_object_set(title, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 24, NULL);
    self->grids[group] = g_object_new(GTK_TYPE_GRID, "column-spacing", 10, "row-spacing", 1, NULL);
    for (int i = 0; i < MOST_VALUES && GROUPS[group].names[i]; i++)
        self->values[group][i] =
            obl_add_value_row(GTK_GRID(self->grids[group]), i, _(GROUPS[group].names[i]));
    self->notes[group] = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "width-chars",
                                      22, "max-width-chars", 22, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->notes[group]), "dim-label");
    self->boxes[group] = GTK_WIDGET(box);
    gtk_box_append(box, title);
    GtkBox *body = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_box_append(body, self->grids[group]);
    gtk_box_append(body, GTK_WIDGET(self->notes[group]));
    gtk_box_append(box, GTK_WIDGET(body));
    if (group == GEOID)
        gtk_box_prepend(self->groups, GTK_WIDGET(box));
    else
        gtk_box_append(self->pair, GTK_WIDGET(box));
}

static void obl_details_init(OblDetails *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
    for (Group group = 0; group < N_GROUPS; group++)
        add_group(self, group);
}

GtkWidget *obl_details_new(const OblContext *context) {
    OblDetails *self = g_object_new(OBL_TYPE_DETAILS, NULL);
    self->model = context->model;
    obl_follow(self, context->model, "changed", G_CALLBACK(update));
    return GTK_WIDGET(self);
}

void obl_details_set_narrow(OblDetails *self, bool narrow, bool one_column) {
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->pair), one_column
                                                                   ? GTK_ORIENTATION_VERTICAL
                                                                   : GTK_ORIENTATION_HORIZONTAL);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self->groups),
                                   narrow ? GTK_ORIENTATION_VERTICAL : GTK_ORIENTATION_HORIZONTAL);
    bool note_beside = narrow && !one_column;
    g_object_set(gtk_widget_get_parent(self->grids[GEOID]), "orientation",
                 note_beside ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL, "spacing",
                 note_beside ? 12 : 2, NULL);
    gtk_label_set_max_width_chars(self->notes[GEOID], narrow ? 40 : 22);
    for (int column = 0; column < 2; column++)
        gtk_widget_set_visible(gtk_grid_get_child_at(GTK_GRID(self->grids[UTM]), column, MGRS_ROW),
                               !note_beside);
}
