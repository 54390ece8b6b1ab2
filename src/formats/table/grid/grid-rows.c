/* Which grid a row is on. The row's own word comes first, then the file's, then the user's. */
#include "grid-columns.h"

#include "grid-values.h"

#include <glib/gi18n.h>

/* Whether the grid is a transverse Mercator with that number, in UTM's count or Gauss-Krüger's. */
static bool has_number(const OblGrid *grid, int number) {
    return grid->kind == OBL_GRID_ZONE ? grid->zone.number == number
                                       : obl_grid_zone_prefix(grid, number * 1e6 + 500e3) == number;
}

/* Whether `grid` is that zone on a datum of its own. */
static bool is_zone(const OblGrid *grid, const OblGrid *zone) {
    char name[32];
    g_snprintf(name, sizeof name, "UTM zone %d%c", zone->zone.number, zone->zone.north ? 'N' : 'S');
    return grid->kind == OBL_GRID_DEFINED && strstr(grid->name, name);
}

static bool obey_zone_number(const char *text, const OblGrid *grid, GError **error) {
    bool is_numbered = false;
    for (int number = 1; grid && number <= 60 && !is_numbered; number++)
        is_numbered = has_number(grid, number);
    return !is_numbered || has_number(grid, (int)g_ascii_strtoll(text, NULL, 10)) ||
           obl_refuse(error, INVALID, _("The row is in zone %s, but the grid is %s"), text,
                      grid->name);
}

/* Replaces `*grid` where a zone is given, unless it is that zone. */
static bool obey_zone(OblRecord *record, const OblSystem *system, double northing,
                      const OblGrid **grid, GError **error) {
    const OblGridColumns *columns = &record->layout->grid;
    OblReadOptions options = record->whole;
    const char *text = obl_record_text(record, columns->zone),
               *letter = obl_record_text(record, columns->letter);
    if (columns->zone.count && !*text)
        return obl_refuse(error, INVALID, _("The row has no zone"));
    if (*text && !columns->letter.count && !text[strspn(text, "0123456789")]) {
        if (!*record->layout->stated.zone && !*columns->headed_zone)
            return obey_zone_number(text, *grid, error);
    } else if (*text) {
        options.letter_is_hemisphere |= columns->letter_is == OBL_ZONE_HEMISPHERE;
        if (columns->letter_is == OBL_ZONE_BAND && g_ascii_strcasecmp(letter, "S") == 0)
            letter = "north";
    }
    const char *number = NULL;
    if (!*text || (!columns->letter.count && !text[strspn(text, "0123456789")])) {
        number = *text ? text : NULL;
        text = *columns->headed_zone ? columns->headed_zone : record->layout->stated.zone;
        /* After a datum, as in "WGS84 UTM 17S", the letter is the hemisphere. */
        options.letter_is_hemisphere |= system != NULL;
    }
    if (!*text)
        return true;
    g_autofree char *whole = g_strconcat(text, letter, NULL);
    const OblGrid *zone = obl_read_zone(whole, northing, &options, error);
    if (!zone || (number && !obey_zone_number(number, zone, error)))
        return false;
    *grid = *grid && is_zone(*grid, zone) ? *grid : zone;
    return true;
}

bool obl_record_place(OblRecord *record, const OblSystem *system, OblReading *reading,
                      GError **error) {
    const OblGridColumns *columns = &record->layout->grid;
    const OblGrid *grid = obl_reference_or_default(record->options->reference)->grid;
    grid = grid ? grid : columns->given;
    if (system && system->kind == OBL_SYSTEM_PROJECTED) {
        if (system != record->grid_system && !(record->grid = obl_grid_of_system(system, error))) {
            record->grid_system = NULL;
            return false;
        }
        record->grid_system = system;
        grid = record->grid;
    } else if (!obl_require_readable_system(system, error)) {
        return false;
    } else {
        obl_note_system(reading, system, record->options->reference);
    }
    if (!obey_zone(record, system, reading->position.value[1], &grid, error) ||
        !obl_place_on_grid(reading, grid, OBL_ORDER_KNOWN, &record->whole, error))
        return false;
    for (int axis = 0; axis < 2; axis++)
        if (columns->is_reversed[axis] && !grid->axes[axis].is_reversed)
            return obl_refuse(error, FRAME,
                              _("The headings count west or south, but the grid %s does not"),
                              grid->name);
    return true;
}
