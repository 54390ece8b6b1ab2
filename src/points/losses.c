#include "losses.h"

#include "refusal.h"

#include <glib/gi18n.h>

static const struct {
    OblLoss loss;
    const char *id, *text;
} LOSSES[] = {
    {OBL_LOSS_FORMAT, "format",
     N_("The output would replace the input and lose its format or structure, so "
        "nothing was written")},
    {OBL_LOSS_BAD_ROWS, "bad-rows",
     N_("The output would replace the input and lose its bad rows, so nothing was written")},
    {OBL_LOSS_SHAPES, "shapes",
     N_("The output would replace the input and lose its lines, polygons or groups of points, so "
        "nothing was written")},
    {OBL_LOSS_MEMBERS, "members",
     N_("The output would replace the input and lose members that are neither positions nor "
        "properties, so nothing was written")},
    {OBL_LOSS_COLUMNS, "columns",
     N_("The output would replace the input and lose some of its columns, so nothing was written")},
    {OBL_LOSS_SYSTEM, "system",
     N_("The output would replace the input and lose the reference system that it names, so "
        "nothing was written")},
    {OBL_LOSS_TYPES, "types",
     N_("The output would replace the input and lose its ids and the types of its values, so "
        "nothing was written")},
    {OBL_LOSS_HEIGHT_KIND, "height-kind",
     N_("The output would replace the input and lose which of its heights are missing or above sea "
        "level, so nothing was written")},
    {OBL_LOSS_COMMENTS, "comments",
     N_("The output would replace the input and lose its comments, so nothing was written")},
    {OBL_LOSS_UNKNOWN, "unknown",
     N_("The output would replace the input, which may hold more than these points, so nothing was "
        "written")},
};

bool obl_require_no_loss(unsigned losses, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(LOSSES); i++)
        if (losses & LOSSES[i].loss)
            return obl_refuse(error, INVALID, "%s", _(LOSSES[i].text));
    return true;
}

char *obl_losses_ids(unsigned losses) {
    GString *ids = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(LOSSES); i++)
        if (losses & LOSSES[i].loss)
            g_string_append_printf(ids, "%s%s", ids->len ? "," : "", LOSSES[i].id);
    return g_string_free(ids, FALSE);
}

unsigned obl_losses_from_ids(const char *ids) {
    g_auto(GStrv) words = g_strsplit(ids, ",", -1);
    unsigned losses = 0;
    for (char **word = words; *word; word++) {
        OblLoss loss = OBL_LOSS_UNKNOWN;
        for (size_t i = 0; i < G_N_ELEMENTS(LOSSES); i++)
            if (g_str_equal(*word, LOSSES[i].id))
                loss = LOSSES[i].loss;
        losses |= loss;
    }
    return losses;
}
