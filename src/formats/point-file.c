#include "point-file.h"

#include "capture.h"
#include "encoding.h"
#include "read-table.h"
#include "readers.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gio.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <unistd.h>

/* Lines that begin with a digit or a letter, and lines in all, from which a layout is decided. */
#define SAMPLE_ROWS 200
#define SAMPLE_LINES 2000

#define BEGINNING_LINES 4
#define BEGINNING_WIDTH 300

static bool is_binary(const char *head, size_t size) {
    size_t controls = 0, seen = MIN(size, 1024);
    for (size_t i = 0; i < seen; i++)
        controls += (guchar)head[i] < '\t';
    return controls > 1 + seen / 64;
}

static bool is_leica_gsi(const GPtrArray *sample) {
    for (guint i = 0; i < MIN(sample->len, 4); i++)
        if (obl_matches_with("^\\*?11[0-9.]{4}[+-]\\w{8,16} +[0-9.]{6}[+-]\\w{8}",
                             ((const OblLine *)sample->pdata[i])->text, 0))
            return true;
    return false;
}

static bool is_rtklib(const GPtrArray *sample) {
    for (guint i = 0; i < sample->len; i++)
        if (obl_is_rtklib(((const OblLine *)sample->pdata[i])->text))
            return true;
    return false;
}

static bool read_rtklib(OblImport *import, GError **error) {
    obl_import_lose(import, OBL_LOSS_FORMAT);
    return obl_read_rtklib(import, error);
}

static bool refuse_leica_gsi(OblImport *import, GError **error) {
    return obl_refuse(error, INVALID,
                      _("This is a Leica GSI file, with local or map-grid coordinates, which "
                        "Oblate does not read"));
}

static const struct {
    bool (*recognise)(const GPtrArray *sample);
    bool (*read)(OblImport *import, GError **error);
} LINE_FORMATS[] = {
    {obl_is_rinex, obl_read_rinex},   {obl_is_sinex, obl_read_sinex}, {obl_is_sp3, obl_read_sp3},
    {obl_is_ssc, obl_read_ssc},       {is_rtklib, read_rtklib},       {obl_is_nmea, obl_read_nmea},
    {is_leica_gsi, refuse_leica_gsi},
};

/* Someone who types lines, or a receiver that sends them, gets an answer to the first. */
static void take_sample(OblImport *import) {
    bool has_numbers = false;
    for (guint index = 0, rows = 0; index < SAMPLE_LINES && rows < SAMPLE_ROWS; index++) {
        if (has_numbers && obl_lines_would_wait(import->lines, index))
            return;
        const OblLine *line = obl_lines_peek(import->lines, index);
        if (!line)
            return;
        g_ptr_array_add(import->sample, (gpointer)line);
        bool is_row = !obl_comment_length(line->text) && strpbrk(line->text, "0123456789");
        rows += is_row && !obl_is_prose(line->text);
        has_numbers |= is_row;
    }
}

/* The reference recorded at the top also decides which positions are plausible. */
static bool read_table(OblImport *import, GError **error) {
    const OblFileOptions *given = import->options;
    OblFileOptions options = *given;
    for (guint i = 0; i < import->sample->len; i++)
        if (!obl_import_comment(import, import->sample->pdata[i]))
            break;
    if (import->has_stated)
        options.reference = &import->stated;
    import->options = &options;
    bool read = obl_read_table(import, error);
    import->options = given;
    return read;
}

/* A report has tables in it, so it goes first. Other text is searched only if it is no table. */
static bool read_table_or_text(OblImport *import, GError **error) {
    g_autoptr(GArray) found = obl_search_report(import);
    g_autoptr(GError) refusal = NULL;
    if (!found && read_table(import, &refusal))
        return true;
    if (!found && !import->has_begun &&
        !g_error_matches(refusal, OBL_READ_ERROR, OBL_READ_ERROR_GRID))
        found = obl_search_prose(import);
    if (found) {
        import->line = 0;
        return obl_read_found(import, found, error);
    }
    g_propagate_error(error, g_steal_pointer(&refusal));
    return false;
}

