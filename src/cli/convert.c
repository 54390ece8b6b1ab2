#include "commands.h"

#include "file-shift.h"
#include "shift-text.h"
#include "worksheet.h"

#include <glib/gi18n.h>

/* Puts a classroom method's result in place of the exact one. */
static bool apply_method(OblMethod method, OblSolution *solution, const char **cause) {
    OblGeodetic result;
    if (method == OBL_METHOD_EXACT)
        return true;
    if (!obl_method_apply(method, solution, &result)) {
        *cause = obl_method_breakdown(method, solution);
        return false;
    }
    solution->geodetic = result;
    return true;
}

static bool form_is_chosen(const OblArguments *arguments) {
    return arguments->json || arguments->form || arguments->output;
}

static bool replaces_input(const OblArguments *arguments) {
    return arguments->output && obl_is_same_file(arguments->input, arguments->output);
}

static OblExit choose_form(const OblArguments *arguments, OblOutputForm *form) {
    OblOutputForm by_name = OBL_FORM_VALUES;
    bool is_named = arguments->output && obl_output_form_from_path(arguments->output, &by_name);
    const char *name = arguments->output ? strrchr(arguments->output, '/') : NULL;
    *form = arguments->json ? OBL_FORM_JSON : by_name;
    if (arguments->form && !obl_output_form_from_id(arguments->form, form))
        return obl_complain(OBL_EXIT_USAGE, _("%s cannot be “%s”; it takes %s"), "--format",
                            arguments->form, "text, csv, tsv, geojson, json, gpx, kml");
    bool has_other_frame =
        arguments->to_utm || arguments->to_mgrs || arguments->target != OBL_FRAME_LLA;
    if (obl_form_has_waypoints(*form) && (has_other_frame || arguments->record_reference))
        return obl_complain(
            OBL_EXIT_USAGE,
            _("GPX and KML hold only latitude and longitude on WGS 84; leave out %s"),
            has_other_frame ? "--to" : "--record-reference");
    if (arguments->record_reference && *form == OBL_FORM_JSON)
        return obl_complain(OBL_EXIT_USAGE, _("JSON lines have no room for --record-reference"));
    if (arguments->output && !is_named && !arguments->form && !arguments->json &&
        strchr(name ? name : arguments->output, '.'))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".csv, .tsv, .geojson, .gpx, .kml, .jsonl, .txt");
    return OBL_EXIT_SUCCESS;
}

static OblWriterOptions writer_options(const OblArguments *arguments, OblOutputForm form,
                                       OblFrame source) {
    /* A change of datum or epoch is the conversion, so it keeps the frame. */
    bool wants_lla = (source == OBL_FRAME_ECEF) != arguments->has_change ||
                     source == OBL_FRAME_GRID || arguments->method != OBL_METHOD_EXACT;
    OblFrame by_default = wants_lla ? OBL_FRAME_LLA : OBL_FRAME_ECEF;
    return (OblWriterOptions){form,
                              arguments->has_target ? arguments->target : by_default,
                              arguments->to_utm,
                              arguments->geoid,
                              .records_reference = arguments->record_reference,
                              .reference = arguments->reference,
                              .format = arguments->format,
                              .mgrs = arguments->to_mgrs,
                              .north_first = arguments->file.north_first,
                              .adds_grid = arguments->reference.grid};
}

/* Input that names its own grid needs no --grid. UTM's zone then stays in the output. */
static void adopt_grid(OblReference *reference, const OblGrid *grid) {
    if (!reference->grid && grid)
        reference->grid = grid->kind == OBL_GRID_ZONE ? obl_grid_automatic() : grid;
}

static const char *missing_grid(const OblArguments *arguments) {
    return arguments->target == OBL_FRAME_GRID && !arguments->reference.grid
               ? _("--to grid needs --grid; “oblate-cli systems” lists the grids")
               : NULL;
}

static bool finish_writing(OblPointWriter *writer, GError **error) {
    if (!obl_point_writer_finish(writer, error))
        return false;
    g_autofree char *remark = obl_point_writer_remark(writer);
    if (remark)
        obl_complain(OBL_EXIT_SUCCESS, "%s", remark);
    return true;
}

static OblPointWriter *open_writer(const OblArguments *arguments, const OblWriterOptions *options,
                                   GError **error) {
    g_autofree char *remark = obl_saving_remark(options);
    if (remark)
        obl_complain(OBL_EXIT_SUCCESS, "%s", remark);
    if (options->frame == OBL_FRAME_GRID || options->form == OBL_FORM_JSON)
        obl_tell_of_datum(&options->reference, options->reference.grid);
    return obl_point_writer_new(arguments->output, options, error);
}

