#include "arguments.h"

#include "check-options.h"
#include "messages.h"
#include "reference-options.h"
#include "sigma-text.h"
#include "worksheet.h"

#include <glib/gi18n.h>

#define POSITIONS (OBL_CONVERT | OBL_EXPLAIN | OBL_CHECK | OBL_FIGURE)

/* The values that still need reading. */
typedef struct {
    char *from, *to, *method, *angles, *input_angles, *unit, *input_unit, *precision, *flattening;
    OblReferenceTexts reference;
    OblCheckTexts check;
} Texts;

static void clear_texts(Texts *texts) {
    char *all[] = {texts->from,       texts->to,           texts->method,
                   texts->angles,     texts->input_angles, texts->unit,
                   texts->input_unit, texts->precision,    texts->flattening};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_free(all[i]);
    obl_reference_texts_clear(&texts->reference);
    obl_check_texts_clear(&texts->check);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Texts, clear_texts)

static GArray *list_options(OblCommandId command, OblArguments *arguments, Texts *texts) {
    const struct {
        unsigned commands;
        const char *name;
        gpointer value;
        const char *placeholder, *help;
    } OPTIONS[] = {
        {OBL_EXERCISES, "task", &arguments->task, "TASK",
         N_("ecef-to-lla, lla-to-ecef, geocentric, to-enu, from-enu, or a sheet’s code")},
        {OBL_EXERCISES, "count", &arguments->count, "N", N_("The number of sheets (30)")},
        {OBL_EXERCISES, "seed", &arguments->seed, "N", N_("The same seed gives the same set (1)")},
        {OBL_EXERCISES, "formulas", &arguments->formulas, NULL,
         N_("Print the formulas on each sheet")},
        {OBL_EXERCISES, "output", &arguments->output, "FILE", N_("The sheets, as .pdf")},
        {OBL_EXERCISES, "key", &arguments->key, "FILE",
         N_("Every intermediate value, as .pdf or .csv")},
        {POSITIONS, "from", &texts->from, "FRAME", "auto, ecef, lla, enu, ned, aer, grid, utm"},
        {OBL_CONVERT | OBL_EXPLAIN, "to", &texts->to, "FRAME",
         N_("ecef, lla, enu, ned or aer; for convert also grid, utm or mgrs")},
        {POSITIONS, "origin", &texts->reference.origin, "POSITION",
         N_("The origin of the local frames")},
        {POSITIONS | OBL_EXERCISES, "ellipsoid", &texts->reference.ellipsoid, "NAME",
         N_("A name, or A,INVERSE_FLATTENING")},
        {POSITIONS, "grid", &texts->reference.grid, "CRS",
         N_("A code, an exact name, a PROJ string, a .prj file, or utm")},
        {POSITIONS, "grid-order", &texts->reference.grid_order, "ORDER",
         N_("The order of bare values on a grid: en (easting first) or ne")},
        {POSITIONS, "input-height", &texts->reference.input_height, "KIND",
         N_("The kind of bare heights: ellipsoidal or sea-level")},
        {POSITIONS, "datum", &texts->reference.datum, "DATUM",
         N_("The input’s datum: a name such as ITRF2020 or OSGB36, or a code")},
        {POSITIONS, "epoch", &texts->reference.epoch, "EPOCH",
         N_("The input’s epoch: a decimal year or a date")},
        {POSITIONS, "to-datum", &texts->reference.to_datum, "DATUM", N_("Transform to this datum")},
        {POSITIONS, "to-epoch", &texts->reference.to_epoch, "EPOCH",
         N_("Move to this epoch, by --velocity or --plate")},
        {POSITIONS, "velocity", &texts->reference.velocity, "\"VX VY VZ\"",
         N_("Metres a year; labels may make it east, north, up")},
        {POSITIONS, "plate", &texts->reference.plate, "NAME",
         N_("The plate that carries the point, such as Eurasia")},
        {POSITIONS, "operation", &texts->reference.operation, "CODE",
         N_("EPSG’s transformation, in place of the most accurate")},
        {POSITIONS, "helmert", &texts->reference.helmert, "LIST",
         N_("TX,TY,TZ[,RX,RY,RZ,S] in metres, arcseconds and ppm")},
        {POSITIONS, "convention", &texts->reference.convention, "NAME",
         N_("The rotations’ convention: position-vector or coordinate-frame")},
        {POSITIONS, "geoid-file", &texts->reference.geoid_file, "FILE",
         N_("A GTX or GeoTIFF geoid, in place of EGM96")},
        {OBL_SYSTEMS | OBL_IDENTIFY | OBL_EXERCISES, "near", &texts->reference.near, "POSITION",
         N_("Roughly where the point is")},
        {OBL_CONVERT | OBL_EXPLAIN | OBL_EXERCISES, "method", &texts->method, "METHOD",
         "exact, bowring, iteration, tangent-plane, meridian-radius"},
        {POSITIONS, "angles", &texts->angles, "FORMAT", "deg, dm, dms, dd.mmss, ddmm.mm, gon, rad"},
        {POSITIONS, "input-angles", &texts->input_angles, "FORMAT",
         N_("The same, for input without marks")},
        {POSITIONS, "unit", &texts->unit, "UNIT", "m, km, ft, us-ft"},
        {POSITIONS, "input-unit", &texts->input_unit, "UNIT",
         N_("The same, for input without marks")},
        {POSITIONS | OBL_ELLIPSOIDS, "precision", &texts->precision, "N",
         N_("Decimals for metres (4); degrees get five more")},
        {POSITIONS, "sigma", &arguments->sigma[0], "\"S1 S2 S3 [R12 R13 R23]\"",
         N_("Standard deviations and correlations: X, Y, Z for ECEF, else east, north, up")},
        {OBL_CHECK, "sigma-b", &arguments->sigma[1], "\"S1 S2 S3 [R12 R13 R23]\"",
         N_("The same for B; without it, B is taken as exact")},
        {OBL_CONVERT, "geoid", &arguments->geoid, NULL,
         N_("Add the geoid’s undulation and the height above it")},
        {OBL_CHECK, "tolerance", &texts->check.tolerance, "METRES",
         N_("In place of the tolerance from the digits")},
        {OBL_CHECK, "tolerance-horizontal", &texts->check.horizontal, "METRES",
         N_("A limit on the horizontal distance alone")},
        {OBL_CHECK, "tolerance-vertical", &texts->check.vertical, "METRES",
         N_("A limit on the difference in height alone")},
        {OBL_CHECK, "against", &arguments->against, "FILE",
         N_("List B, matched by name with --input")},
        {OBL_CHECK, "report", &arguments->report, "FILE",
         N_("Also write the whole record, as .pdf, .csv or .txt")},
        {OBL_CHECK, "fit", &texts->check.fit, "KIND",
         N_("From list A to B: shift (three parameters) or similarity (seven)")},
        {OBL_CHECK, "from-b", &texts->check.from, "FRAME", N_("As --from, for list B alone")},
        {OBL_CHECK, "grid-b", &texts->check.grid, "CRS", N_("As --grid, for list B alone")},
        {OBL_CHECK, "sheet-b", &arguments->second_sheet, "NAME", N_("The sheet of B’s workbook")},
        {OBL_CHECK, "member-b", &arguments->second_member, "NAME",
         N_("The file within B’s archive")},
        {OBL_CHECK, "columns-b", &arguments->second_columns, "LIST",
         N_("As --columns, for list B alone; or auto")},
        {OBL_CHECK, "input-unit-b", &texts->check.unit, "UNIT",
         N_("As --input-unit, for list B alone")},
        {OBL_CHECK, "input-height-b", &texts->check.height, "KIND",
         N_("As --input-height, for list B alone")},
        {OBL_CONVERT | OBL_CHECK, "input", &arguments->input, "FILE",
         N_("A file of points; - for standard input")},
        {OBL_CONVERT | OBL_CHECK, "columns", &arguments->columns, "LIST",
         N_("A table’s columns, as in name,-,lat,lon,h or x=2,y=3,z=4")},
        {OBL_CONVERT | OBL_CHECK, "encoding", &arguments->encoding, "NAME",
         N_("The file’s character set")},
        {OBL_CONVERT | OBL_CHECK, "sheet", &arguments->sheet, "NAME",
         N_("A workbook’s sheet, by name or number")},
        {OBL_CONVERT | OBL_CHECK, "member", &arguments->member, "NAME",
         N_("A file within an archive, by name or number")},
        {POSITIONS, "output", &arguments->output, "FILE", N_("The format follows the extension")},
        {OBL_CONVERT, "format", &arguments->form, "FORMAT",
         "text, csv, tsv, geojson, json, gpx, kml"},
        {OBL_CONVERT, "record-reference", &arguments->record_reference, NULL,
         N_("Record what the numbers refer to in comment lines")},
        {OBL_FIGURE, "view", &arguments->view, "VIEW", "section, globe"},
        {OBL_FIGURE | OBL_EXPLAIN, "show", &arguments->show, "LIST",
         "parametric, n, m, r0, r1, p-and-z, evolute, plot, inset, geoid"},
        {OBL_FIGURE | OBL_EXPLAIN, "flattening", &texts->flattening, "F",
         N_("As drawn, from 0 (the true one) to 0.5")},
        {OBL_EXPLAIN, "answers", &arguments->answers, "\"SYMBOL=VALUE; ...\"",
         N_("Mark a student’s values, and name the slips")},
        {OBL_EXPLAIN, "no-answers", &arguments->no_answers, NULL,
         N_("Leave the results out, for a class")},
        {OBL_EXPLAIN, "extras", &arguments->extras, NULL,
         N_("Add the geocentric steps and the plot of the miss to a handout")},
        {~(unsigned)OBL_FIGURE, "json", &arguments->json, NULL,
         N_("One JSON object a line, in degrees and metres")},
    };
    GArray *entries = g_array_new(TRUE, TRUE, sizeof(GOptionEntry));
    for (size_t i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        /* As file names, values pass untouched in a locale that is not UTF-8. */
        GOptionEntry entry = {OPTIONS[i].name,
                              0,
                              0,
                              OPTIONS[i].placeholder ? G_OPTION_ARG_FILENAME : G_OPTION_ARG_NONE,
                              OPTIONS[i].value,
                              _(OPTIONS[i].help),
                              OPTIONS[i].placeholder};
        if (OPTIONS[i].commands & command)
            g_array_append_val(entries, entry);
    }
    return entries;
}

