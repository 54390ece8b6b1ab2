#include "cells.h"
#include "check-lines.h"
#include "check-lists.h"
#include "check-options.h"
#include "check-report.h"
#include "json-line.h"
#include "lone-point.h"
#include "tally.h"

#include <glib/gi18n.h>

typedef struct {
    OblFileRun run;
    OblCheckSetup setup;
    bool as_json;
    char separator; /* of a table; else 0 */
    OblOutput *output;
    GString *text;
    OblTally tally;
    const OblSystem *second_system; /* from --to-datum, or NULL */
    bool has_remarked;
    OblListFile frames[2]; /* the rows, if there is to be a report */
} Checker;

static void add_table_row(Checker *self, const OblDiagnosis *diagnosis, const char *name) {
    obl_add_check_cells(self->text, diagnosis, name, self->separator,
                        self->run.arguments->format.precision);
}

static void add_report(Checker *self, const OblDiagnosis *diagnosis) {
    const OblComparison *comparison = &diagnosis->comparison;
    const OblFormat *format = &self->run.arguments->format;
    g_autofree char *verdict = obl_verdict_text(comparison),
                    *tolerance = obl_tolerance_text(comparison);
    g_string_append_printf(self->text, "%s\n%s%s", verdict, tolerance, *tolerance ? "\n" : "");
    if (*diagnosis->remark)
        g_string_append_printf(self->text, "%s\n", diagnosis->remark);
    g_autofree char *significance = obl_significance_text(&diagnosis->significance);
    if (significance)
        g_string_append_printf(self->text, "%s\n", significance);
    const OblPosition gaps[] = {obl_check_offset(comparison),
                                obl_position_from_ecef(comparison->ecef)};
    for (int i = 0; i < 2 && !comparison->out_of_range[0] && !comparison->out_of_range[1]; i++) {
        char values[3 * OBL_VALUE_SIZE];
        obl_write_position(values, &gaps[i], format, ' ');
        g_string_append_printf(self->text, "B - A, %-5s %s %s\n", obl_frame_title(gaps[i].frame),
                               values, obl_unit_symbol(format->lengths));
    }
    for (int i = 0; i < diagnosis->n_causes; i++)
        g_string_append_printf(self->text, "%d. %s [%s]\n", i + 1, diagnosis->causes[i].text,
                               diagnosis->causes[i].id);
    if (!comparison->agree && diagnosis->n_causes == 0)
        g_string_append_printf(self->text, "%s\n", obl_no_cause_text(comparison));
}

/* --from holds unless the position cannot be in that frame. */
static OblExit read_side(const OblArguments *arguments, guint side, OblReading *reading) {
    const char *text = arguments->words->pdata[side], *name = side ? "B" : "A";
    OblReadOptions options = obl_arguments_read_options(arguments), automatic = options;
    g_autoptr(GError) error = NULL;
    automatic.frame_known = false;
    automatic.reference = &arguments->reference;
    g_autofree char *taken = NULL;
    bool read = obl_read_argument(text, &options, reading, &taken, NULL) ||
                obl_find_lone_point(text, &automatic, reading, &taken, NULL);
    options.any_range = true;
    if (!read && !obl_read_argument(text, &options, reading, &taken, &error)) {
        obl_complain(OBL_EXIT_FAILURE, "%s: %s", name, error->message);
        obl_advise_on(error->message);
        return OBL_EXIT_FAILURE;
    }
    if (taken)
        obl_complain(OBL_EXIT_SUCCESS, "%s: %s", name, taken);
    obl_tell_of_datum(&arguments->reference, reading->position.grid);
    if (!obl_arguments_add_sigma(arguments, (int)side, reading, &error))
        return obl_complain(OBL_EXIT_USAGE, "%s", error->message);
    const char *missing = obl_missing_origin(arguments, reading->position.frame);
    return missing ? obl_complain(OBL_EXIT_USAGE, "%s: %s", name, missing) : OBL_EXIT_SUCCESS;
}

/* --to-datum and --to-epoch are those of B, unless it states its own. */
static OblReading labelled_second(const Checker *self, OblReading second) {
    if (self->second_system && !second.system)
        second.system = self->second_system;
    if (second.epoch == 0)
        second.epoch = self->run.arguments->change.to_epoch;
    return second;
}

