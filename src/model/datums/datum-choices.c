#include "datum-choices.h"

#include "catalogue.h"
#include "display-numbers.h"
#include "shift-text.h"

#include <glib/gi18n.h>

#define MOST_DATUMS 40

/* WGS 84, ITRF2020, ITRF2014, ETRS89, NAD83(2011) and GDA2020. */
static const char *const USUAL[] = {"EPSG:4326", "EPSG:9990", "EPSG:9000",
                                    "EPSG:4258", "EPSG:6318", "EPSG:7844"};

static void add_datum(OblChoices *choices, const char *group, const OblDatum *datum) {
    for (guint i = 0; i < choices->rows->len; i++)
        if (g_array_index(choices->rows, OblChoice, i).system == datum)
            return;
    if (!datum)
        return;
    OblChoice row = {group, g_strdup(datum->name),
                     g_strjoin(" · ", datum->code, obl_ellipsoid_title(&datum->ellipsoid),
                               datum->area_name, NULL),
                     datum->is_dynamic ? g_strdup(_("Its coordinates need an epoch.")) : NULL,
                     .system = datum};
    g_array_append_val(choices->rows, row);
}

OblChoices *obl_datum_choices(const char *words, const OblGeodetic *near) {
    OblChoices *choices = obl_choices_new();
    bool has_words = words[strspn(words, " ")];
    g_autoptr(GError) error = NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(USUAL) && !has_words; i++)
        add_datum(choices, _("Usual"), obl_datum_find(USUAL[i], NULL));
    if (has_words) {
        add_datum(choices, NULL, obl_datum_find(words, NULL));
        choices->note = obl_datum_stand_in_remark(words);
    }
    g_autoptr(GPtrArray) entries = obl_catalogue_search(words, OBL_ENTRY_DATUM, near, &error);
    for (guint i = 0; entries && i < MIN(entries->len, MOST_DATUMS); i++)
        add_datum(choices, has_words ? NULL : _("Covering the Point"),
                  obl_datum_find(((const OblEntry *)entries->pdata[i])->code, NULL));
    if (choices->note)
        return choices;
    if (!entries)
        choices->note = g_strdup(error->message);
    else if (choices->rows->len == 0)
        choices->note = g_strdup(_("No datum matches these words."));
    else if (entries->len > MOST_DATUMS)
        choices->note = g_strdup(_("There are more; type a name, a code or a country."));
    return choices;
}

char *obl_shift_trouble_text(const GError *error) {
    if (g_error_matches(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_NO_EPOCH))
        return g_strdup(_("This shift changes with time, so it needs the point’s epoch."));
    /* What follows a semicolon there is advice on the command line's options. */
    const char *option = strstr(error->message, " --"),
               *advice =
                   option ? g_strrstr_len(error->message, option - error->message, ";") : NULL;
    g_autofree char *cause = advice ? g_strndup(error->message, (gsize)(advice - error->message))
                                    : g_strdup(error->message);
    return obl_prose_sentence(cause);
}

static void add_operation(OblChoices *choices, const OblOperationQuestion *question,
                          const OblOperation *operation, const char *title) {
    OblChange change = question->change;
    change.operation = operation;
    OblShift shift;
    g_autoptr(GError) error = NULL;
    OblChoice row = {.system = operation};
    if (obl_shift_point(&change, question->point, &shift, &error)) {
        g_autofree char *cautions = obl_shift_cautions(&shift);
        g_autofree char *size = g_strdup_printf(
            _("%s east, %s north and %s up."), obl_prose_metres(shift.enu.e, 3).text,
            obl_prose_metres(shift.enu.n, 3).text, obl_prose_metres(shift.enu.u, 3).text);
        row.remark = g_strjoin(" ", size, cautions, NULL);
    } else if (error->code == OBL_SYSTEM_ERROR_NO_EPOCH || !operation) {
        row.remark = obl_shift_trouble_text(error);
    } else {
        row.refusal = obl_shift_trouble_text(error);
    }
    row.title = title ? g_strdup(title) : obl_operation_text(operation);
    const OblLeg *leg = operation && operation->n_legs > 0 ? operation->legs[0].leg : NULL;
    row.facts = leg && leg->code ? g_strjoin(" · ", leg->grid_file ? _("Shift grid") : leg->method,
                                             leg->area_name, NULL)
                : operation      ? obl_operation_text(operation)
                                 : g_strdup(_("The most accurate one that can run"));
    g_array_append_val(choices->rows, row);
}

static void add_helmert(OblChoices *choices, const OblOperationQuestion *question,
                        const OblHelmertValues *values) {
    const OblDatum *from = question->change.from, *to = question->change.to;
    bool rotates = obl_ecef_length(values->rotation) > 0;
    add_operation(
        choices, question, obl_operation_from_helmert(values, OBL_POSITION_VECTOR, from, to),
        rotates ? _("Your parameters, position vector convention") : _("Your parameters"));
    if (rotates)
        add_operation(choices, question,
                      obl_operation_from_helmert(values, OBL_COORDINATE_FRAME, from, to),
                      _("Your parameters, coordinate frame convention"));
}

OblChoices *obl_operation_choices(const char *words, const OblOperationQuestion *question) {
    OblChoices *choices = obl_choices_new();
    const OblChange *change = &question->change;
    OblHelmertValues values;
    g_autoptr(GError) error = NULL;
    if (obl_read_helmert(words, &values, &error)) {
        add_helmert(choices, question, &values);
        return choices;
    }
    if (!*words)
        add_operation(choices, question, NULL, _("The best for the place"));
    OblGeodetic place = obl_geodetic_from_ecef(&change->ellipsoid, question->point);
    g_autoptr(GPtrArray) known =
        change->from && change->to && change->from != change->to
            ? obl_operations_at(change->from, change->to, place.lat, place.lon)
            : g_ptr_array_new();
    for (guint i = 0; i < known->len; i++) {
        g_autofree char *text = obl_operation_text(known->pdata[i]);
        if (g_str_match_string(words, text, TRUE))
            add_operation(choices, question, known->pdata[i], NULL);
    }
    const OblOperation *named =
        choices->rows->len == 0 ? obl_operation_find(words, change->from, change->to, NULL) : NULL;
    if (named)
        add_operation(choices, question, named, NULL);
    bool is_numbers = choices->rows->len == 0 && strchr("+-0123456789", *words);
    choices->note =
        g_strdup(is_numbers ? error->message
                            : _("For your own Helmert parameters, type TX TY TZ in "
                                "metres, then RX RY RZ in arcseconds and the scale in ppm."));
    return choices;
}
