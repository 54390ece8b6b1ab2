#include "destinations.h"

#include "display-numbers.h"
#include "find.h"
#include "point-uncertainty.h"
#include "read.h"
#include "stated-datum.h"

#include <glib/gi18n.h>

#define MOST_TOWNS 12

static char *place_text(OblGeodetic place, OblFormat format) {
    format.precision = MIN(format.precision, 1);
    return g_strconcat(obl_prose_value(OBL_KIND_LATITUDE, place.lat, &format).text, "   ",
                       obl_prose_value(OBL_KIND_LONGITUDE, place.lon, &format).text, NULL);
}

/* Returns the reason if the text is no position. */
static GError *add_position(OblChoices *choices, const char *text,
                            const OblDestinationQuestion *question) {
    OblReadOptions options = {.angles = question->format.angles,
                              .lengths = question->format.lengths,
                              .reference = &question->reference};
    OblReading reading;
    OblSolution solution;
    OblChoice choice = {0};
    g_autoptr(GError) error = NULL;
    if (obl_find_position(text, &options, &reading, NULL, &error) &&
        obl_reference_locate(&question->reference, reading.position, &solution, &error)) {
        g_autofree char *form = obl_reading_describe(&reading);
        choice.title = place_text(solution.geodetic, question->format);
        choice.facts = g_strdup_printf(_("Read as %s."), form);
        /* Another datum will be obeyed. */
        choice.remark = obl_reading_notes_text(&reading, ~(unsigned)OBL_NOTE_OTHER_SYSTEM);
    } else if (g_error_matches(error, OBL_READ_ERROR, OBL_READ_ERROR_GRID) &&
               obl_read_grid_numbers(text, &reading, NULL)) {
        choice.title = g_strdup(_("A Position on a Map Grid…"));
        choice.facts = g_strdup(_("Choose the grid next"));
    } else {
        return g_steal_pointer(&error);
    }
    g_array_append_val(choices->rows, choice);
    return NULL;
}

static void add_town(OblChoices *choices, const OblPlace *town) {
    OblNameLanguage language = obl_name_language();
    OblChoice choice = {.title = g_strdup(town->names[language]),
                        .facts = obl_town_whereabouts(town, language),
                        .system = town};
    g_array_append_val(choices->rows, choice);
}

OblChoices *obl_destinations(const char *text, gconstpointer question) {
    OblChoices *choices = obl_choices_new();
    const OblPlace *towns[MOST_TOWNS];
    guint n_towns = obl_find_towns(text, towns, MOST_TOWNS);
    if (!text[strspn(text, " \t")]) {
        choices->note =
            g_strdup_printf("%s\n\n%s\n48°51′30″N 2°17′40″E\n31U 448252 5411955",
                            _("Type a town, or a position in any notation"), _("Paris, Texas"));
        return choices;
    }
    g_autoptr(GError) refusal = add_position(choices, text, question);
    for (guint i = 0; i < MIN(n_towns, MOST_TOWNS); i++)
        add_town(choices, towns[i]);

    const char *assumed = _("A town’s height is assumed to be 0.");
    if (n_towns > MOST_TOWNS)
        choices->note = g_strjoin(" ", assumed, _("More match; add a region or country."), NULL);
    else if (n_towns > 0)
        choices->note = g_strdup(assumed);
    else if (refusal && strpbrk(text, "0123456789"))
        choices->note = g_strdup(refusal->message);
    else if (refusal)
        choices->note = g_strdup(_("No such town is listed. The list has those of 15 000 people or "
                                   "more; try a larger one nearby."));
    return choices;
}

char *obl_model_go_to_town(OblModel *self, const OblPlace *town) {
    OblReading reading = {obl_position_from_geodetic((OblGeodetic){town->lat, town->lon, 0}),
                          .notes = OBL_NOTE_NO_HEIGHT, .system = obl_system_named("WGS 84")};
    if (!obl_system_is_on(reading.system, &obl_model_get_reference(self)->ellipsoid))
        reading.notes |= OBL_NOTE_OTHER_SYSTEM;
    bool had_uncertainty = obl_model_get_uncertainty(self)->along;
    g_autofree char *shifted = NULL;
    obl_model_take_stated(self, &reading, false, &shifted, NULL); /* only an origin is refused */

    OblNameLanguage language = obl_name_language();
    GString *message = g_string_new(NULL);
    g_string_printf(message, _("%s: the height is assumed to be 0."), town->names[language]);
    g_autofree char *other_system = obl_reading_notes_text(&reading, OBL_NOTE_OTHER_SYSTEM);
    const char *remarks[] = {shifted, other_system,
                             had_uncertainty ? _("The former point’s uncertainty was removed.")
                                             : NULL};
    for (size_t i = 0; i < G_N_ELEMENTS(remarks); i++)
        if (remarks[i])
            g_string_append_printf(message, " %s", remarks[i]);
    return g_string_free(message, FALSE);
}