static OblExit check_pair(Checker *self) {
    OblReading sides[2];
    OblDiagnosis diagnosis;
    for (guint side = 0; side < 2; side++) {
        OblExit status = read_side(self->run.arguments, side, &sides[side]);
        if (status != OBL_EXIT_SUCCESS)
            return status;
    }
    sides[1] = labelled_second(self, sides[1]);
    if (self->setup.motion.kind != OBL_MOTION_NONE && sides[0].epoch == 0 &&
        self->setup.reference.epoch == 0)
        return obl_complain(OBL_EXIT_USAGE,
                            _("A move needs both epochs; give them with --epoch and --to-epoch"));
    obl_diagnose(&self->setup, &sides[0], &sides[1], &diagnosis);
    for (guint side = 0; side < 2; side++) {
        g_autofree char *notes = obl_side_notes_text(&diagnosis, &sides[side]);
        g_autofree char *named = obl_geoid_put_name(self->setup.reference.geoid, notes);
        if (named)
            obl_complain(OBL_EXIT_SUCCESS, "%s: %s", side ? "B" : "A", named);
    }
    if (self->separator && *diagnosis.remark)
        obl_complain(OBL_EXIT_SUCCESS, "%s", diagnosis.remark);
    if (self->as_json)
        obl_add_check_json(self->text, &diagnosis, NULL);
    else if (self->separator)
        add_table_row(self, &diagnosis, NULL);
    else
        add_report(self, &diagnosis);
    const OblArguments *arguments = self->run.arguments;
    OblExit status = obl_deliver(arguments, self->text->str);
    if (arguments->report && status == OBL_EXIT_SUCCESS)
        status = obl_report_pair(arguments, &self->setup, sides, &diagnosis);
    return diagnosis.comparison.agree ? status : OBL_EXIT_FAILURE;
}

static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Checker *self = (Checker *)sink;
    obl_tell_reading(&self->run, info);
    if (self->run.arguments->report && !self->frames[0].reading)
        self->frames[0].reading = g_strdup(info->description);
    if (!info->has_second)
        return obl_refuse(error, INVALID,
                          _("A check needs two frames in each row: X, Y and Z, and latitude and "
                            "longitude. Name them with --columns if they are there, and the grid "
                            "of eastings and northings with --grid"));
    return (self->output = obl_output_open(self->run.arguments->output, error)) != NULL;
}

static bool check_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Checker *self = (Checker *)sink;
    OblDiagnosis diagnosis;
    if (!row->second) {
        sink->report(sink, row->line, _("The row has only one frame, so it is not checked."),
                     false);
        return true;
    }
    obl_tell_of_datum(&self->setup.reference, row->reading->position.grid);
    obl_tell_of_datum(&self->setup.reference, row->second->position.grid);
    OblReading second = labelled_second(self, *row->second);
    obl_diagnose(&self->setup, row->reading, &second, &diagnosis);
    for (int side = 0; side < 2 && self->run.arguments->report; side++)
        obl_list_file_add(&self->frames[side], row->name, side ? &second : row->reading);
    obl_tally_add(&self->tally, &diagnosis);
    if (*diagnosis.remark && !self->has_remarked) {
        sink->report(sink, row->line, diagnosis.remark, false);
        self->has_remarked = true;
    }
    if (self->as_json) {
        obl_add_check_json(self->text, &diagnosis, row->name);
    } else if (self->separator) {
        add_table_row(self, &diagnosis, row->name);
    } else if (!diagnosis.comparison.agree) {
        g_autofree char *text = obl_diagnosis_text(&diagnosis);
        g_string_append_printf(self->text, "%s:%lld: %s%s%s\n", self->run.name,
                               (long long)row->line, row->name ? row->name : "",
                               row->name ? ": " : "", text);
    }
    return true;
}

static bool flush(OblPointSink *sink, double done, GError **error) {
    Checker *self = (Checker *)sink;
    if (!self->output)
        return true;
    bool written = obl_output_write(self->output, self->text->str, self->text->len, error);
    g_string_truncate(self->text, 0);
    return written;
}