static bool takes_next(const GArray *entries, const char *word) {
    for (const GOptionEntry *entry = (const GOptionEntry *)entries->data; entry->long_name; entry++)
        if (g_str_has_prefix(word, "--") && g_str_equal(word + 2, entry->long_name))
            return entry->arg != G_OPTION_ARG_NONE;
    return false;
}

/* GOption would take -33.86 for an option, so it is shown only the real ones. */
static GStrv set_words_aside(char **argv, const GArray *entries, GPtrArray *words) {
    g_autoptr(GStrvBuilder) options = g_strv_builder_new();
    bool only_words = false;
    g_strv_builder_add(options, *argv++);
    for (; *argv; argv++) {
        const char *word = *argv;
        bool is_option = word[0] == '-' && (word[1] == '-' || word[1] == '?' ||
                                            (g_ascii_isalpha(word[1]) && !strchr(word, ' ') &&
                                             g_ascii_strncasecmp(word, "-inf", 4) != 0 &&
                                             g_ascii_strcasecmp(word, "-nan") != 0));
        if (only_words || !is_option) {
            g_ptr_array_add(words, *argv);
        } else if (!(only_words = g_str_equal(word, "--"))) {
            g_strv_builder_add(options, word);
            if (takes_next(entries, word) && argv[1])
                g_strv_builder_add(options, *++argv);
        }
    }
    return g_strv_builder_end(options);
}

