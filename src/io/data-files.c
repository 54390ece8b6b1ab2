#include "data-files.h"

#include "data-resources.h"

static GBytes *look_up(const char *name) {
    g_autofree char *path = g_strconcat("/org/oblate/Oblate/data/", name, NULL);
    return g_resource_lookup_data(obl_data_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE,
                                  NULL);
}

const char *obl_data_file(const char *name) {
    g_autoptr(GBytes) bytes = look_up(name);
    /* Uncompressed resources are static, and end in a zero byte. */
    return g_bytes_get_data(bytes, NULL);
}

char *obl_data_file_unpacked(const char *name) {
    g_autoptr(GBytes) bytes = look_up(name);
    return g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}
