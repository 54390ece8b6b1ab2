/* A shared library that is opened on first use, so that it costs nothing at the start. */
#pragma once

#include <gmodule.h>
#include <stdbool.h>

typedef struct {
    const char *soname;
    GOnce opened; /* starts as zero */
} OblLateLibrary;

/* False if the library is not installed. */
bool obl_late_library_open(OblLateLibrary *self);

/* A function of the library's headers, with its own type. It is looked up once. */
#define OBL_LATE_FUNCTION(library, function)                                                       \
    __extension__({                                                                                \
        static gpointer address;                                                                   \
        (__typeof__(function) *)obl_late_function(library, &address, #function);                   \
    })
gpointer obl_late_function(OblLateLibrary *self, gpointer *address, const char *name);
