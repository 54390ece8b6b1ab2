#include "commands.h"

#include "lone-point.h"
#include "row-datum.h"

#include <glib/gi18n.h>
#include <math.h>
#include <stdio.h>

#define MOST_LOGGED 8000 /* bytes */

OblExit obl_deliver(const OblArguments *arguments, const char *text) {
    g_autoptr(GError) error = NULL;
    return obl_save_file(arguments->output, text, strlen(text), &error)
               ? OBL_EXIT_SUCCESS
               : obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}

const char *obl_missing_origin(const OblArguments *arguments, OblFrame frame) {
    bool needed = obl_frame_is_local(frame) || obl_frame_is_local(arguments->target) ||
                  obl_method_needs_origin(arguments->method);
    return needed && !arguments->reference.has_origin
               ? _("A local frame needs an origin; give it with --origin")
               : NULL;
}

static gboolean put_in_metres(const GMatchInfo *match, GString *out, gpointer unit) {
    g_autofree char *digits = g_match_info_fetch(match, 0);
    const char *point = strchr(g_strdelimit(digits, ",", '.'), '.');
    double size = obl_unit_size(*(const OblUnit *)unit);
    int decimals = (point ? (int)strlen(point + 1) : 0) - (int)floor(log10(size));
    char text[OBL_VALUE_SIZE];
    obl_decimal_write(text, g_ascii_strtod(digits, NULL) * size,
                      CLAMP(decimals, 0, OBL_MAX_PRECISION));
    g_string_append(out, text);
    return FALSE;
}

/* Bare values on a grid are in its unit, but --to utm obeys --unit, so --from utm obeys
 * --input-unit: each number without a unit is put in metres. */
bool obl_read_argument(const char *text, const OblReadOptions *options, OblReading *reading,
                       char **remark, GError **error) {
    if (!options->letter_is_hemisphere || options->lengths == OBL_UNIT_M ||
        !g_utf8_validate(text, -1, NULL))
        return obl_find_lone_point(text, options, reading, remark, error);
    g_autoptr(GRegex) bare =
        g_regex_new("(?<=\\s)[-+]?\\d{1,12}(?:[.,]\\d+)?(?=[,;]?\\s+[-+\\d]|\\s*$)", 0, 0, NULL);
    OblUnit unit = options->lengths;
    g_autofree char *in_metres =
        g_regex_replace_eval(bare, text, -1, 0, 0, put_in_metres, &unit, NULL);
    return obl_read_position(in_metres, options, reading, error);
}

static bool overrides_input_unit(const OblFileOptions *file, const OblGrid *grid) {
    if (!grid || !file->lengths_known || file->letter_is_hemisphere)
        return false;
    if (obl_unit_size(file->lengths) != grid->unit)
        obl_complain(
            OBL_EXIT_SUCCESS,
            _("Bare values on this grid are in its own unit (%s), whatever --input-unit says."),
            grid->unit_symbol);
    return true;
}

OblFileOptions obl_file_options_of(const OblArguments *arguments) {
    OblFileOptions options = arguments->file;
    bool is_from_grid = options.frame_known && options.frame == OBL_FRAME_GRID;
    if (is_from_grid && overrides_input_unit(&options, arguments->reference.grid)) {
        options.lengths_known = false;
        options.lengths = OBL_UNIT_M;
    }
    /* What --to utm pipes in another unit is obeyed only as a table. */
    bool is_piped_utm = options.letter_is_hemisphere && !arguments->input && !options.columns;
    if (is_piped_utm && options.lengths != OBL_UNIT_M)
        options.columns = "zone,easting,northing";
    return options;
}