static bool read_by_format(OblImport *import, GError **error) {
    size_t size;
    const char *head = obl_lines_head(import->lines, &size);
    import->implies_wgs84 = true;
    if (obl_is_nmea_among_binary(head, size))
        return obl_read_nmea_among_binary(import, error);
    if (is_binary(head, size))
        return obl_refuse(error, INVALID, _("This is not a text file"));
    if (obl_is_xml(head))
        return obl_read_xml(import, (const OblXmlDialect *const[]){&OBL_GPX, &OBL_KML, NULL},
                            error);
    if (obl_is_json_list(head))
        return obl_read_json_list(import, error);
    if (obl_is_geojson(head))
        return obl_read_geojson(import, error);
    take_sample(import);
    import->implies_wgs84 = obl_is_nmea(import->sample) || is_rtklib(import->sample);
    for (size_t i = 0; i < G_N_ELEMENTS(LINE_FORMATS); i++)
        if (LINE_FORMATS[i].recognise(import->sample))
            return LINE_FORMATS[i].read(import, error);
    return read_table_or_text(import, error);
}

/* GIS programs put the definition of a file's system beside it. For g_free(), or NULL. */
static char *read_prj_beside(const char *path) {
    g_autofree char *stem = g_strdup(path);
    if (stem && g_str_has_suffix(stem, ".gz"))
        *strrchr(stem, '.') = '\0';
    const char *dot = stem ? strrchr(stem, '.') : NULL;
    if (!dot || strchr(dot, G_DIR_SEPARATOR))
        return NULL;
    for (const char *const *ending = (const char *const[]){"prj", "PRJ", NULL}; *ending; ending++) {
        g_autofree char *other = g_strdup_printf("%.*s.%s", (int)(dot - stem), stem, *ending);
        char *text;
        GStatBuf status;
        bool is_small_file = g_stat(other, &status) == 0 && S_ISREG(status.st_mode) &&
                             status.st_size <= OBL_LONGEST_PRJ;
        if (is_small_file && g_file_get_contents(other, &text, NULL, NULL))
            return text;
    }
    return NULL;
}

static const OblSystem *system_of_prj(const char *text, OblPointSink *sink) {
    if (!text)
        return NULL;
    const OblSystem *system = obl_system_named(text + (g_str_has_prefix(text, "\ufeff") ? 3 : 0));
    if (system->kind == OBL_SYSTEM_UNKNOWN)
        sink->report(sink, 0, _("The .prj file beside it is not understood, so it is not used."),
                     false);
    return system->kind != OBL_SYSTEM_UNKNOWN ? system : NULL;
}

typedef struct {
    int descriptor; /* or -1 for the bytes */
    const char *path, *bytes;
    size_t size;
    gint64 line; /* where the cause of a refusal lies */
    OblInside *inside;
} Input;

static bool read_text(const OblUnpacking *unpacking, OblLines *lines, GError **error) {
    Input *input = unpacking->data;
    const OblFileOptions *options = unpacking->options;
    OblPointSink *sink = unpacking->sink;
    g_autofree char *prj =
        unpacking->has_member ? g_strdup(unpacking->prj) : read_prj_beside(input->path);
    g_autoptr(GPtrArray) sample = g_ptr_array_new();
    g_autoptr(GError) refusal = NULL;
    g_autoptr(GHashTable) remarks = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const OblSystem *beside = system_of_prj(prj, sink);
    bool is_grid = beside && beside->kind == OBL_SYSTEM_PROJECTED;
    OblImport import = {
        lines,
        options,
        sink,
        sample,
        .is_stream = input->descriptor >= 0 && !input->path && unpacking->depth == 0,
        .preface = unpacking->preface,
        .remarks_told = remarks,
        .given_grid = obl_reference_or_default(options->reference)->grid,
        .beside = is_grid ? beside : NULL,
        .system = !is_grid && obl_require_readable_system(beside, NULL) ? beside : NULL,
        .given_geoid = obl_reference_or_default(options->reference)->geoid,
        .epoch_column = -1};
    if (unpacking->depth > 0)
        obl_import_lose(&import, OBL_LOSS_FORMAT);
    bool read = read_by_format(&import, &refusal);
    g_clear_error(&import.stated_error);
    /* Input that broke off explains whatever else went wrong. */
    if (!obl_lines_check(lines, error))
        return false;
    input->line = import.line;
    if (!read)
        g_propagate_error(error, g_steal_pointer(&refusal));
    else if (import.n_rows + import.n_faults == 0)
        return obl_refuse(error, EMPTY, _("There are no points"));
    return read;
}

static bool accept_beginning(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    return true;
}

static bool stop_at_row(OblPointSink *sink, const OblRow *row, GError **error) {
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_EXISTS, "");
    return false;
}

static void ignore_report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
}

