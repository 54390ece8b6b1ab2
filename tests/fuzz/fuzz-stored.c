#include "point-list.h"
#include "stored-points.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autoptr(GPtrArray) points = obl_restore_points((const char *)data, size, NULL);
    OblDiagnosis diagnosis;
    for (guint i = 0; points && i < points->len; i++) {
        const OblPoint *point = points->pdata[i];
        g_assert_true(g_utf8_validate(point->texts, -1, NULL));
        obl_point_diagnose(point, &(OblCheckSetup){obl_reference_default()}, &diagnosis);
    }
    return 0;
}
