#include "import.h"

#include "capture.h"
#include "encoding.h"
#include "plausibility.h"
#include "recorded-reference.h"
#include "row-datum.h"

#include <glib/gi18n.h>

/* NULL for ASCII and UTF-8, and once it has been told. */
static char *tell_encoding(OblImport *import) {
    const char *encoding = import->encoding_told ? NULL : obl_lines_encoding(import->lines);
    import->encoding_told |= encoding != NULL;
    if (!encoding || g_str_equal(encoding, "UTF-8"))
        return NULL;
    return g_strdup_printf(_("The encoding is %s."),
                           obl_encoding_title(encoding, obl_lines_encoding_is_sure(import->lines)));
}

static const OblGeoid *geoid_in_use(const OblImport *import) {
    return obl_reference_or_default(import->options->reference)->geoid;
}

bool obl_import_begin(OblImport *import, OblFileInfo info, GError **error) {
    static const char *const NO_TITLES[] = {NULL};
    g_autofree char *encoding = tell_encoding(import);
    g_autofree char *named = obl_geoid_put_name(geoid_in_use(import), info.description);
    g_autoptr(GString) description = g_string_new(named);
    if (import->preface) {
        g_string_prepend(g_string_prepend_c(description, ' '), import->preface);
        info.is_plain = false;
    }
    if (encoding) {
        g_string_append_printf(description, " %s", encoding);
        info.is_plain = false;
    }
    import->has_begun = true;
    info.description = description->str;
    if (!info.reference && import->has_stated)
        info.reference = &import->stated;
    obl_import_lose(import, info.losses);
    info.extra_titles = info.extra_titles ? info.extra_titles : NO_TITLES;
    info.implies_wgs84 = import->implies_wgs84;
    import->epoch_column = obl_epoch_column(info.extra_titles);
    import->sigma_columns = obl_find_sigma_columns(info.extra_titles);
    return import->sink->begin(import->sink, &info, error);
}

bool obl_import_comment(OblImport *import, const OblLine *line) {
    g_autoptr(GError) error = NULL;
    bool is_recorded =
        obl_read_recorded_line(line->text, &import->has_stated, &import->stated, &error);
    if (error && !import->stated_error) {
        import->stated_error = g_steal_pointer(&error);
        import->line = line->number;
    }
    if (import->given_geoid)
        import->stated.geoid = import->given_geoid;
    if (is_recorded)
        import->epoch = 0;
    else
        obl_import_hear_epoch(import, line->text);
    return is_recorded;
}

void obl_import_hear_epoch(OblImport *import, const char *text) {
    g_free(obl_take_epoch(text, &import->epoch));
}

void obl_import_hear_frame(OblImport *import, const OblLine *line) {
    size_t start, end;
    /* Calibrations of antennas, and orbits, go by the names of frames too. */
    if (obl_matches("atx|anten|pc[ov]|orbit|a.?priori", line->text))
        return;
    const OblSystem *system;
    for (const char *at = line->text; (system = obl_system_mentioned(at, &start, &end));
         at += end) {
        if (!obl_system_datum(system) || !obl_require_readable_system(system, NULL))
            continue;
        obl_import_hear_epoch(import, line->text);
        import->names_several_frames |=
            import->system && obl_system_datum(import->system) != obl_system_datum(system);
        import->system = import->names_several_frames ? NULL : system;
    }
}

static bool adds_to_rows(const OblImport *import) {
    return import->has_stated || import->system || import->epoch != 0 ||
           import->epoch_column >= 0 || import->sigma_columns.has_any;
}

/* `reading` is room for the row's, where the file adds to it. */
static void add_what_is_stated(const OblImport *import, OblRow *row, OblReading *reading) {
    if (import->has_stated && !row->reference)
        row->reference = &import->stated;
    double epoch = row->reading->epoch;
    if (epoch == 0 && import->epoch_column >= 0 && row->extras)
        epoch = obl_epoch_in_cell(row->extras[import->epoch_column]);
    if (epoch == 0)
        epoch = import->epoch == 0 && row->reference ? row->reference->epoch : import->epoch;
    bool lacks_system = import->system && !row->reading->system && !row->reading->position.grid &&
                        !import->has_stated;
    if (!lacks_system && epoch == row->reading->epoch)
        return;
    *reading = *row->reading;
    reading->epoch = epoch;
    if (lacks_system)
        obl_note_system(reading, import->system, import->options->reference);
    row->reading = reading;
}

void obl_import_drop_uncertainty(OblImport *import, gint64 line, const GError *cause) {
    g_autofree char *text =
        g_strdup_printf(_("%s. The position is kept, without an uncertainty."), cause->message);
    import->sink->report(import->sink, line, text, false);
}

/* `reading` is room for the row's, as above. */
static void add_uncertainty(OblImport *import, OblRow *row, OblReading *reading) {
    g_autoptr(GError) error = NULL;
    if (row->reading != reading)
        *reading = *row->reading;
    row->reading = reading;
    if (obl_read_sigma_cells(&import->sigma_columns, row, !import->has_other_unit,
                             &reading->uncertainty, &error))
        return;
    if (error->code == OBL_READ_ERROR_AMBIGUOUS)
        obl_import_remark_once(import, row->line, error->message);
    else
        obl_import_drop_uncertainty(import, row->line, error);
}

