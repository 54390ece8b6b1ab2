#include "row.h"

OblPosition obl_row_position(const OblRow *row, const OblReference *reference, bool *is_restated) {
    OblPosition position = row->reading->position;
    if (!row->reference || position.frame == OBL_FRAME_ECEF)
        return position;
    OblReference stated = *row->reference;
    if (!stated.has_origin && reference->has_origin)
        stated = obl_reference_about(stated, reference->origin);
    bool is_local = obl_frame_is_local(position.frame);
    if (is_local && !stated.has_origin)
        return position;
    if (obl_reference_same_for(&stated, reference,
                               position.grid ? OBL_FRAME_LLA : position.frame) &&
        (!is_local || reference->has_origin))
        return position;
    *is_restated = true;
    return obl_position_from_ecef(obl_reference_solve(&stated, position).ecef);
}