static OblExit check_file(Checker *self) {
    const OblArguments *arguments = self->run.arguments;
    OblFileOptions options = arguments->file;
    options.for_checking = true;
    bool read = obl_run_file(&self->run, &options);
    g_autoptr(OblOutput) output = self->output;
    if (!read)
        return MAX(self->run.status, OBL_EXIT_FAILURE);

    g_autofree char *sum = obl_tally_text(&self->tally, self->setup.unit, OBL_MISTAKES_BY_ID),
                    *basis = obl_tolerance_basis_text(&self->setup);
    if (self->as_json || self->separator)
        obl_complain(OBL_EXIT_SUCCESS, "%s", sum);
    else
        g_string_append_printf(self->text, "%s\n%s\n", sum, basis);
    g_autoptr(GError) error = NULL;
    if (!flush(&self->run.sink, 1, &error) || !obl_output_commit(output, &error))
        return obl_complain(OBL_EXIT_FAILURE, "%s", error->message);
    self->frames[0].has_bad_rows = self->run.status != OBL_EXIT_SUCCESS;
    if (arguments->report &&
        obl_report_rows(arguments, &self->setup, self->frames) != OBL_EXIT_SUCCESS)
        return OBL_EXIT_FAILURE;
    return self->tally.n_failed > 0 ? OBL_EXIT_FAILURE : self->run.status;
}

static OblExit check_file_with_frames(Checker *self) {
    for (int side = 0; side < 2; side++)
        obl_list_file_init(&self->frames[side], self->run.arguments->input);
    self->run.log = self->frames[0].remarks;
    OblExit status = check_file(self);
    for (int side = 0; side < 2; side++)
        obl_list_file_clear(&self->frames[side]);
    return status;
}

static bool replaces(const char *output, const char *input) {
    return output && input && obl_is_same_file(input, output);
}

OblExit obl_run_check(const OblArguments *given) {
    OblArguments settled = *given;
    const OblArguments *arguments = &settled;
    g_autoptr(GError) error = NULL;
    if (!obl_settle_report(&settled, &error))
        return obl_complain(OBL_EXIT_USAGE, "%s", error->message);
    if (!arguments->input && arguments->words->len != 2)
        return obl_complain(OBL_EXIT_USAGE, _("Give two positions, each in quotes, or --input"));
    if (replaces(arguments->output, arguments->input) ||
        replaces(arguments->output, arguments->against) ||
        replaces(arguments->report, arguments->input) ||
        replaces(arguments->report, arguments->against))
        return obl_complain(OBL_EXIT_USAGE,
                            _("The report would replace the file that it is about"));
    OblOutputForm form = OBL_FORM_VALUES;
    if (arguments->output && !arguments->json &&
        (!obl_output_form_from_path(arguments->output, &form) || obl_form_has_waypoints(form)))
        return obl_complain(OBL_EXIT_USAGE, _("The output file must end in %s"),
                            ".csv, .tsv, .jsonl, .txt, .pdf");
    g_autoptr(GString) text = g_string_new(NULL);
    Checker checker = {{{begin, check_row, NULL, flush}, arguments},
                       {arguments->reference, arguments->tolerance, arguments->format.lengths,
                        arguments->change.operation, arguments->change.motion,
                        arguments->tolerance_horizontal, arguments->tolerance_vertical},
                       arguments->json || form >= OBL_FORM_GEOJSON,
                       .text = text};
    if (arguments->to_datum)
        checker.second_system = obl_system_named(arguments->to_datum->code);
    if (checker.as_json) /* whose numbers are always metres, and its sentences with them */
        checker.setup.unit = OBL_UNIT_M;
    if (form == OBL_FORM_CSV || form == OBL_FORM_TSV) {
        checker.separator = form == OBL_FORM_CSV ? ',' : '\t';
        g_strdelimit(g_string_assign(text, "name,agree,distance,e,n,u,cause\n")->str, ",",
                     checker.separator);
    }
    if (arguments->against)
        return obl_check_two_files(arguments, &checker.setup, checker.as_json, checker.separator,
                                   text);
    return arguments->input ? check_file_with_frames(&checker) : check_pair(&checker);
}
