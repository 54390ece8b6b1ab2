#include "shifting.h"

#include "display-numbers.h"
#include "named-system.h"
#include "reference-options.h"
#include "shift-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Years. A date and a decimal year for the same day differ by less. */
#define SAME_EPOCH 0.005

bool obl_adopt_datum(OblArguments *settings, const OblDatum *datum, double epoch, GError **error) {
    OblReference *reference = &settings->reference;
    if (datum && settings->has_datum && datum != reference->datum)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The input states the datum %s, but is taken as being on %s, as --datum "
                       "says. To transform it, use --to-datum."),
                     datum->name, reference->datum->name);
    if (epoch != 0 && settings->has_epoch && fabs(epoch - reference->epoch) > SAME_EPOCH)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The input states the epoch %s, but is taken as being at %s, as --epoch "
                       "says. To move it, use --to-epoch."),
                     obl_prose_trimmed(epoch, 3).text, obl_prose_trimmed(reference->epoch, 3).text);
    if (epoch != 0 && !settings->has_epoch)
        reference->epoch = epoch;
    if (datum && !settings->has_datum)
        *reference = obl_reference_on(*reference, datum);
    return obl_settle_reference(settings, error);
}

bool obl_adopt_datum_of(OblArguments *settings, const OblReading *reading, GError **error) {
    const OblGrid *grid = reading->position.grid;
    if (!settings->has_change && !settings->has_datum)
        return true;
    /* A grid on another datum than --datum contradicts nothing: the point is shifted from it. */
    const OblDatum *datum = grid && grid->kind == OBL_GRID_DEFINED
                                ? (settings->has_datum ? NULL : grid->datum)
                                : obl_system_datum(reading->system);
    return obl_adopt_datum(settings, datum, reading->epoch, error);
}

bool obl_arguments_shift(const OblArguments *arguments, OblEcef point, OblShift *shift,
                         GError **error) {
    return obl_shift_point(&arguments->change, point, shift, error);
}

void obl_tell_of_shift(const OblShift *shift) {
    g_autofree char *text = obl_shift_text(shift), *cautions = obl_shift_cautions(shift);
    obl_complain(OBL_EXIT_SUCCESS, "%s%s%s", text, cautions ? " " : "", cautions ? cautions : "");
}
