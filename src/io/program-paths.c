#include "program-paths.h"

#include <glib/gi18n.h>

char *obl_beside_program(const char *relative) {
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : "/");
    return g_build_filename(folder, relative, NULL);
}

char *obl_manual_path(void) {
    g_autofree char *built = obl_beside_program("data/manual.html");
    return g_strdup(g_file_test(built, G_FILE_TEST_EXISTS) ? built : OBL_MANUAL);
}

void obl_bind_translations(void) {
    g_autofree char *built = obl_beside_program("data/po");
    bindtextdomain("oblate", g_file_test(built, G_FILE_TEST_IS_DIR) ? built : OBL_LOCALE_DIR);
    bind_textdomain_codeset("oblate", "UTF-8");
    textdomain("oblate");
}
