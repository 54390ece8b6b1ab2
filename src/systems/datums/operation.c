#include "operation.h"

#include "intern.h"
#include "legs.h"
#include "proj-library.h"

#include <glib/gi18n.h>
#include <math.h>

#define OWN_PREFIX "helmert:"
static const char *const CONVENTIONS[] = {"position-vector", "coordinate-frame"};

/* Systems that are a family of frames, and by how many metres those differ, as EPSG states it. WGS
 * 84 is kept aligned to the ITRF. */
static const struct {
    const char *system, *frames;
    double accuracy;
} FAMILIES[] = {{"ETRS89", "ETRF", 0.1}, {"WGS 84", "WGS 84 (G", 2}, {"WGS 84", "ITRF", 2}};

/* Whether a point on the one may enter a leg that starts on the other. */
static bool joins(OblOperation *operation, const OblDatum *first, const OblDatum *second) {
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(FAMILIES) && first != second; i++) {
        const OblDatum *frame = i % 2 ? first : second, *system = i % 2 ? second : first;
        if (g_str_has_prefix(frame->name, FAMILIES[i / 2].frames) &&
            g_str_equal(system->name, FAMILIES[i / 2].system)) {
            operation->realisation = frame;
            operation->realised = system;
            operation->accuracy += FAMILIES[i / 2].accuracy;
            return true;
        }
    }
    return first == second;
}

static void sum_up(OblOperation *operation) {
    g_autoptr(GString) codes = g_string_new(NULL), name = g_string_new(NULL);
    operation->is_null = true;

    for (int i = 0; i < operation->n_legs; i++) {
        const OblLeg *leg = operation->legs[i].leg;
        bool backwards = operation->legs[i].backwards;
        g_string_append_printf(codes, "%s%s%s", i ? " + " : "", backwards ? "inverse " : "",
                               leg->code ? leg->code : "Helmert");
        g_string_append(name, i ? " + " : "");
        g_string_append_printf(name, backwards ? _("%s, backwards") : "%s", leg->name);
        operation->accuracy += leg->accuracy;
        operation->is_null &= leg->kind == OBL_LEG_NULL;
        operation->needs_epoch |= leg->kind == OBL_LEG_HELMERT && leg->helmert.epoch != 0;
        operation->keeps_height |= leg->keeps_height;
        operation->missing_file = leg->lacks_grid_file ? leg->grid_file : operation->missing_file;
    }
    operation->codes = obl_intern(operation->n_legs ? codes->str : OBL_NO_LEGS);
    operation->name = obl_intern(operation->n_legs ? name->str : _("No transformation"));
}

/* `draft` has its id, datums and legs, and what joins() adds. */
static const OblOperation *intern(OblOperation draft) {
    static GHashTable *known;
    OBL_PROJ_LOCKED;
    if (!known)
        known = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree char *key =
        g_strdup_printf("%p %p %d %s", (const void *)draft.from, (const void *)draft.to,
                        draft.legs[0].backwards, draft.id);
    OblOperation *operation = g_hash_table_lookup(known, key);
    if (!operation) {
        operation = g_memdup2(&draft, sizeof draft);
        operation->id = obl_intern(draft.id);
        sum_up(operation);
        g_hash_table_insert(known, g_steal_pointer(&key), operation);
    }
    return operation;
}

static const char *own_name(const OblHelmert *helmert) {
    if (obl_ecef_length(helmert->values.rotation) == 0)
        return _("Own Helmert parameters");
    return helmert->convention == OBL_COORDINATE_FRAME
               ? _("Own Helmert parameters (coordinate frame)")
               : _("Own Helmert parameters (position vector)");
}

static const OblOperation *from_helmert(const OblHelmert *helmert, bool backwards,
                                        const OblDatum *from, const OblDatum *to) {
    static GHashTable *legs;
    const OblHelmertValues *values = &helmert->values;
    const double numbers[] = {values->translation.x, values->translation.y, values->translation.z,
                              values->rotation.x,    values->rotation.y,    values->rotation.z,
                              values->scale};
    g_autoptr(GString) id = g_string_new(OWN_PREFIX);
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        char digits[G_ASCII_DTOSTR_BUF_SIZE];
        g_ascii_formatd(digits, sizeof digits, "%.15g", numbers[i]);
        g_string_append_printf(id, "%s,",
                               g_ascii_strtod(digits, NULL) == numbers[i]
                                   ? digits
                                   : g_ascii_dtostr(digits, sizeof digits, numbers[i]));
    }
    g_string_append(id, CONVENTIONS[helmert->convention]);
    OBL_PROJ_LOCKED;
    if (!legs)
        legs = g_hash_table_new(g_str_hash, g_str_equal);
    OblLeg *leg = g_hash_table_lookup(legs, id->str);
    if (!leg) {
        leg = g_memdup2(&(OblLeg){OBL_LEG_HELMERT, NULL, own_name(helmert), "Helmert",
                                  .accuracy = NAN, OBL_WHOLE_WORLD, "", *helmert},
                        sizeof *leg);
        g_hash_table_insert(legs, g_strdup(id->str), leg);
    }
    g_string_append(id, backwards ? ",inverse" : "");
    return intern(
        (OblOperation){id->str, .from = from, .to = to, .n_legs = 1, .legs = {{leg, backwards}}});
}

const OblOperation *obl_operation_from_helmert(const OblHelmertValues *values,
                                               OblRotationConvention convention,
                                               const OblDatum *from, const OblDatum *to) {
    return from_helmert(&(OblHelmert){*values, .convention = convention}, false, from, to);
}

