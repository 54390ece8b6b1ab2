#include "proj-library.h"

#include "earth.h"

#include <glib/gi18n.h>
#include <gmodule.h>

static gpointer load(gpointer unused) {
    static OblProj proj;
    GModule *module = g_module_open(OBL_PROJ_SONAME, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
    bool complete = module != NULL;
#define LOOK_UP(function)                                                                          \
    complete = complete && g_module_symbol(module, #function, (gpointer *)&proj.function);
    OBL_PROJ_FUNCTIONS(LOOK_UP)
    return complete ? &proj : NULL;
}

const OblProj *obl_proj(GError **error) {
    static GOnce once = G_ONCE_INIT;
    const OblProj *proj = g_once(&once, load, NULL);
    if (!proj)
        g_set_error(error, OBL_EARTH_ERROR, OBL_EARTH_ERROR_FAILED,
                    _("PROJ is missing; install the package that holds %s"), OBL_PROJ_SONAME);
    return proj;
}
