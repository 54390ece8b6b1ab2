#include "held-shifts.h"

#include "shift-text.h"

#include <glib/gi18n.h>

typedef struct {
    const OblDatum *from, *to; /* as asked for */
    const OblOperation *operation, *better;
    bool is_outside;
} Use;

void obl_held_shifts_clear(OblHeldShifts *self) {
    g_clear_pointer(&self->used, g_array_unref);
    g_clear_pointer(&self->news, g_free);
}

/* The first use between the datums; with `shift`, the one that is like it. */
static const Use *find_use(const OblHeldShifts *self, const OblChange *change,
                           const OblShift *shift) {
    for (guint i = 0; self->used && i < self->used->len; i++) {
        const Use *use = &g_array_index(self->used, Use, i);
        if (use->from == change->from && use->to == change->to &&
            (!shift ||
             (use->operation == shift->change.operation && use->is_outside == shift->is_outside)))
            return use;
    }
    return NULL;
}

static void add_use(OblHeldShifts *self, const OblChange *change, const OblShift *shift,
                    bool is_another) {
    Use use = {change->from, change->to, shift->change.operation, shift->better, shift->is_outside};
    if (!self->used)
        self->used = g_array_new(FALSE, FALSE, sizeof use);
    g_array_append_val(self->used, use);
    g_autofree char *text = obl_shift_text(shift), *cautions = obl_shift_cautions(shift),
                    *earlier = self->news;
    g_autofree char *all = g_strjoin(" ", text, cautions, NULL);
    const char *lead = _("This row needs another operation than the first, so the result may jump "
                         "here. Later rows like this are not listed.");
    self->news = g_strconcat(earlier ? earlier : "", earlier ? " " : "", is_another ? lead : "",
                             is_another ? " " : "", all, NULL);
}

bool obl_held_shift(OblHeldShifts *self, const OblChange *change, OblEcef point, OblShift *shift,
                    GError **error) {
    const Use *first = find_use(self, change, NULL);
    if (first && first->operation && !change->operation) {
        OblChange held = *change;
        held.operation = first->operation;
        if (obl_shift_point(&held, point, shift, NULL) && !shift->is_outside) {
            shift->better = first->better;
            return true;
        }
    }
    if (!obl_shift_point(change, point, shift, error))
        return false;
    if (!find_use(self, change, shift))
        add_use(self, change, shift, first && first->operation != shift->change.operation);
    return true;
}

bool obl_held_locate(OblHeldShifts *self, const OblReference *reference, OblPosition position,
                     OblSolution *solution, OblShift *shift, GError **error) {
    OblChange change;
    OblGeodetic place;
    shift->change.operation = NULL;
    if (!position.grid || !obl_reference_change_from_grid(reference, position.grid, &change))
        return obl_reference_locate(reference, position, solution, error);
    if (!obl_grid_unproject(&position, &reference->ellipsoid, &place, error) ||
        !obl_held_shift(self, &change, obl_ecef_from_geodetic(&position.grid->ellipsoid, place),
                        shift, error))
        return false;
    *solution = obl_reference_solve(reference, obl_position_from_ecef(shift->after));
    solution->source = position;
    return true;
}
