#include "grid-facts.h"

#include "answers.h"
#include "datum-choices.h"
#include "display-numbers.h"
#include "editing.h"
#include "follow.h"
#include "transforming.h"
#include "widget-setters.h"

#include <glib/gi18n.h>
#include <math.h>

#define FACTOR_DECIMALS 8
#define CONVERGENCE_DECIMALS 6
/* By which the two scales of a conformal grid differ at most, being computed numerically. */
#define SAME_SCALE 1e-7

struct _OblGridFacts {
    GtkBox parent_instance;

    GtkWidget *factors, *operation_button, *epoch_button;
    GtkLabel *convergence, *scale, *combined, *warning, *remarks;

    OblModel *model;
};

G_DEFINE_FINAL_TYPE(OblGridFacts, obl_grid_facts, GTK_TYPE_BOX)

static void add_sentence(GString *text, const char *sentence) {
    g_autofree char *ended = obl_prose_sentence(sentence);
    g_string_append_printf(text, "%s%s", text->len ? " " : "", ended);
}

static void show_factors(OblGridFacts *self, const OblGrid *grid, GString *remarks) {
    const OblSolution *solution = obl_model_get_solution(self->model);
    OblGridFactors factors;
    OblGeodetic place;
    bool known = grid &&
                 obl_reference_on_grid_datum(obl_model_get_reference(self->model), grid,
                                             solution->geodetic, &place, NULL) &&
                 obl_grid_factors(grid, &solution->ellipsoid, place, &factors, NULL);
    gtk_widget_set_visible(self->factors, known);
    if (!known)
        return;
    /* Near a pole it has up to three digits before the mark, and no more room. */
    int decimals = CONVERGENCE_DECIMALS - (fabs(factors.convergence) >= 10) -
                   (fabs(factors.convergence) >= 100);
    gtk_label_set_text(self->convergence, obl_prose_degrees(factors.convergence, decimals).text);
    gtk_label_set_text(self->scale, obl_prose_number(factors.scale, FACTOR_DECIMALS).text);
    gtk_label_set_text(self->combined,
                       isfinite(factors.combined) && factors.combined > 0
                           ? obl_prose_number(factors.combined, FACTOR_DECIMALS).text
                           : "—");
    if (fabs(factors.parallel_scale / factors.scale - 1) > SAME_SCALE) {
        g_autofree char *other =
            g_strdup_printf(_("The scale is along the meridian; along the parallel it is %s."),
                            obl_prose_number(factors.parallel_scale, FACTOR_DECIMALS).text);
        add_sentence(remarks, other);
    }
}

static void remark_on_height(OblGridFacts *self, GString *remarks, GString *warning) {
    g_autoptr(GError) error = NULL;
    if (obl_model_shows_sea_level(self->model, &error)) {
        g_autofree char *sentence =
            g_strdup_printf(_("H is above sea level (%s)."),
                            obl_geoid_name(obl_model_get_reference(self->model)->geoid));
        add_sentence(remarks, sentence);
    } else if (error) {
        add_sentence(warning, error->message);
        add_sentence(warning, _("The height is ellipsoidal."));
    }
}

static void remark_on_datum(const OblReference *reference, GString *remarks) {
    const OblGrid *grid = reference->grid;
    if (grid->kind != OBL_GRID_DEFINED || (grid->datum && grid->datum == reference->datum) ||
        (!reference->datum && grid->ellipsoid.a == reference->ellipsoid.a &&
         grid->ellipsoid.inverse_f == reference->ellipsoid.inverse_f))
        return;
    g_autofree char *sentence =
        grid->datum_name
            ? g_strdup_printf(_("The point is taken as being on %s."), grid->datum_name)
            : g_strdup(_("The point is taken as being on the grid’s own datum."));
    add_sentence(remarks, sentence);
}

static void update(OblGridFacts *self) {
    const OblReference *reference = obl_model_get_reference(self->model);
    if (!reference->grid)
        return;
    g_autoptr(GString) remarks = g_string_new(NULL), warning = g_string_new(NULL);
    g_autoptr(GError) error = NULL;
    OblPosition position;
    bool shown = obl_model_get_position(self->model, OBL_FRAME_GRID, &position, &error);
    g_autofree char *trouble = shown ? NULL : obl_shift_trouble_text(error);
    if (!shown)
        add_sentence(warning, trouble);
    else if (!obl_grid_covers(position.grid, obl_model_get_solution(self->model)->geodetic))
        add_sentence(warning, _("The point is outside the grid’s area."));
    remark_on_height(self, remarks, warning);
    /* A shift is told of above the view, where there is room. */
    OblChange change;
    OblShift shift;
    if (!obl_reference_change_to_grid(reference, reference->grid, &change))
        remark_on_datum(reference, remarks);
    gtk_widget_set_visible(self->operation_button,
                           reference->datum && reference->grid->kind == OBL_GRID_DEFINED &&
                               reference->grid->datum != reference->datum &&
                               !obl_model_get_grid_shift(self->model, &shift));
    gtk_widget_set_visible(self->epoch_button,
                           g_error_matches(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_NO_EPOCH));
    show_factors(self, shown && !obl_model_hides_answers(self->model) ? position.grid : NULL,
                 remarks);
    obl_show_text(self->warning, warning->len ? warning->str : NULL);
    obl_show_text(self->remarks, remarks->len ? remarks->str : NULL);
}

static void obl_grid_facts_finalize(GObject *object) {
    g_object_unref(OBL_GRID_FACTS(object)->model);
    G_OBJECT_CLASS(obl_grid_facts_parent_class)->finalize(object);
}

static void obl_grid_facts_class_init(OblGridFactsClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_grid_facts_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("grids/grid-facts.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, factors);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, convergence);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, scale);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, combined);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, warning);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, remarks);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, operation_button);
    gtk_widget_class_bind_template_child(widget_class, OblGridFacts, epoch_button);
}

static void obl_grid_facts_init(OblGridFacts *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *obl_grid_facts_new(OblModel *model) {
    OblGridFacts *self = g_object_new(OBL_TYPE_GRID_FACTS, NULL);
    self->model = g_object_ref(model);
    obl_follow(self, model, "changed", G_CALLBACK(update));
    return GTK_WIDGET(self);
}
