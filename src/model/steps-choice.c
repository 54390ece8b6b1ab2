#include "steps-choice.h"

#include "conversion-worksheet.h"
#include "lessons-uncertainty.h"
#include "point-uncertainty.h"
#include "shift-worksheet.h"
#include "transforming.h"

OblFrame obl_steps_source(OblModel *model) {
    OblFrame source = obl_model_get_solution(model)->source.frame;
    return source == OBL_FRAME_GRID ? OBL_FRAME_LLA : source;
}

OblFrame obl_steps_target(OblModel *model, GSettings *settings) {
    g_autofree char *id = g_settings_get_string(settings, "steps-target");
    OblFrame target = OBL_FRAME_LLA, source = MIN(obl_steps_source(model), OBL_FRAME_ENU);
    obl_frame_from_id(id, &target);
    if (target != source)
        return target;
    return source == OBL_FRAME_LLA ? OBL_FRAME_ECEF : OBL_FRAME_LLA;
}

static OblWorksheet *work_position(OblModel *model, GSettings *settings) {
    OblShift shift;
    if (g_settings_get_boolean(settings, "steps-shift") && obl_model_get_shift(model, &shift))
        return obl_shift_worksheet_new(&shift, obl_steps_source(model),
                                       obl_model_get_format(model)->precision);
    g_autofree char *id = g_settings_get_string(settings, "steps-method");
    OblFrame target = obl_steps_target(model, settings);
    OblMethod method = OBL_METHOD_EXACT;
    if (target == OBL_FRAME_LLA)
        obl_method_from_id(id, &method);
    if (obl_frame_is_local(target))
        target = obl_model_get_local_frame(model);
    OblSolution solution = *obl_model_get_solution(model);
    if (solution.source.grid)
        solution.source = obl_position_from_geodetic(solution.geodetic);
    return obl_worksheet_new(&solution, target, method, obl_model_get_format(model)->precision);
}

OblWorksheet *obl_steps_worksheet(OblModel *model, GSettings *settings) {
    OblWorksheet *sheet = work_position(model, settings);
    obl_worksheet_add_uncertainty(sheet, obl_model_get_uncertainty(model),
                                  obl_model_get_solution(model)->geodetic,
                                  obl_model_get_format(model)->precision);
    return sheet;
}

void obl_steps_load_task(OblModel *model, GSettings *settings, const OblTask *task) {
    OblSolution given = obl_task_solve(task);
    OblReference reference = obl_reference_default();
    reference.ellipsoid = task->ellipsoid;
    OblGeodetic origin =
        obl_task_has_origin(task->kind) ? given.origin : obl_model_get_solution(model)->origin;
    obl_model_load(model, &reference, &(OblReading){obl_position_from_geodetic(origin)},
                   &(OblReading){given.source});
    if (obl_task_has_origin(task->kind))
        obl_model_set_local_frame(model, OBL_FRAME_ENU);
    g_settings_set_string(settings, "steps-target", obl_frame_id(obl_task_target(task)));
    g_settings_set_string(settings, "steps-method", obl_method_id(task->method));
}

bool obl_steps_show_task(OblModel *model, const OblTask *task) {
    const OblSolution *shown = obl_model_get_solution(model);
    OblSolution given = obl_task_solve(task);
    return obl_ellipsoid_equal(&shown->ellipsoid, &given.ellipsoid) &&
           shown->source.frame == given.source.frame &&
           obl_ecef_distance(shown->ecef, given.ecef) < 1e-6 &&
           (!obl_task_has_origin(task->kind) ||
            obl_enu_length((OblEnu){shown->enu.e - given.enu.e, shown->enu.n - given.enu.n,
                                    shown->enu.u - given.enu.u}) < 1e-6);
}
