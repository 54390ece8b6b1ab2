#include "examples.h"

#include "data-files.h"
#include "read.h"

#include <glib/gi18n.h>

static const char *text_of(GKeyFile *file, const char *id, const char *key) {
    g_autofree char *text = g_key_file_get_string(file, id, key, NULL);
    return g_intern_string(text ? text : "");
}

const GArray *obl_examples(void) {
    static GArray *examples;
    if (examples)
        return examples;
    examples = g_array_new(FALSE, FALSE, sizeof(OblExample));
    g_autoptr(GKeyFile) file = g_key_file_new();
    g_key_file_load_from_data(file, obl_data_file("examples.ini"), (gsize)-1, G_KEY_FILE_NONE,
                              NULL);
    g_auto(GStrv) ids = g_key_file_get_groups(file, NULL);
    for (char **id = ids; *id; id++) {
        OblExample example = {g_intern_string(*id), _(text_of(file, *id, "Name")),
                              _(text_of(file, *id, "Comment")), text_of(file, *id, "View")};
        g_autoptr(GError) error = NULL;
        if (obl_read_position(text_of(file, *id, "Point"), &OBL_READ_DEFAULTS, &example.point,
                              &error) &&
            obl_read_position(text_of(file, *id, "Origin"), &OBL_READ_DEFAULTS, &example.origin,
                              &error))
            g_array_append_val(examples, example);
        else
            g_warning("Example %s: %s", *id, error->message);
    }
    return examples;
}

const OblExample *obl_example_find(const char *id) {
    const GArray *examples = obl_examples();
    for (guint i = 0; i < examples->len; i++)
        if (g_str_equal(g_array_index(examples, OblExample, i).id, id))
            return &g_array_index(examples, OblExample, i);
    return NULL;
}

void obl_model_load_example(OblModel *self, const OblExample *example) {
    obl_model_load(self, obl_reference_or_default(NULL), &example->origin, &example->point);
}

bool obl_model_shows_example(OblModel *self, const OblExample *example) {
    const OblSolution *solution = obl_model_get_solution(self);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblEcef place = obl_solve(&wgs84, NULL, example->point.position).ecef;
    return obl_ellipsoid_equal(&solution->ellipsoid, &wgs84) &&
           MIN(obl_ecef_distance(place, solution->ecef),
               obl_ecef_distance(place, obl_ecef_from_geodetic(&wgs84, solution->origin))) < 1e-3;
}