/* Bare values have no heading to name the model. */
static void tell_of_geoid(const OblArguments *arguments, OblOutputForm form, unsigned notes) {
    const OblGeoid *geoid = arguments->reference.geoid;
    if (geoid && arguments->geoid && form == OBL_FORM_VALUES)
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The last two values are the undulation of %s and the height above it."),
                     geoid->name);
    if (geoid && arguments->has_geoid && !arguments->geoid && !arguments->record_reference &&
        !obl_form_has_waypoints(form) && !(notes & OBL_NOTE_SEA_LEVEL))
        obl_complain(OBL_EXIT_SUCCESS,
                     _("The geoid %s was not used; add --geoid for heights above it, or "
                       "--input-height sea-level."),
                     geoid->name);
}

static OblExit convert_position(const OblArguments *given, OblOutputForm form) {
    OblArguments settings = *given;
    const OblArguments *arguments = &settings;
    OblSolution solution;
    const char *cause = NULL;
    OblShift shift;
    g_autoptr(GError) error = NULL;
    OblExit status = obl_solve_and_shift(&settings, &solution, &shift);
    if (status != OBL_EXIT_SUCCESS)
        return status;
    adopt_grid(&settings.reference, solution.source.grid);
    if (missing_grid(arguments))
        return obl_complain(OBL_EXIT_USAGE, "%s", missing_grid(arguments));
    OblFrame source = solution.source.frame;
    if (arguments->has_change) {
        OblReference before = settings.reference;
        if (!obl_reference_of_result(&before, &shift, &settings.reference, &error))
            return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
        solution = obl_solution_after(&settings.reference, &solution, &shift);
        obl_tell_of_shift(&shift);
        g_autofree char *caution = obl_shift_geoid_caution(&shift, before.geoid);
        if (caution && (arguments->geoid || !arguments->has_target))
            obl_complain(OBL_EXIT_SUCCESS, "%s", caution);
    }
    obl_tell_of_geoid_shift(arguments, solution.geodetic);
    if (!apply_method(arguments->method, &solution, &cause))
        return obl_complain(OBL_EXIT_FAILURE, "%s", cause);
    if (form == OBL_FORM_VALUES && !arguments->has_target)
        return obl_print_every_frame(arguments, &solution);

    OblWriterOptions options = writer_options(arguments, form, source);
    OblHeldShifts held = {0};
    options.shift = arguments->has_change ? &shift : NULL;
    options.held = &held;
    g_autoptr(OblPointWriter) writer = open_writer(arguments, &options, &error);
    OblRow row = {
        .reading = &(OblReading){.notes = arguments->notes, .uncertainty = arguments->uncertainty}};
    bool written = writer && obl_point_writer_add_row(writer, &solution, &row, &error) &&
                   finish_writing(writer, &error);
    g_autofree char *news = obl_held_shifts_news(&held);
    obl_held_shifts_clear(&held);
    if (!written)
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    if (news)
        obl_complain(OBL_EXIT_SUCCESS, "%s", news);
    tell_of_geoid(arguments, form, arguments->notes);
    if (form != OBL_FORM_JSON)
        obl_tell_of_uncertainty(arguments, &solution);
    return OBL_EXIT_SUCCESS;
}

typedef struct {
    OblFileRun run;
    OblArguments settings; /* with the file's ellipsoid and origin, where the call gives none */
    OblOutputForm form;
    GStrv titles;
    OblPointWriter *writer;
    OblWriterOptions written_as;
    OblFileShift shifts;
    gint64 n_written;
    unsigned notes; /* of all rows */
    bool in_place, has_restated, has_told_of_geoid, has_dropped_ids;
} Conversion;

static void adopt_reference(OblArguments *settings, const OblReference *stated) {
    OblReference *own = &settings->reference;
    if (!settings->has_ellipsoid && !own->datum)
        own->ellipsoid = stated->ellipsoid;
    if (!own->geoid)
        own->geoid = stated->geoid;
    adopt_grid(own, stated->grid);
    if (own->has_origin)
        *own = obl_reference_about(*own, obl_reference_solve(own, settings->origin).geodetic);
    else if (stated->has_origin && ((own->datum && stated->datum) ||
                                    obl_ellipsoid_equal(&own->ellipsoid, &stated->ellipsoid)))
        *own = obl_reference_about(*own, stated->origin);
    else if (stated->has_origin) {
        OblGeodetic at = stated->origin;
        OblEcef place =
            obl_reference_solve(stated, (OblPosition){OBL_FRAME_LLA, {at.lat, at.lon, at.h}}).ecef;
        *own = obl_reference_about(*own, obl_geodetic_from_ecef(&own->ellipsoid, place));
    }
}