/* Points count even where the user has yet to say how they are meant. */
static bool holds_points(const OblUnpacking *unpacking, OblLines *lines, GError **error) {
    OblPointSink sink = {accept_beginning, stop_at_row, ignore_report};
    OblUnpacking trial = *unpacking;
    trial.sink = &sink;
    trial.data = &(Input){-1};
    g_autoptr(GError) end = NULL;
    read_text(&trial, lines, &end);
    return g_error_matches(end, G_IO_ERROR, G_IO_ERROR_EXISTS) ||
           g_error_matches(end, OBL_READ_ERROR, OBL_READ_ERROR_GRID) ||
           g_error_matches(end, OBL_READ_ERROR, OBL_READ_ERROR_AMBIGUOUS);
}

static bool open_input(Input *input, const OblFileOptions *options, OblPointSink *sink,
                       OblUnpackedFunc take, GError **error) {
    if (!obl_file_options_check(options, error))
        return false;
    g_autoptr(OblLines) lines =
        obl_lines_new(input->descriptor, input->bytes, input->size,
                      options->encoding ? obl_encoding_named(options->encoding) : NULL,
                      sink->pause ? obl_pause_sink : NULL, sink);
    OblInside *inside = input->inside;
    OblUnpacking unpacking = {options,
                              sink,
                              take,
                              holds_points,
                              input,
                              inside ? &inside->members : NULL,
                              inside ? &inside->sheets : NULL};
    bool is_regular = input->path && g_file_test(input->path, G_FILE_TEST_IS_REGULAR);
    return obl_unpack(unpacking, lines, is_regular ? input->descriptor : -1, error);
}

bool obl_read_point_file(const char *path, const OblFileOptions *options, OblPointSink *sink,
                         gint64 *line, GError **error) {
    *line = 0;
    Input input = {path ? g_open(path, O_RDONLY | O_CLOEXEC, 0) : dup(STDIN_FILENO), path};
    if (input.descriptor < 0) {
        g_set_error_literal(error, G_FILE_ERROR, g_file_error_from_errno(errno), g_strerror(errno));
        return false;
    }
    bool read = open_input(&input, options, sink, read_text, error);
    close(input.descriptor);
    *line = input.line;
    return read;
}

bool obl_read_point_bytes(const char *bytes, size_t size, const OblFileOptions *options,
                          OblPointSink *sink, gint64 *line, GError **error) {
    Input input = {-1, NULL, bytes, size};
    bool read = open_input(&input, options, sink, read_text, error);
    *line = input.line;
    return read;
}

static bool keep_beginning(const OblUnpacking *unpacking, OblLines *lines, GError **error) {
    GString *beginning = ((Input *)unpacking->data)->inside->beginning;
    const OblLine *line;
    for (int i = 0; i < BEGINNING_LINES && (line = obl_lines_next(lines)); i++) {
        g_autofree char *part =
            g_utf8_substring(line->text, 0, MIN(g_utf8_strlen(line->text, -1), BEGINNING_WIDTH));
        g_string_append_printf(beginning, "%s%s", i ? "\n" : "", part);
    }
    return true;
}

OblInside *obl_look_inside(const char *path, const char *text, const OblFileOptions *options) {
    OblInside *inside = g_new0(OblInside, 1);
    inside->beginning = g_string_new(NULL);
    bool is_regular = path && g_file_test(path, G_FILE_TEST_IS_REGULAR);
    Input input = {is_regular ? g_open(path, O_RDONLY | O_CLOEXEC, 0) : -1, path, text,
                   text ? strlen(text) : 0, .inside = inside};
    open_input(&input, options, &(OblPointSink){.report = ignore_report}, keep_beginning, NULL);
    if (input.descriptor >= 0)
        close(input.descriptor);
    return inside;
}

void obl_inside_free(OblInside *inside) {
    g_clear_pointer(&inside->members.names, g_ptr_array_unref);
    g_clear_pointer(&inside->sheets.names, g_ptr_array_unref);
    g_string_free(inside->beginning, TRUE);
    g_free(inside);
}

bool obl_file_options_check(const OblFileOptions *options, GError **error) {
    if (options->encoding && !obl_encoding_named(options->encoding))
        return obl_refuse(
            error, INVALID,
            _("Unknown encoding “%s”; try UTF-8, UTF-16, Windows-1252, GB18030 or Shift_JIS"),
            options->encoding);
    if (!g_utf8_validate(options->sheet ? options->sheet : "", -1, NULL) ||
        !g_utf8_validate(options->member ? options->member : "", -1, NULL))
        return obl_refuse(error, INVALID, _("The text is not valid %s"), "UTF-8");
    return !options->columns || obl_columns_check(options->columns, error);
}
