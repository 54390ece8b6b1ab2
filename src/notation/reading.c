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
        {OBL_NOTE_MAP_CENTRE,
         N_("No marker was found in the link, so this is the centre of its map.")},
        {OBL_NOTE_SEA_LEVEL, N_("The height above sea level was made ellipsoidal with EGM96.")},
        {OBL_NOTE_LIKE_ECEF, N_("The numbers were read as latitude, longitude and height; as ECEF, "
                                "the point would be at a pole.")},
        {OBL_NOTE_OUTSIDE_GRID, N_("The point is outside the area that the grid is meant for.")},
        {OBL_NOTE_GRID_ORDER, N_("With easting and northing exchanged, it would be inside.")},
        {OBL_NOTE_ZONE_PREFIX, N_("The number of the zone was taken off the easting.")},
        {OBL_NOTE_X_IS_NORTH, N_("X was read as the northing, and Y as the easting.")},
        {OBL_NOTE_SQUARE_CENTRE, N_("MGRS names a square; this is its centre.")},
        {OBL_NOTE_UNDERGROUND, N_("This point is deeper than any borehole.")},
        {OBL_NOTE_FAR_OUT, N_("This point is beyond the Moon.")},
        {OBL_NOTE_LIKE_KM,
         N_("The numbers were read as metres, but would make more sense as kilometres.")},
        {OBL_NOTE_LIKE_CM,
         N_("The numbers were read as metres; as centimetres, the point would be on the ground.")},
        {OBL_NOTE_LIKE_MM,
         N_("The numbers were read as metres; as millimetres, the point would be on the ground.")},
        {OBL_NOTE_LIKE_FEET,
         N_("The numbers were read as metres; as feet, the point would be on the ground.")},
        {OBL_NOTE_OFFSET_LIKE_MAP_GRID,
         N_("These numbers look like map-grid coordinates; as offsets from the origin, they put "
            "the point far above the ground.")},
    };

    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++)
        if (notes & TEXTS[i].note)
            g_string_append_printf(text, "%s%s", text->len ? " " : "", _(TEXTS[i].text));
    return g_string_free(text, text->len == 0);
}

char *obl_reading_notes_text(const OblReading *reading, unsigned wanted) {
    g_autofree char *others = obl_notes_text(reading->notes & wanted);
    if (!(reading->notes & wanted & OBL_NOTE_OTHER_SYSTEM))
        return g_steal_pointer(&others);
    g_autofree char *sentence =
        g_strdup_printf(reading->system->kind == OBL_SYSTEM_UNKNOWN
                            ? _("The input names the system “%s”, which Oblate does not know.")
                            : _("The input is on %s, but its numbers were taken as they are, "
                                "without a datum shift."),
                        reading->system->name);
    return g_strjoin(" ", sentence, others, NULL);
}

char *obl_reading_describe(const OblReading *reading) {
    const OblGrid *grid = reading->position.grid;
    if (grid)
        return obl_grid_name_with_unit(grid, grid->unit_symbol);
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
