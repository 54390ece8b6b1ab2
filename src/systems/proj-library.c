#include "proj-library.h"

#include "degrees.h"

#include <glib/gi18n.h>
#include <gmodule.h>

static gpointer open_module(gpointer unused) {
    return g_module_open(OBL_PROJ_SONAME, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
}

static GModule *module(void) {
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, open_module, NULL);
}

bool obl_proj_load(GError **error) {
    return module() ||
           obl_system_fail(error, FAILED, _("PROJ is missing; install the package that holds %s"),
                           OBL_PROJ_SONAME);
}

gpointer obl_proj_function(gpointer *address, const char *name) {
    gpointer function = g_atomic_pointer_get(address);
    if (function)
        return function;
    if (!g_module_symbol(module(), name, &function))
        g_error("%s is older than the one that Oblate was built with: it lacks %s", OBL_PROJ_SONAME,
                name);
    g_atomic_pointer_set(address, function);
    return function;
}

GRecMutexLocker *obl_proj_lock(void) {
    static GRecMutex lock;
    return g_rec_mutex_locker_new(&lock);
}

PJ_CONTEXT *obl_proj_context_new(void) {
    PJ_CONTEXT *context = PROJ(proj_context_create)();
    PROJ(proj_context_set_enable_network)(context, 0);
    PROJ(proj_log_level)(context, PJ_LOG_NONE);
    return context;
}

PJ_CONTEXT *obl_proj_context(void) {
    static PJ_CONTEXT *context;
    if (!context)
        context = obl_proj_context_new();
    return context;
}

PJ_COORD obl_proj_radians(double lat, double lon) {
    return (PJ_COORD){.v = {lon * OBL_RADIANS_PER_DEGREE, lat * OBL_RADIANS_PER_DEGREE, 0, 0}};
}