static bool read_formats(OblArguments *arguments, const Texts *texts, GError **error) {
    OblFileOptions *file = &arguments->file;
    gint64 precision = arguments->format.precision;
    if (texts->precision &&
        !g_ascii_string_to_signed(texts->precision, 10, 0, OBL_MAX_PRECISION, &precision, NULL))
        return obl_refuse_value("--precision", texts->precision, "0 … 12", error);
    arguments->format.precision = (int)precision;
    file->angles_known = texts->input_angles;
    file->lengths_known = texts->input_unit;
    return obl_read_unit_option("--angles", texts->angles, true, &arguments->format.angles,
                                error) &&
           obl_read_unit_option("--unit", texts->unit, false, &arguments->format.lengths, error) &&
           obl_read_unit_option("--input-angles", texts->input_angles, true, &file->angles,
                                error) &&
           obl_read_unit_option("--input-unit", texts->input_unit, false, &file->lengths, error);
}

static bool is_word(const char *text, const char *word) {
    return text && g_ascii_strcasecmp(text, word) == 0;
}

static bool read_target(OblArguments *arguments, OblCommandId command, const char *text,
                        GError **error) {
    arguments->has_target = text;
    arguments->to_utm = is_word(text, "utm");
    arguments->to_mgrs = is_word(text, "mgrs");
    bool is_zoned = arguments->to_utm || arguments->to_mgrs;
    bool is_known = !text || is_zoned || obl_frame_from_id(text, &arguments->target);
    if (command == OBL_CONVERT)
        return is_known ||
               obl_refuse_value("--to", text, "ecef, lla, enu, ned, aer, grid, utm, mgrs", error);
    return (is_known && !is_zoned && arguments->target != OBL_FRAME_GRID) ||
           obl_refuse_value("--to", text, "ecef, lla, enu, ned, aer", error);
}

