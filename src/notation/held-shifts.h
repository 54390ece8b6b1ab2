/* Shifts for the points of a file. The operation chosen for the first point is held for all that it
 * covers, so that neighbours are not torn apart, and each operation is told of once. */
#pragma once

#include "reference.h"

/* It starts as zero. */
typedef struct {
    GArray *used;
    char *news;
} OblHeldShifts;

void obl_held_shifts_clear(OblHeldShifts *self);

/* As obl_shift_point(). */
bool obl_held_shift(OblHeldShifts *self, const OblChange *change, OblEcef point, OblShift *shift,
                    GError **error);

/* As obl_reference_locate(). `shift` gets the way from a grid's datum; else its operation is NULL.
 */
bool obl_held_locate(OblHeldShifts *self, const OblReference *reference, OblPosition position,
                     OblSolution *solution, OblShift *shift, GError **error);

/* What has not been said yet of the shifts so far, for g_free(); or NULL. */
static inline char *obl_held_shifts_news(OblHeldShifts *self) {
    return g_steal_pointer(&self->news);
}
