#include "check-lines.h"

#include "cells.h"
#include "json-line.h"

OblPosition obl_check_offset(const OblComparison *comparison) {
    return (OblPosition){OBL_FRAME_ENU, {comparison->enu.e, comparison->enu.n, comparison->enu.u}};
}

void obl_add_check_json(GString *out, const OblDiagnosis *diagnosis, const char *name) {
    const OblComparison *comparison = &diagnosis->comparison;
    obl_json_open(out, NULL, '{');
    if (name)
        obl_json_string(out, "name", name);
    obl_json_boolean(out, "agree", comparison->agree);
    obl_json_number(out, "distance", comparison->distance);
    obl_json_position(out, obl_check_offset(comparison));
    obl_json_position(out, obl_position_from_ecef(comparison->ecef));
    obl_json_open(out, "tolerance", '{');
    if (comparison->is_split) {
        obl_json_number(out, "horizontal", MAX(comparison->tolerance[0], comparison->tolerance[1]));
        obl_json_number(out, "vertical", comparison->tolerance[2]);
    }
    for (int axis = 0; axis < (comparison->by_digits ? 3 : !comparison->is_split); axis++)
        obl_json_number(out,
                        comparison->by_digits ? obl_axis_key(comparison->axes, axis) : "distance",
                        comparison->tolerance[axis]);
    obl_json_close(out, '}');
    if (*diagnosis->remark)
        obl_json_string(out, "remark", diagnosis->remark);
    obl_json_significance(out, &diagnosis->significance);
    obl_json_open(out, "causes", '[');
    for (const OblCause *cause = diagnosis->causes; cause < diagnosis->causes + diagnosis->n_causes;
         cause++) {
        obl_json_open(out, NULL, '{');
        obl_json_string(out, "id", cause->id);
        obl_json_string(out, "text", cause->text);
        obl_json_number(out, "residual", cause->residual);
        obl_json_string(out, "side", cause->side ? "B" : "A");
        obl_json_close(out, '}');
    }
    g_string_append(out, "]}\n");
}

void obl_add_check_cells(GString *out, const OblDiagnosis *diagnosis, const char *name,
                         char separator, int precision) {
    char numbers[4 * OBL_VALUE_SIZE];
    const OblFormat format = {OBL_UNIT_DEG, OBL_UNIT_M, precision, '.'};
    OblPosition offset = obl_check_offset(&diagnosis->comparison);
    char *end = obl_write_value(numbers, OBL_KIND_LENGTH, diagnosis->comparison.distance, &format);
    *end++ = separator;
    obl_write_position(end, &offset, &format, separator);
    if (diagnosis->comparison.is_nowhere[0] || diagnosis->comparison.is_nowhere[1])
        g_snprintf(numbers, sizeof numbers, "%c%c%c", separator, separator, separator);
    obl_append_cell(out, name ? name : "", separator);
    g_string_append_printf(out, "%c%s%c%s%c%s\n", separator,
                           diagnosis->comparison.agree ? "true" : "false", separator, numbers,
                           separator, diagnosis->n_causes ? diagnosis->causes[0].id : "");
}
