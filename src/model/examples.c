#include "examples.h"

#include "data-files.h"
#include "model-state.h"
#include "read.h"
#include "transforming.h"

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
        OblExample example = {g_intern_string(*id),
                              _(text_of(file, *id, "Name")),
                              _(text_of(file, *id, "Comment")),
                              text_of(file, *id, "View"),
                              .datum = text_of(file, *id, "Datum"),
                              .operation = text_of(file, *id, "Operation"),
                              .plate = text_of(file, *id, "Plate"),
                              .epoch = g_key_file_get_double(file, *id, "Epoch", NULL),
                              .to_epoch = g_key_file_get_double(file, *id, "ToEpoch", NULL)};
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

static bool find_change(const OblExample *example, OblChange *change, GError **error) {
    *change = (OblChange){obl_datum_find(example->datum, error), .epoch = example->epoch,
                          .to_epoch = example->to_epoch};
    if (!change->from)
        return false;
    if (!*example->plate)
        return (change->operation =
                    obl_operation_find(example->operation, change->from, NULL, error)) != NULL;
    change->motion = (OblMotion){OBL_MOTION_PLATE, .plate = obl_plate_find(example->plate, error)};
    return change->motion.plate != NULL;
}

bool obl_model_load_example(OblModel *self, const OblExample *example, GError **error) {
    g_autoptr(OblModel) draft = obl_model_new();
    OblChange change;
    obl_model_load(draft, obl_reference_or_default(NULL), &example->origin, &example->point);
    if (*example->datum &&
        !(find_change(example, &change, error) && obl_model_transform(draft, &change, error)))
        return false;
    OblState state = *obl_model_get_state(draft);
    obl_model_set_state(self, &state, NULL);
    return true;
}

static bool shows_shift(OblModel *self, const OblExample *example) {
    const OblShift *shift = obl_model_get_last_shift(self);
    return shift && shift->change.from == obl_datum_find(example->datum, NULL) &&
           shift->change.to_epoch == example->to_epoch &&
           obl_ecef_distance(
               shift->before,
               obl_solve(&shift->change.ellipsoid, NULL, example->point.position).ecef) < 1e-3;
}

bool obl_model_shows_example(OblModel *self, const OblExample *example) {
    if (*example->datum)
        return shows_shift(self, example);
    const OblSolution *solution = obl_model_get_solution(self);
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblEcef place = obl_solve(&wgs84, NULL, example->point.position).ecef;
    return obl_ellipsoid_equal(&solution->ellipsoid, &wgs84) &&
           MIN(obl_ecef_distance(place, solution->ecef),
               obl_ecef_distance(place, obl_ecef_from_geodetic(&wgs84, solution->origin))) < 1e-3;
}
