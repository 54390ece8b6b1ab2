/* A table from start to end: its layout is decided, tried on the sample, and then applied. */
#include "read-table.h"

#include "trial.h"

bool obl_read_table(OblImport *import, GError **error) {
    g_auto(OblLayout) layout = {0};
    g_autoptr(GError) refusal = NULL;
    if (!obl_choose_layout(import, &layout, &refusal, &refusal) || refusal) {
        /* A line that could not be read at all is the likelier cause. */
        for (guint i = 0; i < import->sample->len; i++) {
            const OblLine *line = import->sample->pdata[i];
            if (line->fault) {
                import->line = line->number;
                return obl_refuse(error, INVALID, "%s", line->fault);
            }
        }
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    g_autofree char *description = obl_layout_describe(&layout);
    g_autofree char *columns = obl_layout_columns(&layout);
    bool in_order = layout.n_sets == 0 || layout.sets[0].axes[0].first == 0;
    bool states = layout.stated.exponent != 0 || layout.stated.sea_level ||
                  layout.stated.has_angles || layout.stated.has_lengths ||
                  layout.stated.has_heights;
    bool is_plain = !states && !layout.header && layout.n_titles_skipped == 0 &&
                    layout.n_columns <= 3 && !layout.name.count && in_order &&
                    layout.decimal_mark != ',' &&
                    (layout.sets[0].frame != OBL_FRAME_GRID || import->options->frame_known);
    return obl_read_rows(
        import, &layout,
        (OblFileInfo){.description = description, .columns = columns, .is_plain = is_plain}, NULL,
        NULL, error);
}
