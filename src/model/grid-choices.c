#include "grid-choices.h"

#include "catalogue.h"
#include "display-numbers.h"
#include "grid-values.h"
#include "identify.h"
#include "intern.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAX_ROWS 40
/* Of a box's width and height. Its rim often lies in the next country. */
#define RIM_SHARE 0.1

/* How the names of grids in everyday use begin. Where several cover a place, the earlier leads. */
static const char *const COMMON[] = {
    "OSGB36 / British National Grid",
    "IRENET95 / Irish Transverse",
    "CH1903+ / LV95",
    "Amersfoort / RD New",
    "RGF93 v1 / Lambert-93",
    "SWEREF99 TM",
    "ETRS89 / TM35FIN",
    "ETRF2000-PL / CS92",
    "ETRS89 / UTM zone",
    "NAD83(2011) /",
    "NAD83 /",
    "NAD83(CSRS) /",
    "GDA2020 / MGA",
    "GDA94 / MGA",
    "NZGD2000 / New Zealand Transverse",
    "CGCS2000 /",
    "JGD2011 /",
    "SIRGAS 2000 / UTM",
    "Hartebeesthoek94 /",
    "DHDN / 3-degree Gauss-Kruger",
    "MGI / Austria",
    "BD72 / Belgian Lambert 72",
    "S-JTSK / Krovak East North",
    "CH1903 / LV03",
    "WGS 84 / UTM zone",
};
#define N_COMMON ((int)G_N_ELEMENTS(COMMON))

/* Its place in COMMON, or N_COMMON. Variants with other axes, as in "(N-E)", are not common. */
static int commonness(const char *name) {
    bool is_variant = strstr(name, "E-N") || strstr(name, "N-E") || strstr(name, "N-zE");
    for (int i = 0; i < N_COMMON && !is_variant; i++)
        if (g_str_has_prefix(name, COMMON[i]))
            return i;
    return N_COMMON;
}

static bool is_on_rim(const OblArea *area, OblGeodetic place) {
    double across = fmod(place.lon - area->west + 720, 360) / obl_area_width(area),
           up = (place.lat - area->south) / (area->north - area->south);
    return fmax(fabs(across - 0.5), fabs(up - 0.5)) > 0.5 - RIM_SHARE;
}

typedef struct {
    const OblEntry *entry;
    bool is_named, covers;
    int rank; /* the lower, the better */
} Ranked;

static Ranked rank(const OblEntry *entry, const char *words, OblGeodetic near) {
    Ranked ranked = {entry,
                     g_ascii_strcasecmp(words, entry->name) == 0 ||
                         g_ascii_strcasecmp(words, entry->code) == 0 ||
                         g_str_equal(words, strchr(entry->code, ':') + 1),
                     obl_area_holds(&entry->area, near.lat, near.lon, 0), commonness(entry->name)};
    if (ranked.rank == N_COMMON)
        ranked.rank = 2 * N_COMMON;
    else if (!ranked.covers)
        ranked.rank = 0; /* elsewhere, the words alone order the common ones */
    else if (is_on_rim(&entry->area, near))
        ranked.rank += N_COMMON;
    ranked.rank = ranked.is_named ? -1 : ranked.rank + (ranked.covers ? 0 : 3 * N_COMMON);
    return ranked;
}

static int by_rank(gconstpointer first, gconstpointer second) {
    return ((const Ranked *)first)->rank - ((const Ranked *)second)->rank;
}

static OblChoice choice_of(const OblGrid *grid, const char *group) {
    GString *facts = g_string_new(NULL);
    if (grid->code)
        g_string_append_printf(facts, "%s · ", grid->code);
    g_string_append(facts, grid->unit_symbol);
    const char *where = grid->area_name                  ? grid->area_name
                        : grid->kind == OBL_GRID_DEFINED ? grid->id
                                                         : _("On the datum of the point");
    g_string_append_printf(facts, " · %s", where);
    return (OblChoice){group, g_strdup(grid->name), g_string_free(facts, FALSE), .system = grid,
                       .unit = grid->unit};
}

static void add_reading(OblChoices *choices, const OblGridMatch *match, const char *group) {
    const OblGrid *grid = match->position.grid;
    OblChoice choice = choice_of(grid, group);
    const char *unit = match->unit == grid->unit ? grid->unit_symbol
                       : match->unit == 1        ? obl_unit_symbol(OBL_UNIT_M)
                       : match->unit == obl_unit_size(OBL_UNIT_FT)
                           ? obl_unit_symbol(OBL_UNIT_FT)
                           : obl_unit_symbol(OBL_UNIT_US_FT);
    choice.north_first = match->north_first;
    choice.unit = match->unit;
    choice.remark = g_strdup_printf(
        _("%s, then %s, in %s: %s from the current point"), _(grid->axes[match->north_first].name),
        _(grid->axes[!match->north_first].name), unit, obl_prose_distance(match->distance).text);
    g_array_append_val(choices->rows, choice);
}

/* A row for each order that puts the numbers in the grid's area. Returns whether there is one. */
static bool add_readings(OblChoices *choices, const OblGrid *grid, const char *group,
                         const OblGridQuestion *question) {
    const OblReference *reference = &question->reference;
    const double *numbers = question->numbers;
    guint before = choices->rows->len;
    for (int north_first = 0; north_first < 2; north_first++) {
        OblGridMatch match = {{OBL_FRAME_GRID, {numbers[north_first], numbers[!north_first]}, grid},
                              north_first,
                              grid->unit};
        double *easting = &match.position.value[0];
        *easting -= obl_grid_zone_prefix(grid, *easting) * 1e6;
        if (!obl_is_inside_grid(&match.position, reference))
            continue;
        OblGeodetic below = {question->near.lat, question->near.lon, 0};
        match.distance = obl_ecef_distance(obl_reference_solve(reference, match.position).ecef,
                                           obl_ecef_from_geodetic(&reference->ellipsoid, below));
        add_reading(choices, &match, group);
    }
    return choices->rows->len > before;
}

