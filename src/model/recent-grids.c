#include "recent-grids.h"

#define RECENT_KEY "obl-recent-grids"

const char *const *obl_recent_grids(OblModel *model) {
    static const char *const NONE[] = {NULL};
    const char *const *ids = g_object_get_data(G_OBJECT(model), RECENT_KEY);
    return ids ? ids : NONE;
}

void obl_note_recent_grid(OblModel *model, const char *id) {
    const char *const *former = obl_recent_grids(model);
    if (g_strcmp0(former[0], id) == 0)
        return;
    char **ids = g_new0(char *, OBL_MAX_RECENT_GRIDS + 1);
    ids[0] = g_strdup(id);
    for (int count = 1; *former && count < OBL_MAX_RECENT_GRIDS; former++)
        if (!g_str_equal(*former, id))
            ids[count++] = g_strdup(*former);
    g_object_set_data_full(G_OBJECT(model), RECENT_KEY, ids, (GDestroyNotify)g_strfreev);
}