static OblExit solve_words(OblArguments *arguments, OblSolution *solution) {
    if (arguments->words->len == 0)
        return obl_complain(OBL_EXIT_USAGE, _("Give a position, such as 49 8.4 100"));
    OblReadOptions options = obl_arguments_read_options(arguments);
    const char *missing =
        obl_missing_origin(arguments, options.frame_known ? options.frame : OBL_FRAME_LLA);
    if (missing)
        return obl_complain(OBL_EXIT_USAGE, "%s", missing);

    g_autofree char *text = g_strjoinv(" ", (char **)arguments->words->pdata);
    g_autoptr(GError) error = NULL;
    OblReading reading;
    g_autofree char *taken = NULL;
    if (!obl_read_argument(text, &options, &reading, &taken, &error)) {
        bool is_file = g_file_test(text, G_FILE_TEST_IS_REGULAR);
        obl_complain(OBL_EXIT_FAILURE, "%s",
                     is_file ? _("That is a file; give it with --input") : error->message);
        obl_advise_on(error->message);
        return OBL_EXIT_FAILURE;
    }
    if (taken)
        obl_complain(OBL_EXIT_SUCCESS, "%s", taken);
    if ((missing = obl_missing_origin(arguments, reading.position.frame)))
        return obl_complain(OBL_EXIT_USAGE, "%s", missing);
    OblReference read_under = *options.reference;
    if (!obl_adopt_datum_of(arguments, &reading, &error) ||
        !obl_reading_change_datum(&reading, &read_under, &arguments->reference, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    arguments->notes = reading.notes;
    if (!obl_arguments_add_sigma(arguments, 0, &reading, &error))
        return obl_complain(OBL_EXIT_USAGE, "%s", error->message);
    arguments->uncertainty = reading.uncertainty;
    bool is_obeyed = arguments->reference.datum && obl_system_datum(reading.system);
    g_autofree char *notes =
        obl_reading_notes_text(&reading, is_obeyed ? ~(unsigned)OBL_NOTE_OTHER_SYSTEM : ~0u);
    g_autofree char *named = obl_geoid_put_name(arguments->reference.geoid, notes);
    if (named)
        obl_complain(OBL_EXIT_SUCCESS, "%s", named);
    if (!arguments->to_waypoints)
        obl_tell_of_datum(&arguments->reference, reading.position.grid);
    overrides_input_unit(&arguments->file, reading.position.grid);
    if (!obl_reference_locate(&arguments->reference, reading.position, solution, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    obl_tell_of_grid_shift(&arguments->reference, reading.position.grid, solution);
    return OBL_EXIT_SUCCESS;
}

OblExit obl_solve_words(const OblArguments *arguments, OblSolution *solution) {
    OblArguments settings = *arguments;
    return solve_words(&settings, solution);
}

OblExit obl_solve_and_shift(OblArguments *settings, OblSolution *solution, OblShift *shift) {
    g_autoptr(GError) error = NULL;
    OblExit status = solve_words(settings, solution);
    *shift = (OblShift){0};
    if (status != OBL_EXIT_SUCCESS || obl_arguments_shift(settings, solution->ecef, shift, &error))
        return status;
    return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
}

static void report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    OblFileRun *run = (OblFileRun *)sink;
    if (line > 0)
        fprintf(stderr, "%s:%lld: %s\n", run->name, (long long)line, text);
    else
        fprintf(stderr, "%s: %s\n", run->name, text);
    if (run->log && line > 0 && run->log->len < MOST_LOGGED) {
        g_string_append_printf(run->log, _("Line %lld: %s"), (long long)line, text);
        g_string_append(run->log, run->log->len < MOST_LOGGED ? "\n" : "\n…\n");
    }
    if (!is_fault)
        return;
    run->status = MAX(run->status, OBL_EXIT_FAILURE);
    obl_advise_on(text);
}

void obl_tell_reading(OblFileRun *run, const OblFileInfo *info) {
    if (!info->is_plain)
        report(&run->sink, 0, info->description, false);
    /* Rows with two frames are compared as they stand. */
    if (info->has_second && info->reference &&
        !obl_reference_same_for(info->reference, &run->arguments->reference, OBL_FRAME_LLA))
        report(
            &run->sink, 0,
            _("The file records another ellipsoid than the one in use; name it with --ellipsoid."),
            false);
}

bool obl_run_file(OblFileRun *run, const OblFileOptions *options) {
    const char *input = run->arguments->input, *path = g_strcmp0(input, "-") == 0 ? NULL : input;
    g_autofree char *name = path ? g_utf8_make_valid(path, -1) : g_strdup("<stdin>");
    g_autoptr(GError) error = NULL;
    gint64 line;
    run->name = name;
    run->sink.report = report;
    bool read = obl_read_point_file(path, options, &run->sink, &line, &error);
    /* An empty pipe is no fault, as for any filter. */
    if (!read && !path && g_error_matches(error, OBL_READ_ERROR, OBL_READ_ERROR_EMPTY))
        return false;
    if (!read)
        report(&run->sink, line, error->message, true);
    return read;
}