static bool is_listed(const OblChoices *choices, const OblGrid *grid) {
    for (guint i = 0; i < choices->rows->len; i++)
        if (g_array_index(choices->rows, OblChoice, i).system == grid)
            return true;
    return false;
}

static void add_grid(OblChoices *choices, const OblGrid *grid, const char *group,
                     const OblGridQuestion *question) {
    if (!grid || is_listed(choices, grid))
        return;
    if (question->has_numbers &&
        (grid->kind == OBL_GRID_AUTOMATIC || add_readings(choices, grid, group, question)))
        return;
    OblChoice choice = choice_of(grid, group);
    if (question->has_numbers)
        choice.remark = g_strdup(_("The numbers lie outside its area"));
    g_array_append_val(choices->rows, choice);
}

static void add_entry(OblChoices *choices, const OblEntry *entry, const char *group,
                      const OblGridQuestion *question) {
    g_autoptr(GError) error = NULL;
    const OblGrid *grid = obl_grid_find(entry->code, &error);
    if (grid) {
        add_grid(choices, grid, group, question);
        return;
    }
    OblChoice choice = {group, g_strdup(entry->name),
                        g_strconcat(entry->code, " · ", entry->area_name, NULL),
                        .refusal = g_strdup(error->message)};
    g_array_append_val(choices->rows, choice);
}

static void note(OblChoices *choices, const char *text) {
    if (!choices->note)
        choices->note = g_strdup(text);
}

static void note_more(OblChoices *choices) {
    note(choices, _("There are more grids. Type more words to narrow the list."));
}

static void add_found(OblChoices *choices, const char *words, const OblGridQuestion *question) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) entries =
        obl_catalogue_search(words, OBL_ENTRY_GRID, &question->near, &error);
    if (!entries) {
        note(choices, error->message);
        return;
    }
    g_autoptr(GArray) order = g_array_sized_new(FALSE, FALSE, sizeof(Ranked), entries->len);
    for (guint i = 0; i < entries->len; i++) {
        Ranked ranked = rank(entries->pdata[i], words, question->near);
        g_array_append_val(order, ranked);
    }
    g_array_sort(order, by_rank); /* stable, so the catalogue's order breaks ties */
    for (guint i = 0; i < MIN(order->len, MAX_ROWS); i++) {
        const Ranked *ranked = &g_array_index(order, Ranked, i);
        add_entry(choices, ranked->entry,
                  ranked->is_named ? NULL
                  : ranked->covers ? _("Covering the Point")
                                   : _("Elsewhere"),
                  question);
    }
    if (order->len > MAX_ROWS)
        note_more(choices);
}

static void add_matches(OblChoices *choices, const OblGridQuestion *question) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) matches =
        obl_identify_grid(question->numbers, &question->reference, question->near, &error);
    if (!matches || matches->len == 0) {
        note(choices, error ? error->message
                            : _("No grid puts these numbers near the current point. Search for "
                                "theirs by name, code, country or state."));
        return;
    }
    for (int pass = 0; pass < 2; pass++) {
        for (guint i = 0; i < matches->len && choices->rows->len < MAX_ROWS; i++) {
            const OblGridMatch *match = &g_array_index(matches, OblGridMatch, i);
            if ((commonness(match->position.grid->name) == N_COMMON) == pass)
                add_reading(choices, match, pass ? _("Rarer Grids") : _("Common Grids"));
        }
    }
    if (matches->len > 1)
        note(choices, _("Grids that fit alike can be hundreds of metres apart. Only the source of "
                        "the numbers can tell which it is."));
}

static void add_suggestions(OblChoices *choices, const OblGridQuestion *question) {
    if (question->has_numbers)
        add_matches(choices, question);
    for (const char *const *id = question->recent; *id; id++)
        add_grid(choices, obl_grid_find(*id, NULL), _("Recent"), question);
    if (question->has_numbers)
        return;
    add_grid(choices, obl_grid_automatic(), _("Worldwide"), question);
    add_found(choices, "", question);
}

OblChoices *obl_grid_choices(const char *text, const OblGridQuestion *question) {
    OblChoices *choices = obl_choices_new();
    g_autofree char *words = g_strstrip(g_strdup(text));
    if (!*words) {
        add_suggestions(choices, question);
        return choices;
    }
    g_autoptr(GError) error = NULL;
    bool is_definition = strpbrk(words, "=[") != NULL;
    if (is_definition || strchr(words, ':') || g_ascii_strncasecmp(words, "utm", 3) == 0)
        add_grid(choices, obl_grid_find(words, &error), NULL, question);
    if (g_str_match_string(words, obl_grid_automatic()->name, TRUE) ||
        g_str_match_string(words, "MGRS USNG UPS", FALSE))
        add_grid(choices, obl_grid_automatic(), NULL, question);
    if (!is_definition)
        add_found(choices, words, question);
    if (choices->rows->len == 0)
        note(choices,
             error ? error->message : _("No grid has these words in its name, code or area."));
    return choices;
}

OblGridQuestion obl_grid_question(OblModel *model, const double *numbers) {
    OblGridQuestion question = {*obl_model_get_reference(model),
                                obl_model_get_solution(model)->geodetic,
                                .has_numbers = numbers != NULL};
    for (int i = 0; obl_recent_grids(model)[i]; i++)
        question.recent[i] = obl_intern(obl_recent_grids(model)[i]);
    if (numbers)
        memcpy(question.numbers, numbers, sizeof question.numbers);
    return question;
}
