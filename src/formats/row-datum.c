#include "row-datum.h"

#include "capture.h"

int obl_epoch_column(const char *const *titles) {
    for (int i = 0; titles[i]; i++)
        if (obl_matches("^(?:(?:ref(?:erence)?|coord(?:inate)?|obs)[ _.]*)?"
                        "(?:epoche?|[eé]poque|[eé]poca)(?:[ _]*[(\\[]?y(?:ea)?r[)\\]]?)?$",
                        titles[i]))
            return i;
    return -1;
}

double obl_epoch_in_cell(const char *text) {
    double epoch;
    return obl_read_epoch(text, &epoch, NULL) ? epoch : 0;
}

static bool undulation_under(const OblReference *reference, OblPosition position,
                             double *undulation, GError **error) {
    reference = obl_reference_for_sea_level(reference);
    OblGeodetic place = obl_reference_solve(reference, position).geodetic;
    return obl_reference_undulation(reference, place.lat, place.lon, undulation, error);
}

bool obl_reading_change_datum(OblReading *reading, const OblReference *before,
                              const OblReference *after, GError **error) {
    OblPosition *position = &reading->position;
    double old, new;
    if (!(reading->notes & OBL_NOTE_SEA_LEVEL) || before->datum == after->datum)
        return true;
    if (!undulation_under(before, *position, &old, error) ||
        !undulation_under(after, *position, &new, error))
        return false;
    position->value[2] += (new - old) / (position->grid ? position->grid->unit : 1);
    return true;
}

OblPosition obl_row_position_on(const OblRow *row, const OblReference *reference,
                                bool *is_restated) {
    const OblGrid *grid = row->reading->position.grid;
    if (!row->reference || (reference->datum && grid && grid->kind == OBL_GRID_DEFINED))
        return row->reading->position;
    OblReference stated = *row->reference;
    bool fits =
        obl_system_is_on(&(OblSystem){.ellipsoid = stated.ellipsoid}, &reference->ellipsoid);
    if (!reference->datum || stated.datum || fits)
        stated = obl_reference_on(stated, reference->datum);
    stated.epoch = reference->epoch;
    OblRow relabelled = *row;
    relabelled.reference = &stated;
    return obl_row_position(&relabelled, reference, is_restated);
}