static const OblOperation *find_own(const char *text, const OblDatum *from, const OblDatum *to) {
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    double value[7];
    if (g_strv_length(parts) < 8 ||
        !g_strv_contains((const char *const[]){CONVENTIONS[0], CONVENTIONS[1], NULL}, parts[7]))
        return NULL;
    for (int i = 0; i < 7; i++) {
        char *end;
        if (!isfinite(value[i] = g_ascii_strtod(parts[i], &end)) || *end)
            return NULL;
    }
    OblHelmert helmert = {
        {{value[0], value[1], value[2]}, {value[3], value[4], value[5]}, value[6]},
        .convention = g_str_equal(parts[7], CONVENTIONS[1])};
    return from_helmert(&helmert, parts[8] != NULL, from, to);
}

/* Turns each leg so that it starts where the last one ended. */
static bool chain(OblOperation *draft, const OblDatum *from, const OblDatum *to) {
    const OblDatum *at = draft->from = from;
    draft->realisation = draft->realised = NULL;
    draft->accuracy = 0;
    for (int i = 0; i < draft->n_legs; i++) {
        const OblLeg *leg = draft->legs[i].leg;
        bool backwards = draft->legs[i].backwards =
            at != leg->from && (at == leg->to || !joins(&(OblOperation){0}, at, leg->from));
        if (!joins(draft, at, backwards ? leg->to : leg->from))
            return false;
        at = backwards ? leg->from : leg->to;
    }
    draft->to = to ? to : at;
    return joins(draft, at, draft->to);
}

static bool chain_from_any_end(OblOperation *draft, const OblDatum *from, const OblDatum *to) {
    if (from || draft->n_legs == 0)
        return from && chain(draft, from, to);
    return chain(draft, draft->legs[0].leg->from, to) || chain(draft, draft->legs[0].leg->to, to);
}

const OblOperation *obl_operation_find(const char *text, const OblDatum *from, const OblDatum *to,
                                       GError **error) {
    const OblOperation *own =
        g_str_has_prefix(text, OWN_PREFIX) ? find_own(text + strlen(OWN_PREFIX), from, to) : NULL;
    if (own)
        return own;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    if (!g_regex_match_simple("^(?:" OBL_NO_LEGS
                              "|(?:\\s*\\+?\\s*(?:inverse )?(?:epsg:)?\\d{4,6}){1,4})\\s*$",
                              valid, G_REGEX_CASELESS, 0)) {
        (void)obl_system_fail(error, FAILED,
                              _("“%s” is no operation; give a code such as EPSG:1314"), valid);
        return NULL;
    }
    OblOperation draft = {0};
    g_autoptr(GString) id = g_string_new(NULL);
    for (const char *at = valid; (at = strpbrk(at, "0123456789")) && draft.n_legs < OBL_MAX_LEGS;
         at += strspn(at, "0123456789")) {
        g_autofree char *number = g_strndup(at, strspn(at, "0123456789"));
        if (!(draft.legs[draft.n_legs++].leg = obl_leg_find(number, error)))
            return NULL;
        g_string_append_printf(id, "%sEPSG:%s", id->len ? "+" : "", number);
    }
    draft.id = id->len ? id->str : OBL_NO_LEGS;
    if (chain_from_any_end(&draft, from, to))
        return intern(draft);
    (void)obl_system_fail(error, FAILED, _("The operation “%s” does not lead from %s to %s"),
                          draft.n_legs ? draft.legs[0].leg->name : valid, from ? from->name : "…",
                          to ? to->name : "…");
    return NULL;
}

char *obl_user_grid_folder(void) {
    OBL_PROJ_LOCKED;
    return g_filename_display_name(
        PROJ(proj_context_get_user_writable_directory)(obl_proj_context(), 0));
}

const OblOperation *obl_operation_reversed(const OblOperation *operation) {
    if (operation->n_legs == 1 && !operation->legs[0].leg->code)
        return from_helmert(&operation->legs[0].leg->helmert, !operation->legs[0].backwards,
                            operation->to, operation->from);
    g_autoptr(GString) id = g_string_new(operation->n_legs ? NULL : OBL_NO_LEGS);
    for (int i = operation->n_legs - 1; i >= 0; i--)
        g_string_append_printf(id, "%s%s", id->len ? "+" : "", operation->legs[i].leg->code);
    return obl_operation_find(id->str, operation->to, operation->from, NULL);
}

bool obl_operation_covers(const OblOperation *operation, double lat, double lon) {
    for (int i = 0; i < operation->n_legs; i++)
        if (!obl_area_holds(&operation->legs[i].leg->area, lat, lon, 0))
            return false;
    return true;
}

bool obl_operation_run(const OblOperation *operation, OblEcef point, double epoch,
                       OblEcef after[OBL_MAX_LEGS], GError **error) {
    g_autofree char *folder = operation->missing_file ? obl_user_grid_folder() : NULL;
    if (folder)
        return obl_system_fail(error, FAILED, _("%s needs the grid file %s; put it into %s"),
                               operation->codes, operation->missing_file, folder);
    if (operation->needs_epoch && epoch == 0)
        return obl_system_fail(error, NO_EPOCH,
                               _("The way from %s to %s changes with time, so it needs the point’s "
                                 "epoch; give it with --epoch"),
                               operation->from->name, operation->to->name);
    for (int i = 0; i < operation->n_legs; i++) {
        const OblLeg *leg = operation->legs[i].leg;
        if (!obl_leg_run(leg, operation->legs[i].backwards, epoch, &point))
            return obl_system_fail(error, OUTSIDE,
                                   _("The point is outside the shift grid of the operation “%s”"),
                                   leg->name);
        after[i] = point;
    }
    return true;
}
