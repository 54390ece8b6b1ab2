#include "datum-finding.h"

#include "mistakes.h"

#include <glib/gi18n.h>
#include <math.h>

/* Findings whose costs are closer than this cannot be told apart. */
#define EQUAL_COST 1.5
#define MOST_RIVALS 3
#define METRES_PER_DEGREE 111e3

static const char *id_of(const OblFinding *finding) {
    if (finding->kind >= OBL_FOUND_DATUM_AT_EPOCH)
        return "epoch";
    return finding->kind >= OBL_FOUND_DATUM_OTHER_SIGN ? "helmert-convention" : "datum";
}

/* With the epoch fitted, the ITRFs are too alike to name one that the user has not. */
static const char *name_of(const OblFinding *finding, const OblDatum *datum) {
    if (!datum)
        return _("another datum");
    bool is_any = finding->is_solved && datum != finding->inquiry->setup->reference.datum &&
                  g_str_has_prefix(datum->name, "ITRF");
    return is_any ? "ITRF" : datum->name;
}

static char *datum_clause(const OblFinding *finding) {
    const OblRoute *route = &finding->route;
    const char *side = finding->inquiry->name, *other = finding->inquiry->side ? "A" : "B",
               *far = name_of(finding, route->far), *home = name_of(finding, route->home);
    OblProse epoch = obl_prose_number(finding->time, 1);
    if (finding->is_solved && route->far && route->far->is_dynamic)
        return g_strdup_printf(_("%s is %s at about %s, and %s is %s"), side, far, epoch.text,
                               other, home);
    if (finding->is_solved)
        return g_strdup_printf(_("%s is %s, and %s is %s at about %s"), side, far, other, home,
                               epoch.text);
    if (!route->home)
        return g_strdup_printf(_("%s is on %s"), side, far);
    return g_strdup_printf(finding->is_loose ? _("%s is probably on %s, and %s on %s")
                                             : _("%s is on %s, and %s on %s"),
                           side, far, other, home);
}

static char *clause_of(const OblFinding *finding) {
    const char *side = finding->inquiry->name, *far = name_of(finding, finding->route.far),
               *home = name_of(finding, finding->route.home);
    OblProse time = obl_prose_number(fabs(finding->time), 1);
    bool is_later = finding->time > 0;
    switch (finding->kind) {
    case OBL_FOUND_DATUM:
        return datum_clause(finding);
    case OBL_FOUND_BACKWARDS:
        return g_strdup_printf(_("%s was taken to %s with the transformation applied backwards"),
                               side, far);
    case OBL_FOUND_TWICE:
        return g_strdup_printf(_("%s is two shifts away, toward %s: the transformation was applied "
                                 "twice"),
                               side, far);
    case OBL_FOUND_DATUM_OTHER_SIGN:
        return g_strdup_printf(_("%s is on %s, by rotations with the wrong sign: position vector "
                                 "and coordinate frame were confused"),
                               side, far);
    case OBL_FOUND_OTHER_SIGN:
        return finding->route.far && finding->route.home
                   ? g_strdup_printf(_("%s was transformed between %s and %s by rotations with the "
                                       "wrong sign: position vector and coordinate frame were "
                                       "confused"),
                                     side, far, home)
                   : g_strdup_printf(_("%s was transformed by rotations with the wrong sign: "
                                       "position vector and coordinate frame were confused"),
                                     side);
    case OBL_FOUND_DATUM_AT_EPOCH:
        return g_strdup_printf(_("%s is on %s, but was transformed at about %s instead of %s"),
                               side, far, time.text,
                               obl_prose_trimmed(finding->inquiry->setup->reference.epoch, 3).text);
    case OBL_FOUND_OTHER_EPOCH:
        return g_strdup_printf(
            _("%s was transformed between %s and %s at an epoch that is about %s "
              "years off"),
            side, far, home, time.text);
    default:
        return g_strdup_printf(is_later
                                   ? _("%s is about %s years later, on the moving plate “%s”")
                                   : _("%s is about %s years earlier, on the moving plate “%s”"),
                               side, time.text, _(finding->plate->name));
    }
}

/* Other operations between the same datums are no rivals, nor is the same thing said of the other
 * side. */
