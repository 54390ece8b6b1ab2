#include "intern.h"

#include <glib.h>

const char *obl_intern(const char *text) {
    static GMutex mutex;
    static GStringChunk *texts;
    if (!text)
        return NULL;
    g_mutex_lock(&mutex);
    if (!texts)
        texts = g_string_chunk_new(4096);
    const char *kept = g_string_chunk_insert_const(texts, text);
    g_mutex_unlock(&mutex);
    return kept;
}
