#include "repeats.h"

#include <glib/gi18n.h>

#define FEW_VERTICES 16
#define MOST_REPEATED_BYTES 1000

void obl_limit_repeats(OblImport *import, gint64 line, gint64 n_vertices, const char **texts,
                       char *types, guint count) {
    if (n_vertices <= FEW_VERTICES)
        return;
    g_autofree size_t *sizes = g_new0(size_t, count);
    size_t total = 0;
    for (guint i = 0; i < count; i++)
        total += sizes[i] = strlen(texts[i]);
    while (total > MOST_REPEATED_BYTES) {
        guint longest = 0;
        for (guint i = 0; i < count; i++)
            longest = sizes[i] > sizes[longest] ? i : longest;
        total -= sizes[longest];
        sizes[longest] = 0;
        texts[longest] = "";
        if (types)
            types[longest] = OBL_VALUE_ABSENT;
        obl_import_remark_once(
            import, line, _("Long values, as here, are given only with a shape’s first point."));
    }
}
