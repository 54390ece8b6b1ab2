#include "late-library.h"

static gpointer open_module(gpointer self) {
    return g_module_open(((OblLateLibrary *)self)->soname,
                         G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
}

static GModule *module(OblLateLibrary *self) {
    return g_once(&self->opened, open_module, self);
}

bool obl_late_library_open(OblLateLibrary *self) {
    return module(self) != NULL;
}

gpointer obl_late_function(OblLateLibrary *self, gpointer *address, const char *name) {
    gpointer function = g_atomic_pointer_get(address);
    if (function)
        return function;
    if (!g_module_symbol(module(self), name, &function))
        g_error("%s is older than the one that Oblate was built with: it lacks %s", self->soname,
                name);
    g_atomic_pointer_set(address, function);
    return function;
}