static void tell_notes(OblImport *import, const OblRow *row, unsigned wanted) {
    unsigned untold = row->reading->notes & wanted & ~import->notes_told;
    if (!untold)
        return;
    g_autofree char *notes = obl_reading_notes_text(row->reading, untold);
    g_autofree char *text = g_strjoin(" ", notes, _("Later rows like this are not listed."), NULL);
    import->sink->report(import->sink, row->line, text, false);
    import->notes_told |= untold;
}

void obl_import_lose(OblImport *import, unsigned losses) {
    import->sink->losses |= losses;
}

/* The file's own grid holds. The user's may be meant for the output, or be a mistake. */
static void compare_grids(OblImport *import, const OblRow *row) {
    const OblGrid *own = row->reading->position.grid, *given = import->given_grid;
    if (!own || own == import->last_grid)
        return;
    import->last_grid = own;
    if (!given || given == own || given->kind == OBL_GRID_AUTOMATIC)
        return;
    g_autofree char *text =
        g_strdup_printf(_("The file states the grid %s, so it is read on that, and not on %s."),
                        own->name, given->name);
    obl_import_remark_once(import, row->line, text);
}

bool obl_import_ask_for_grid(OblImport *import, const double numbers[3], GError **error) {
    memcpy(import->sink->grid_numbers, numbers, sizeof import->sink->grid_numbers);
    if (import->given_grid && import->given_grid->kind == OBL_GRID_AUTOMATIC)
        return obl_refuse(error, GRID,
                          _("These look like map-grid coordinates, but have no zone with a "
                            "hemisphere; name the zone with --grid, such as “UTM 32N”"));
    return obl_refuse(error, GRID,
                      _("These look like map-grid coordinates; name the map grid with --grid"));
}

bool obl_import_row(OblImport *import, const OblRow *row, GError **error) {
    if (import->stated_error) {
        g_propagate_error(error, g_steal_pointer(&import->stated_error));
        return false;
    }
    /* The first text beyond ASCII may come long after the description. */
    g_autofree char *encoding = tell_encoding(import);
    if (encoding)
        import->sink->report(import->sink, row->line, encoding, false);
    compare_grids(import, row);
    OblRow referred;
    OblReading reading;
    if (row->reference || adds_to_rows(import)) {
        referred = *row;
        add_what_is_stated(import, &referred, &reading);
        if (import->sigma_columns.has_any && row->extras)
            add_uncertainty(import, &referred, &reading);
        row = &referred;
    }
    /* The file's description tells of heights above sea level. */
    if (row->reading->notes)
        tell_notes(import, row, ~(unsigned)(OBL_NOTE_SEA_LEVEL | OBL_NOTE_OTHER_SYSTEM));
    if (row->reading->notes & OBL_NOTE_OTHER_SYSTEM)
        obl_import_lose(import, OBL_LOSS_SYSTEM);
    import->n_rows++;
    if (!import->sink->row(import->sink, row, error))
        return false;
    if (row->reading->notes &&
        (!import->sink->obeys_datum || !obl_system_datum(row->reading->system)))
        tell_notes(import, row, OBL_NOTE_OTHER_SYSTEM);
    return true;
}

bool obl_import_judged_row(OblImport *import, const OblRow *row, GError **error) {
    OblReading reading = *row->reading;
    const OblReference *reference =
        import->has_stated ? &import->stated : import->options->reference;
    const double *value = reading.position.value;
    unsigned doubts = obl_doubts(&reading.position, reference);
    /* Some stations' X, Y and Z look like a map grid, but the format says what they are. */
    if (reading.position.frame == OBL_FRAME_ECEF &&
        obl_is_plausible_ecef((OblEcef){value[0], value[1], value[2]}, reference))
        doubts &= ~(unsigned)OBL_NOTE_LIKE_MAP_GRID;
    reading.notes |= doubts;
    OblRow judged = *row;
    judged.reading = &reading;
    return obl_import_row(import, &judged, error);
}

void obl_import_fault(OblImport *import, gint64 line, const char *cause) {
    import->n_faults++;
    obl_import_lose(import, OBL_LOSS_BAD_ROWS);
    import->sink->report(import->sink, line, cause, true);
}

void obl_import_remark_once(OblImport *import, gint64 line, const char *text) {
    if (g_hash_table_contains(import->remarks_told, text))
        return;
    g_hash_table_add(import->remarks_told, g_strdup(text));
    g_autofree char *named = obl_geoid_put_name(geoid_in_use(import), text);
    import->sink->report(import->sink, line, named, false);
}

bool obl_import_values(OblFrame frame, const char *const texts[3], OblReading *reading,
                       GError **error) {
    *reading = (OblReading){.position.frame = frame};
    for (int axis = 0; axis < 3; axis++) {
        OblValueReading value;
        if (obl_frame_has_height(frame) && axis == 2 && (!texts[2] || !*texts[2])) {
            reading->notes |= OBL_NOTE_NO_HEIGHT;
            break;
        }
        if (!obl_read_value(texts[axis] ? texts[axis] : "", frame, axis, &OBL_READ_DEFAULTS, &value,
                            error)) {
            g_prefix_error(error, "%s: ", obl_axis_title(frame, axis));
            return false;
        }
        reading->position.value[axis] = value.value;
        reading->spellings[axis] = value.spelling;
        reading->notes |= value.notes;
    }
    return true;
}