static bool says_the_same(const OblFinding *first, const OblFinding *second) {
    const char *far = name_of(first, first->route.far);
    bool same_side = first->inquiry == second->inquiry;
    if (first->plate || second->plate)
        return first->plate == second->plate;
    if (g_str_equal(far, name_of(second, second->route.far)))
        return same_side || !first->is_solved || !second->is_solved || first->kind != second->kind;
    return !same_side && g_str_equal(far, name_of(second, second->route.home));
}

static void append_rivals(GString *text, const GArray *findings, const OblFinding *best) {
    const OblFinding *named[MOST_RIVALS + 1] = {best};
    int n_named = 1;
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < findings->len && n_named <= MOST_RIVALS; i++) {
        const OblFinding *rival = &g_array_index(findings, OblFinding, i);
        bool is_new = fabs(rival->cost - best->cost) < EQUAL_COST;
        for (int j = 0; j < n_named; j++)
            is_new = is_new && !says_the_same(named[j], rival);
        if (!is_new)
            continue;
        named[n_named++] = rival;
        g_autofree char *clause = clause_of(rival);
        g_string_append_printf(list, "%s%s", list->len ? "; " : "", clause);
    }
    if (list->len > 0) {
        g_string_append_c(text, ' ');
        g_string_append_printf(text, _("This fits equally well: %s."), list->str);
    }
}

static char *text_of(const GArray *findings, const OblFinding *finding) {
    g_autofree char *clause = clause_of(finding), *codes = obl_route_codes(&finding->route);
    OblProse left = obl_prose_gap(finding->residual, finding->inquiry->setup->unit);
    GString *text = g_string_new(NULL);
    if (finding->plate)
        g_string_printf(text, _("%s; that leaves %s."), clause, left.text);
    else if (finding->is_loose)
        g_string_printf(text,
                        _("%s; with %s, that leaves %s across the ground, as much as "
                          "transformations between them differ."),
                        clause, codes, left.text);
    else
        g_string_printf(text, _("%s; with %s, that leaves %s."), clause, codes, left.text);
    if (finding->left_height && !finding->is_loose)
        g_string_append_printf(text, " %s", _("The height was left as it was."));
    append_rivals(text, findings, finding);
    return g_string_free(text, FALSE);
}

/* In the suspect's frame. Values that are right on their own datum's grid become latitude and
 * longitude instead. */
static OblMeasured correction_of(const OblFinding *finding) {
    OblReference reference = finding->inquiry->setup->reference;
    OblMeasured corrected = finding->inquiry->suspect;
    const OblGrid *grid = reference.grid = corrected.position.grid;
    OblSolution solution =
        obl_reference_solve(&reference, obl_position_from_geodetic(finding->corrected));
    bool is_right = grid && !reference.datum && grid->datum && grid->datum == finding->route.far;
    if (is_right || !obl_reference_express(&reference, &solution, corrected.position.frame,
                                           &corrected.position, NULL)) {
        corrected.position = solution.source;
        for (int axis = 0; axis < 2; axis++)
            corrected.resolution[axis] /= METRES_PER_DEGREE;
    }
    return corrected;
}

static int by_cost(gconstpointer first, gconstpointer second) {
    double difference = ((const OblFinding *)first)->cost - ((const OblFinding *)second)->cost;
    return (difference > 0) - (difference < 0);
}

void obl_list_findings(GArray *findings) {
    g_array_sort(findings, by_cost);
    for (const OblMistake *mistake = OBL_MISTAKES; mistake < OBL_MISTAKES + OBL_MAX_CAUSES;
         mistake++) {
        for (guint i = 0; !mistake->undo && i < findings->len; i++) {
            const OblFinding *finding = &g_array_index(findings, OblFinding, i);
            if (!g_str_equal(id_of(finding), mistake->id) ||
                (finding->is_loose && !g_array_index(findings, OblFinding, 0).is_loose))
                continue;
            OblDiagnosis *diagnosis = finding->inquiry->diagnosis;
            OblCause *cause = &diagnosis->causes[diagnosis->n_causes++];
            *cause = (OblCause){mistake->id,
                                "",
                                finding->residual,
                                finding->inquiry->side,
                                correction_of(finding),
                                mistake->rarity + finding->cost,
                                *finding};
            cause->slip.inquiry = NULL;
            g_autofree char *text = text_of(findings, finding);
            obl_copy_sentences(cause->text, text, sizeof cause->text);
            break;
        }
    }
}
