/* Whatever is found must be a valid position, and whatever is said of it valid text. */
#include "find.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    g_autofree char *text = g_strndup((const char *)data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) list = obl_find_positions(text, &OBL_READ_DEFAULTS, &error);
    g_assert_true(list ? list->len > 0 : g_utf8_validate(error->message, -1, NULL));
    for (guint i = 0; list && i < list->len; i++) {
        const OblFound *found = &g_array_index(list, OblFound, i);
        g_assert_true(obl_position_is_valid(&found->reading.position));
        g_assert_true(!found->taken || g_utf8_validate(found->taken, -1, NULL));
        g_assert_true(!found->name || g_utf8_validate(found->name, -1, NULL));
    }
    return 0;
}
