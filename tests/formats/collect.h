/* Reads a file into memory, for tests to look at. */
#pragma once

#include "line-reader.h"
#include "point-file.h"
#include "support.h"

typedef struct {
    OblPointSink sink;
    GArray *positions;         /* OblPosition */
    GPtrArray *names;          /* empty text where there is none */
    GPtrArray *extras;         /* "title=text|title=text|" for each row */
    GString *faults, *remarks; /* "LINE: text\n" */
    GStrv titles;
    char *description;
    GError *error;
} Collected;

void collected_free(Collected *collected);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Collected, collected_free)

/* `options` may be NULL. */
Collected *collect_file(const char *path, const OblFileOptions *options);
Collected *collect_bytes(const char *bytes, size_t size, const OblFileOptions *options);
Collected *collect_text(const char *text);

OblPosition collected_at(const Collected *collected, guint index);

/* No error and no bad row. */
void assert_all_read(const Collected *collected, guint count);
