#include "check-files.h"

#include "row-datum.h"
#include "stated-datums.h"

#include <glib/gi18n.h>

/* A comparison takes about 2 kB for each pair. */
#define MOST_POINTS 1000000u

typedef struct {
    OblFileRun run;
    int side;
    OblListFile *file;
    const OblSystem *given_system; /* of rows that state none; or NULL */
    const OblDatum *recorded;      /* in the last row that had one, and its system */
    const OblSystem *recorded_system;
} Reader;

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Reader *self = (Reader *)sink;
    const OblArguments *arguments = self->run.arguments;
    obl_tell_reading(&self->run, info);
    self->file->reading = g_strdup(info->description);
    if (self->side == 1 && arguments->to_datum)
        self->given_system = obl_system_named(arguments->to_datum->code);
    else if (self->side == 1 && arguments->has_datum && info->implies_wgs84)
        self->given_system = obl_system_named("EPSG:4326");
    return true;
}

/* What the row states holds, then what its file records, then what the call gives. */
static void label(Reader *self, const OblRow *row, OblReading *reading) {
    const OblDatum *recorded = row->reference ? row->reference->datum : NULL;
    if (recorded && recorded != self->recorded) {
        self->recorded = recorded;
        self->recorded_system = obl_system_named(recorded->code);
    }
    if (!reading->system)
        reading->system = recorded ? self->recorded_system : self->given_system;
    if (reading->epoch == 0 && self->side == 1)
        reading->epoch = self->run.arguments->change.to_epoch;
}

/* A file that records another ellipsoid or origin keeps its places, in the frame that its digits
 * are of where that can be. */
static bool restate(const Reader *self, const OblRow *given, OblReading *reading, GError **error) {
    const OblArguments *arguments = self->run.arguments;
    OblReference own =
        reading->system ? obl_own_reference(&arguments->reference, reading) : arguments->reference;
    if (!obl_reading_change_datum(
            reading, given->reference ? given->reference : &arguments->reference, &own, error))
        return false;
    OblRow row = *given;
    OblPosition written = reading->position;
    bool is_restated = false;
    row.reading = reading;
    own.grid = row.reference ? row.reference->grid : own.grid;
    reading->position = obl_row_position_on(&row, &own, &is_restated);
    if (!is_restated || !obl_frame_has_height(written.frame))
        return true;
    OblSolution solution = obl_reference_solve(&own, reading->position);
    own.grid = written.grid;
    return obl_reference_express(&own, &solution, written.frame, &reading->position, error);
}

static bool add_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Reader *self = (Reader *)sink;
    OblListFile *file = self->file;
    OblReading reading = *row->reading;
    g_autoptr(GError) fault = NULL;
    if (file->points->len == MOST_POINTS)
        return obl_refuse(error, RANGE, _("A list for a check may have %u points at most"),
                          MOST_POINTS);
    label(self, row, &reading);
    if ((row->reference || reading.notes & OBL_NOTE_SEA_LEVEL) &&
        !restate(self, row, &reading, &fault)) {
        sink->report(sink, row->line, fault->message, true);
        return true;
    }
    const char *missing = obl_missing_origin(self->run.arguments, reading.position.frame);
    if (missing || !obl_arguments_add_sigma(self->run.arguments, self->side, &reading, error)) {
        self->run.status = OBL_EXIT_USAGE;
        return missing && obl_refuse(error, INVALID, "%s", missing);
    }
    obl_list_file_add(file, row->name, &reading);
    return true;
}

OblExit obl_read_list_file(const OblArguments *arguments, int side, OblListFile *file) {
    OblArguments own = *arguments;
    if (side == 1) {
        own.input = arguments->against;
        own.file = arguments->second_file;
        own.reference.grid = own.file.reference->grid;
    }
    OblFileOptions options = obl_file_options_of(&own);
    options.grid_is_meant = true; /* a list in the wrong unit is to be diagnosed */
    Reader reader = {{{begin, add_row, .obeys_datum = true}, &own}, side, file};
    obl_list_file_init(file, own.input);
    reader.run.log = file->remarks;
    bool is_read = obl_run_file(&reader.run, &options);
    file->has_bad_rows = reader.run.status != OBL_EXIT_SUCCESS;
    if (is_read || file->has_bad_rows)
        return is_read ? OBL_EXIT_SUCCESS : reader.run.status;
    return obl_complain(OBL_EXIT_FAILURE, _("Standard input holds no points"));
}

void obl_list_file_init(OblListFile *file, const char *path) {
    *file = (OblListFile){g_array_new(FALSE, FALSE, sizeof(OblListPoint)), g_string_chunk_new(4096),
                          g_utf8_make_valid(path, -1), .remarks = g_string_new(NULL)};
}

void obl_list_file_add(OblListFile *file, const char *name, const OblReading *reading) {
    OblListPoint point = {name ? g_string_chunk_insert(file->names, name) : NULL, *reading};
    g_array_append_val(file->points, point);
}

void obl_list_file_clear(OblListFile *file) {
    if (file->remarks)
        g_string_free(g_steal_pointer(&file->remarks), TRUE);
    g_clear_pointer(&file->points, g_array_unref);
    g_clear_pointer(&file->names, g_string_chunk_free);
    g_clear_pointer(&file->title, g_free);
    g_clear_pointer(&file->reading, g_free);
}
