#include "data-files.h"

#include "data-resources.h"

const char *obl_data_file(const char *name) {
    g_autofree char *path = g_strconcat("/org/oblate/Oblate/data/", name, NULL);
    g_autoptr(GBytes) bytes =
        g_resource_lookup_data(obl_data_get_resource(), path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    /* Uncompressed resources are static, and end in a zero byte. */
    return g_bytes_get_data(bytes, NULL);
}
