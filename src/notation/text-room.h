/* Writing straight into a GString, where a call for each piece would cost more than the piece. */
#pragma once

#include <glib.h>

/* Where up to `most` more bytes may be written; obl_text_end_at() then takes them in. */
static inline char *obl_text_room(GString *text, size_t most) {
    gsize length = text->len;
    if (length + most >= text->allocated_len)
        g_string_truncate(g_string_set_size(text, length + most), length);
    return text->str + length;
}

static inline void obl_text_end_at(GString *text, char *end) {
    *end = '\0';
    text->len = (gsize)(end - text->str);
}