static bool require_no_loss(const Conversion *self, GError **error) {
    unsigned losses =
        self->run.sink.losses | (self->run.status != OBL_EXIT_SUCCESS ? OBL_LOSS_BAD_ROWS : 0);
    return !self->in_place ||
           obl_require_no_loss(obl_losses_by_writing(&self->written_as, losses, self->notes),
                               error);
}

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Conversion *self = (Conversion *)sink;
    OblArguments *settings = &self->settings;
    if (info->reference)
        adopt_reference(settings, info->reference);
    obl_tell_reading(&self->run, info);
    if (settings->file.letter_is_hemisphere)
        adopt_grid(&settings->reference, obl_grid_automatic());
    const char *missing = obl_missing_origin(settings, info->frame);
    if (missing || (missing = missing_grid(settings))) {
        self->run.status = OBL_EXIT_USAGE;
        return obl_refuse(error, FRAME, "%s", missing);
    }
    self->titles = g_strdupv((char **)info->extra_titles);
    /* Unless bare values are asked for, names and other columns are not dropped. */
    bool has_texts = info->has_names || self->titles[0];
    if (!form_is_chosen(settings) && !settings->has_target && has_texts)
        self->form = OBL_FORM_CSV;
    if (info->has_second || (has_texts && self->form == OBL_FORM_VALUES))
        sink->losses |= OBL_LOSS_COLUMNS;
    OblWriterOptions *options = &self->written_as;
    *options = writer_options(settings, self->form, info->frame);
    options->has_names = info->has_names;
    options->extra_titles = (const char *const *)self->titles;
    options->keeps_missing_heights = self->in_place;
    options->records_reference |= self->in_place && info->reference;
    obl_file_shift_begin(&self->shifts, settings, info);
    return require_no_loss(self, error);
}

/* It waits for the first row, which tells the datum. */
static bool start_writing(Conversion *self, GError **error) {
    OblWriterOptions *options = &self->written_as;
    if (self->shifts.has_target)
        options->reference = self->shifts.target;
    options->shift = &self->shifts.shift;
    options->held = &self->shifts.held;
    self->shifts.spares_ecef =
        self->settings.method == OBL_METHOD_EXACT && !obl_writing_needs_ecef(options);
    /* Numbers that replace a file's own must say what they have become. */
    options->records_reference |= self->in_place && self->settings.has_change;
    return (self->writer = open_writer(&self->settings, options, error)) != NULL;
}

static void tell_of_shifts(Conversion *self, const OblRow *row) {
    OblPointSink *sink = &self->run.sink;
    if (self->shifts.is_restated && !self->has_restated)
        sink->report(sink, row->line,
                     _("The file states another ellipsoid or origin than the one in use. "
                       "Its points keep their place."),
                     false);
    self->has_restated = self->shifts.is_restated;
    g_autofree char *news = obl_held_shifts_news(&self->shifts.held);
    if (news)
        sink->report(sink, row->line, news, false);
    const OblArguments *settings = &self->settings;
    g_autofree char *caution =
        settings->geoid && settings->has_change && !self->has_told_of_geoid
            ? obl_shift_geoid_caution(&self->shifts.shift, settings->reference.geoid)
            : NULL;
    if (caution)
        sink->report(sink, row->line, caution, false);
    self->has_told_of_geoid |= caution != NULL;
}

/* An id that stands in for the name is not lost. */
static void tell_of_dropped_id(Conversion *self, const OblRow *row) {
    if (self->has_dropped_ids || self->form == OBL_FORM_GEOJSON ||
        obl_form_has_waypoints(self->form) || row->types[0] == OBL_VALUE_ABSENT)
        return;
    self->has_dropped_ids = true;
    self->run.sink.report(&self->run.sink, row->line,
                          _("The features’ ids are kept only in GeoJSON."), false);
}

static bool write_row(Conversion *self, const OblRow *row, const OblSolution *solution,
                      GError **error) {
    if (!self->writer && !start_writing(self, error))
        return false;
    if (!self->shifts.obeys_datum)
        return obl_point_writer_add_row(self->writer, solution, row, error);
    const char *extras[OBL_MAX_COLUMNS];
    char types[OBL_MAX_COLUMNS + 1];
    OblRow shifted = *row;
    OblReading reading = *row->reading;
    shifted.reading = &reading;
    if (self->settings.has_epoch || self->settings.change.to_epoch != 0)
        reading.epoch = self->shifts.target.epoch;
    obl_file_shift_relabel(&self->shifts, &shifted, extras, types);
    return obl_point_writer_add_row(self->writer, solution, &shifted, error);
}

/* A lacking epoch in the first row is the call's fault. */
static bool is_fault_of_row(const Conversion *self, const GError *failure) {
    return g_error_matches(failure, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_OUTSIDE) ||
           (self->n_written > 0 &&
            g_error_matches(failure, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_NO_EPOCH));
}

