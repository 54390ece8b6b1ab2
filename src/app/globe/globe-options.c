/* What the globe shows, from the model, the settings and the camera. */
#include "globe-view-private.h"

#include "point-uncertainty.h"

OblGlobeOptions obl_globe_options(const OblContext *context) {
    const OblSolution *solution = obl_model_get_solution(context->model);
    const OblReference *reference = obl_model_get_reference(context->model);
    return (OblGlobeOptions){
        g_settings_get_double(context->settings, "flattening"),
        *obl_model_get_format(context->model),
        context->camera->zoom > 0 ? *context->camera : obl_camera_facing(solution->geodetic),
        true,
        obl_point_store_get_marks(context->points, reference),
        .grid = reference->grid,
        .uncertainty = *obl_model_get_uncertainty(context->model),
        .shows_geoid = g_settings_get_boolean(context->settings, "show-geoid"),
        .geoid = reference->geoid,
        .mark_names = obl_point_store_get_mark_names(context->points, reference)};
}

OblGlobeGeometry obl_globe_view_geometry(OblGlobeView *self) {
    OblGlobeOptions options = obl_globe_options(&self->context);
    OblGlobeStage stage =
        obl_globe_stage(obl_model_get_solution(self->context.model), &options, 1, 1);
    stage.area = self->drawn.stage.area;
    return obl_globe_geometry(&stage, options.camera);
}