static bool read_method(OblMethod *method, const char *text, GError **error) {
    return !text || obl_method_from_id(text, method) ||
           obl_refuse_value("--method", text,
                            "exact, bowring, iteration, tangent-plane, meridian-radius", error);
}

bool obl_arguments_add_sigma(const OblArguments *arguments, int side, OblReading *reading,
                             GError **error) {
    if (!arguments->sigma[side] || reading->uncertainty.along ||
        obl_read_uncertainty(arguments->sigma[side], obl_along_for(reading->position.frame),
                             arguments->file.lengths, &reading->uncertainty, error))
        return true;
    g_prefix_error(error, "%s: ", side ? "--sigma-b" : "--sigma");
    return false;
}

static bool read_numbers(OblArguments *arguments, const Texts *texts, GError **error) {
    const char *end =
        texts->flattening ? obl_decimal_scan(texts->flattening, &arguments->flattening) : NULL;
    if (texts->flattening &&
        (!end || *end || arguments->flattening < 0 || arguments->flattening > 0.5))
        return obl_refuse_value("--flattening", texts->flattening, "0 … 0.5", error);
    return true;
}

bool obl_arguments_parse(OblArguments *arguments, OblCommandId command, const char *operands,
                         const char *summary, char **argv, GError **error) {
    *arguments = (OblArguments){g_ptr_array_new_null_terminated(0, NULL, TRUE),
                                .reference = obl_reference_default(), .format = OBL_FORMAT_DEFAULTS,
                                .target = OBL_FRAME_LLA, .flattening = -1};
    arguments->file = (OblFileOptions){
        .angles = OBL_UNIT_DEG, .lengths = OBL_UNIT_M, .reference = &arguments->reference};
    g_auto(Texts) texts = {0};
    g_autoptr(GArray) entries = list_options(command, arguments, &texts);
    g_auto(GStrv) options = set_words_aside(argv, entries, arguments->words);
    g_autoptr(GOptionContext) context = g_option_context_new(operands);
    g_option_context_set_summary(context, summary);
    g_option_context_add_main_entries(context, (const GOptionEntry *)entries->data, NULL);
    if (!g_option_context_parse_strv(context, &options, error))
        return false;

    arguments->has_method = texts.method;
    arguments->file.columns = arguments->columns;
    arguments->file.sheet = arguments->sheet;
    arguments->file.member = arguments->member;
    arguments->file.encoding = arguments->encoding;
    if (arguments->input && arguments->words->len > 0)
        return obl_refuse(error, INVALID, _("Give either --input or a position, not both"));
    if (command == OBL_CHECK && arguments->input && !arguments->against &&
        (arguments->sigma[0] || arguments->sigma[1]))
        return obl_refuse(
            error, INVALID,
            _("--sigma and --sigma-b are for two positions, or for two lists with --against"));
    return read_formats(arguments, &texts, error) &&
           obl_read_source_option("--from", texts.from, &arguments->file, error) &&
           read_target(arguments, command, texts.to, error) &&
           read_method(&arguments->method, texts.method, error) &&
           read_numbers(arguments, &texts, error) &&
           obl_file_options_check(&arguments->file, error) &&
           obl_read_reference_options(arguments, &texts.reference, error) &&
           obl_read_check_options(arguments, &texts.check, error);
}

void obl_arguments_clear(OblArguments *arguments) {
    char *owned[] = {arguments->sigma[0], arguments->sigma[1], arguments->input, arguments->output,
                     arguments->columns,  arguments->encoding, arguments->view,  arguments->show,
                     arguments->form,     arguments->sheet,    arguments->member};
    for (size_t i = 0; i < G_N_ELEMENTS(owned); i++)
        g_free(owned[i]);
    g_free(arguments->against);
    g_free(arguments->answers);
    g_free(arguments->second_sheet);
    g_free(arguments->second_member);
    g_free(arguments->report);
    g_free(arguments->task);
    g_free(arguments->count);
    g_free(arguments->seed);
    g_free(arguments->key);
    g_free(arguments->second_columns);
    g_clear_pointer(&arguments->words, g_ptr_array_unref);
}