/* Whether a change between ECEF and geodetic is all that there is to do and to tell. */
static bool is_left_to_writer(const Conversion *self, const OblRow *row) {
    return self->writer && !self->shifts.obeys_datum && !self->settings.has_change &&
           self->settings.method == OBL_METHOD_EXACT && !row->reference && !row->id &&
           obl_point_writer_converts(self->writer, row->reading->position.frame);
}

static bool convert_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Conversion *self = (Conversion *)sink;
    self->notes |= row->reading->notes;
    if (is_left_to_writer(self, row)) {
        self->n_written++;
        return obl_point_writer_convert_row(self->writer, row, error);
    }
    const OblArguments *settings = &self->settings;
    g_autoptr(GError) failure = NULL;
    OblSolution solution;
    bool has_own_origin = row->reference && row->reference->has_origin;
    const char *cause = obl_missing_origin(settings, has_own_origin ? OBL_FRAME_ECEF
                                                                    : row->reading->position.frame);
    bool is_solved = !cause && obl_file_shift_row(&self->shifts, row, &solution, &failure);
    sink->obeys_datum = self->shifts.obeys_datum && settings->reference.datum;
    if (is_solved && solution.source.grid && !settings->to_waypoints)
        obl_tell_of_datum(&settings->reference, solution.source.grid);
    if (row->id)
        tell_of_dropped_id(self, row);
    bool is_written = is_solved && apply_method(settings->method, &solution, &cause) &&
                      write_row(self, row, &solution, &failure);
    tell_of_shifts(self, row);
    self->n_written += is_written;
    if (failure && !is_fault_of_row(self, failure)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return false;
    }
    if (!is_written)
        sink->report(sink, row->line, failure ? failure->message : cause, true);
    return true;
}

static bool convert_row_with_sigma(OblPointSink *sink, const OblRow *row, GError **error) {
    Conversion *self = (Conversion *)sink;
    OblReading reading = *row->reading;
    OblRow uncertain = *row;
    uncertain.reading = &reading;
    if (obl_arguments_add_sigma(&self->settings, 0, &reading, error))
        return convert_row(sink, &uncertain, error);
    self->run.status = OBL_EXIT_USAGE;
    return false;
}

static bool flush(OblPointSink *sink, double done, GError **error) {
    OblPointWriter *writer = ((Conversion *)sink)->writer;
    return !writer || obl_point_writer_flush(writer, error);
}

static OblExit convert_file(const OblArguments *arguments, OblOutputForm form) {
    Conversion conversion = {{{begin, convert_row, NULL, flush}, arguments}, *arguments, form};
    OblFileOptions options = obl_file_options_of(arguments);
    options.carries_weak_names = true;
    g_autoptr(GError) error = NULL;
    options.values_only = true;
    if (arguments->sigma[0] && form != OBL_FORM_JSON)
        return obl_complain(OBL_EXIT_USAGE, _("For a file, only --json has room for --sigma"));
    if (arguments->sigma[0])
        conversion.run.sink.row = convert_row_with_sigma;
    conversion.run.arguments = &conversion.settings;
    conversion.in_place = replaces_input(arguments);
    bool read = obl_run_file(&conversion.run, &options);
    OblExit status = conversion.run.status;
    if (read && !require_no_loss(&conversion, &error))
        status = obl_complain(MAX(status, OBL_EXIT_FAILURE), "%s", error->message);
    else if (read && arguments->output && conversion.n_written == 0)
        obl_complain(status, _("No row could be converted, so nothing was written"));
    else if (!read) /* standard output still gets the rows before the break */
        flush(&conversion.run.sink, 1, NULL);
    else if ((!conversion.writer && !start_writing(&conversion, &error)) ||
             !finish_writing(conversion.writer, &error))
        status = obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    else
        tell_of_geoid(&conversion.settings, conversion.form, conversion.notes);
    obl_held_shifts_clear(&conversion.shifts.held);
    g_clear_pointer(&conversion.writer, obl_point_writer_free);
    g_strfreev(conversion.titles);
    return status;
}

OblExit obl_run_convert(const OblArguments *arguments) {
    OblOutputForm form;
    OblExit status = choose_form(arguments, &form);
    const char *missing = obl_missing_origin(
        arguments, arguments->file.frame_known ? arguments->file.frame : OBL_FRAME_LLA);
    if (status != OBL_EXIT_SUCCESS)
        return status;
    /* A file may name its own origin. */
    if (missing && !arguments->input)
        return obl_complain(OBL_EXIT_USAGE, "%s", missing);
    OblArguments settings = *arguments;
    settings.to_waypoints = obl_form_has_waypoints(form);
    return arguments->words->len > 0 ? convert_position(&settings, form)
                                     : convert_file(&settings, form);
}
