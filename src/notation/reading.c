#include "reading.h"

#include <glib/gi18n.h>

char *obl_notes_text(unsigned notes) {
    static const struct {
        OblNote note;
        const char *text;
    } TEXTS[] = {
        {OBL_NOTE_NO_HEIGHT, N_("No height was given, so it is 0.")},
        {OBL_NOTE_DECIMAL_COMMA,
         N_("The comma was read as a decimal mark, not as a thousands mark.")},
        {OBL_NOTE_SIGN_AND_LETTER,
         N_("A minus sign beside S or W was read once, as south or west.")},
        {OBL_NOTE_LIKE_DEGREES, N_("These numbers look like degrees, but were read as ECEF.")},
        {OBL_NOTE_LIKE_MAP_GRID,
         N_("These numbers also look like map-grid coordinates, but were read as ECEF.")},
        {OBL_NOTE_MAP_CENTRE, N_("The link has no marker, so this is the centre of its map.")},
    };
    if (!notes)
        return NULL;
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++)
        if (notes & TEXTS[i].note)
            g_string_append_printf(text, "%s%s", text->len ? " " : "", _(TEXTS[i].text));
    return g_string_free(text, FALSE);
}

char *obl_reading_describe(const OblReading *reading) {
    GString *text = g_string_new(NULL);
    OblFrame frame = reading->position.frame;
    g_string_append_printf(text, "%s (", obl_frame_title(frame));
    unsigned named = 0;
    for (int axis = 0; axis < 3; axis++) {
        const OblSpelling *spelling = &reading->spellings[axis];
        if (spelling->n_parts == 0 || named & 1u << spelling->unit)
            continue;
        g_string_append_printf(text, "%s%s", named ? "; " : "", obl_unit_title(spelling->unit));
        named |= 1u << spelling->unit;
    }
    return g_string_free(g_string_append_c(text, ')'), FALSE);
}
