#include "point-writer.h"

#include "cells.h"
#include "geoid.h"
#include "json-line.h"
#include "phrases.h"
#include "radii.h"
#include "recorded-reference.h"
#include "utm.h"

#include <glib/gi18n.h>

#define FLUSH_BYTES (64 * 1024)
#define MOST_WAITING 64

struct OblPointWriter {
    OblWriterOptions options;
    OblOutput *output;
    GString *text;
    gint64 count;
    /* Bare rows become text in groups, so that the processor need not wait for each conversion. */
    OblPosition waiting[MOST_WAITING];
    int n_waiting;
};

typedef struct {
    const OblSolution *solution;
    const char *name;
    const char *const *extras;
    const char *id, *types;
    bool omits_height;
    OblUtm utm;
    double undulation;
} Point;

static const struct {
    const char *id, *extensions[3];
} FORMS[] = {
    [OBL_FORM_VALUES] = {"text", {".txt", ".xyz"}},
    [OBL_FORM_CSV] = {"csv", {".csv"}},
    [OBL_FORM_TSV] = {"tsv", {".tsv", ".tab"}},
    [OBL_FORM_GEOJSON] = {"geojson", {".geojson", ".json"}},
    [OBL_FORM_JSON] = {"json", {".jsonl", ".ndjson"}},
};

bool obl_output_form_from_id(const char *id, OblOutputForm *form) {
    for (OblOutputForm i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        if (g_ascii_strcasecmp(id, FORMS[i].id) == 0) {
            *form = i;
            return true;
        }
    }
    return false;
}

bool obl_output_form_from_path(const char *path, OblOutputForm *form) {
    for (OblOutputForm i = 0; i < G_N_ELEMENTS(FORMS); i++)
        for (const char *const *extension = FORMS[i].extensions; *extension; extension++)
            if (obl_has_extension(path, *extension))
                return obl_output_form_from_id(FORMS[i].id, form);
    return false;
}

static char separator_of(const OblPointWriter *self) {
    return self->options.form == OBL_FORM_CSV   ? ','
           : self->options.form == OBL_FORM_TSV ? '\t'
                                                : ' ';
}

/* Each cell is followed by a separator; end_row() makes the last one the line end. */
static void add_cell(OblPointWriter *self, const char *text) {
    if (self->options.form == OBL_FORM_VALUES)
        g_string_append(self->text, text);
    else
        obl_append_cell(self->text, text, separator_of(self));
    g_string_append_c(self->text, separator_of(self));
}

static void end_row(OblPointWriter *self) {
    self->text->str[self->text->len - 1] = '\n';
}

static void add_title(OblPointWriter *self, const char *key, OblKind kind) {
    OblUnit unit = obl_format_unit(&self->options.format, kind);
    g_autofree char *title = unit == OBL_UNIT_DEG || unit == OBL_UNIT_M
                                 ? g_strdup(key)
                                 : g_strdup_printf("%s (%s)", key, obl_unit_id(unit));
    add_cell(self, title);
}

/* A carried column must not pass for one of the table's own when the table is read again. */
static bool is_misleading(const OblPointWriter *self, const char *title) {
    OblPhrase heading = obl_read_phrase(title);
    if (heading.role == OBL_ROLE_NAME)
        return self->options.has_names && g_ascii_strcasecmp(title, "name") == 0;
    return heading.role == OBL_ROLE_COORDINATE &&
           (heading.label <= OBL_LABEL_LON ||
            obl_label_axis(heading.label, self->options.frame) >= 0);
}

static void add_header(OblPointWriter *self) {
    const OblWriterOptions *options = &self->options;
    if (options->has_names)
        add_cell(self, "name");
    if (options->utm) {
        add_cell(self, "zone");
        add_title(self, "easting", OBL_KIND_LENGTH);
        add_title(self, "northing", OBL_KIND_LENGTH);
        add_title(self, "h", OBL_KIND_LENGTH);
    }
    for (int axis = 0; axis < 3 && !options->utm; axis++)
        add_title(self, obl_axis_key(options->frame, axis), obl_frame_kind(options->frame, axis));
    if (options->geoid) {
        add_title(self, "undulation", OBL_KIND_LENGTH);
        add_title(self, "height above sea level", OBL_KIND_LENGTH);
    }
    for (const char *const *title = options->extra_titles; *title; title++) {
        g_autofree char *shown =
            g_strconcat(is_misleading(self, *title) ? "source " : "", *title, NULL);
        add_cell(self, shown);
    }
    end_row(self);
}

static void add_value(OblPointWriter *self, OblKind kind, double value) {
    char text[OBL_VALUE_SIZE + 1];
    char *end = obl_write_value(text, kind, value, &self->options.format);
    if (self->options.form == OBL_FORM_VALUES || !strchr(text, '\'')) {
        *end++ = separator_of(self);
        g_string_append_len(self->text, text, end - text);
        return;
    }
    /* A spreadsheet would take -33°51' for a formula. */
    bool lettered = kind == OBL_KIND_LATITUDE || kind == OBL_KIND_LONGITUDE;
    bool negative = text[0] == '-';
    if (lettered) {
        end[0] = (kind == OBL_KIND_LATITUDE ? "NS" : "EW")[negative];
        end[1] = '\0';
    }
    add_cell(self, text + (lettered && negative));
}

static void add_height(OblPointWriter *self, const Point *point, double value) {
    if (point->omits_height)
        add_cell(self, "");
    else
        add_value(self, OBL_KIND_LENGTH, value);
}

static void add_row(OblPointWriter *self, const Point *point) {
    const OblWriterOptions *options = &self->options;
    bool is_table = options->form != OBL_FORM_VALUES;
    OblPosition position = obl_solution_in(point->solution, options->frame);
    if (is_table && options->has_names)
        add_cell(self, point->name ? point->name : "");
    if (options->utm) {
        char zone[16];
        g_snprintf(zone, sizeof zone, "%d%c", point->utm.zone, point->utm.hemisphere);
        add_cell(self, zone);
        add_value(self, OBL_KIND_LENGTH, point->utm.easting);
        add_value(self, OBL_KIND_LENGTH, point->utm.northing);
        if (is_table)
            add_height(self, point, point->solution->geodetic.h);
    } else {
        for (int axis = 0; axis < 2; axis++)
            add_value(self, obl_frame_kind(position.frame, axis), position.value[axis]);
        add_height(self, point, position.value[2]);
    }
    if (options->geoid) {
        add_value(self, OBL_KIND_LENGTH, point->undulation);
        add_height(self, point, point->solution->geodetic.h - point->undulation);
    }
    for (int i = 0; is_table && options->extra_titles[i]; i++)
        add_cell(self, point->extras[i]);
    end_row(self);
}

static void add_waiting_rows(OblPointWriter *self) {
    gsize length = self->text->len;
    g_string_set_size(self->text, length + (gsize)self->n_waiting * 3 * OBL_VALUE_SIZE);
    char *end = self->text->str + length;
    for (int i = 0; i < self->n_waiting; i++) {
        end = obl_write_position(end, &self->waiting[i], &self->options.format, ' ');
        *end++ = '\n';
    }
    g_string_truncate(self->text, (gsize)(end - self->text->str));
    self->n_waiting = 0;
}

static void add_bare_row(OblPointWriter *self, const OblSolution *solution) {
    self->waiting[self->n_waiting++] = obl_solution_in(solution, self->options.frame);
    if (self->n_waiting == MOST_WAITING)
        add_waiting_rows(self);
}

static void add_earth_members(OblPointWriter *self, const Point *point) {
    GString *out = self->text;
    if (self->options.geoid) {
        obl_json_open(out, "geoid", '{');
        obl_json_number(out, "undulation", point->undulation);
        obl_json_number(out, "height", point->solution->geodetic.h - point->undulation);
        obl_json_close(out, '}');
    }
    if (self->options.utm) {
        obl_json_open(out, "utm", '{');
        obl_json_number(out, "zone", point->utm.zone);
        obl_json_string(out, "hemisphere", point->utm.hemisphere == 'N' ? "N" : "S");
        obl_json_number(out, "easting", point->utm.easting);
        obl_json_number(out, "northing", point->utm.northing);
        obl_json_number(out, "convergence", point->utm.convergence);
        obl_json_number(out, "scale", point->utm.scale);
        obl_json_close(out, '}');
    }
}

/* `index` is 0 for the name. JSON lines hold only text. */
static void add_text_member(OblPointWriter *self, const Point *point, int index, const char *key,
                            const char *text) {
    bool is_typed = point->types && self->options.form == OBL_FORM_GEOJSON;
    switch (is_typed ? (OblValueType)point->types[index] : OBL_VALUE_TEXT) {
    case OBL_VALUE_ABSENT:
        break;
    case OBL_VALUE_NULL:
        obl_json_verbatim(self->text, key, "null");
        break;
    case OBL_VALUE_JSON:
        obl_json_verbatim(self->text, key, text);
        break;
    case OBL_VALUE_WHOLE_REAL:
        obl_json_verbatim(self->text, key, text);
        g_string_append(self->text, ".0");
        break;
    default:
        obl_json_string(self->text, key, text);
    }
}

static void add_extra_members(OblPointWriter *self, const Point *point) {
    const char *const *titles = self->options.extra_titles;
    for (int i = 0; titles[i]; i++) {
        bool repeated = g_str_equal(titles[i], "name");
        for (int k = 0; k < i; k++)
            repeated |= g_str_equal(titles[i], titles[k]);
        g_autofree char *numbered = repeated ? g_strdup_printf("%s %d", titles[i], i + 1) : NULL;
        add_text_member(self, point, 1 + i, numbered ? numbered : titles[i], point->extras[i]);
    }
}

static void add_json(OblPointWriter *self, const Point *point) {
    GString *out = self->text;
    const OblSolution *solution = point->solution;
    obl_json_open(out, NULL, '{');
    if (point->name)
        obl_json_string(out, "name", point->name);
    obl_json_position(out, obl_solution_in(solution, OBL_FRAME_ECEF));
    obl_json_position(out, obl_solution_in(solution, OBL_FRAME_LLA));
    obl_json_open(out, "geocentric", '{');
    obl_json_number(out, "lat", obl_geocentric_latitude(solution->ecef));
    obl_json_number(out, "radius", obl_ecef_length(solution->ecef));
    obl_json_close(out, '}');
    for (OblFrame frame = OBL_FRAME_ENU;
         self->options.reference.has_origin && frame < OBL_FRAME_GRID; frame++)
        if (frame != OBL_FRAME_NED || self->options.frame == OBL_FRAME_NED)
            obl_json_position(out, obl_solution_in(solution, frame));
    add_earth_members(self, point);
    if (self->options.extra_titles[0]) {
        obl_json_open(out, "columns", '{');
        add_extra_members(self, point);
        obl_json_close(out, '}');
    }
    g_string_append(out, "}\n");
}

static void add_feature(OblPointWriter *self, const Point *point) {
    GString *out = self->text;
    OblGeodetic place = point->solution->geodetic;
    g_string_append(out, self->count ? ",\n" : "\n");
    g_string_append(out, "{\"type\":\"Feature\"");
    if (point->id)
        obl_json_verbatim(out, "id", point->id);
    g_string_append(out, ",\"geometry\":{\"type\":\"Point\",\"coordinates\":[");
    obl_json_number(out, NULL, place.lon);
    obl_json_number(out, NULL, place.lat);
    if (!point->omits_height)
        obl_json_number(out, NULL, place.h);
    g_string_append(out, "]},\"properties\":{");
    if (point->name || point->types)
        add_text_member(self, point, 0, "name", point->name ? point->name : "");
    add_earth_members(self, point);
    add_extra_members(self, point);
    g_string_append(out, "}}");
}

static bool is_on_wgs84(const OblWriterOptions *options) {
    return obl_system_is_on(obl_system_named("EPSG:4326"), &options->reference.ellipsoid);
}

static void open_collection(OblPointWriter *self) {
    GString *out = self->text;
    g_string_append(out, "{\"type\":\"FeatureCollection\"");
    if (self->options.records_reference && !is_on_wgs84(&self->options)) {
        g_autoptr(GString) record = g_string_new(NULL);
        obl_record_reference(record,
                             &(OblReference){.ellipsoid = self->options.reference.ellipsoid});
        g_auto(GStrv) lines = g_strsplit(g_strchomp(record->str), "\n", -1);
        obl_json_open(out, OBL_RECORDED_MEMBER, '[');
        for (char **line = lines; *line; line++)
            obl_json_string(out, NULL, *line);
        obl_json_close(out, ']');
    }
    obl_json_open(out, "features", '[');
}

static bool can_omit_heights(const OblWriterOptions *options) {
    bool is_table = options->form == OBL_FORM_CSV || options->form == OBL_FORM_TSV;
    bool has_height_column = is_table && (options->utm || options->frame == OBL_FRAME_LLA);
    return options->keeps_missing_heights &&
           (has_height_column || options->form == OBL_FORM_GEOJSON);
}

OblPointWriter *obl_point_writer_new(const char *path, const OblWriterOptions *options,
                                     GError **error) {
    static const char *const NO_TITLES[] = {NULL};
    OblOutput *output = obl_output_open(path, error);
    if (!output)
        return NULL;
    OblPointWriter *self = g_new(OblPointWriter, 1);
    *self = (OblPointWriter){*options, output, g_string_sized_new(FLUSH_BYTES)};
    self->options.extra_titles = options->extra_titles ? options->extra_titles : NO_TITLES;
    self->options.format.decimal_mark = '.';
    bool has_comments = options->form != OBL_FORM_GEOJSON && options->form != OBL_FORM_JSON;
    if (options->records_reference && has_comments)
        obl_record_reference(self->text, &options->reference);
    if (options->form == OBL_FORM_GEOJSON)
        open_collection(self);
    else if (options->form == OBL_FORM_CSV || options->form == OBL_FORM_TSV)
        add_header(self);
    return self;
}

void obl_point_writer_free(OblPointWriter *self) {
    obl_output_free(self->output);
    g_string_free(self->text, TRUE);
    g_free(self);
}

bool obl_point_writer_add(OblPointWriter *self, const OblSolution *solution, const char *name,
                          const char *const *extras, GError **error) {
    return obl_point_writer_add_row(self, solution, &(OblRow){.name = name, .extras = extras},
                                    error);
}

bool obl_point_writer_add_row(OblPointWriter *self, const OblSolution *solution, const OblRow *row,
                              GError **error) {
    bool lacks_height = row->reading && row->reading->notes & OBL_NOTE_NO_HEIGHT;
    Point point = {solution, row->name,  row->extras,
                   row->id,  row->types, lacks_height && can_omit_heights(&self->options)};
    if (self->options.utm &&
        !obl_utm_from_geodetic(&solution->ellipsoid, solution->geodetic, &point.utm, error))
        return false;
    if (self->options.geoid &&
        !obl_geoid_undulation(&solution->ellipsoid, solution->geodetic.lat, solution->geodetic.lon,
                              &point.undulation, error))
        return false;
    if (self->options.form == OBL_FORM_JSON)
        add_json(self, &point);
    else if (self->options.form == OBL_FORM_GEOJSON)
        add_feature(self, &point);
    else if (self->options.form == OBL_FORM_VALUES && !self->options.utm && !self->options.geoid)
        add_bare_row(self, solution);
    else
        add_row(self, &point);
    self->count++;
    return self->text->len < FLUSH_BYTES || obl_point_writer_flush(self, error);
}

bool obl_point_writer_flush(OblPointWriter *self, GError **error) {
    add_waiting_rows(self);
    bool written = obl_output_write(self->output, self->text->str, self->text->len, error);
    g_string_truncate(self->text, 0);
    return written;
}

bool obl_point_writer_finish(OblPointWriter *self, GError **error) {
    if (self->options.form == OBL_FORM_GEOJSON)
        g_string_append(self->text, "\n]}\n");
    return obl_point_writer_flush(self, error) && obl_output_commit(self->output, error);
}

char *obl_saving_remark(const OblWriterOptions *options) {
    const OblEllipsoid *ellipsoid = &options->reference.ellipsoid;
    if (options->form != OBL_FORM_GEOJSON || is_on_wgs84(options))
        return NULL;
    return g_strdup_printf(_("GeoJSON is always on WGS 84, but these positions are on the "
                             "ellipsoid “%s”; other programs will misplace them."),
                           obl_ellipsoid_title(ellipsoid));
}

unsigned obl_losses_by_writing(const OblWriterOptions *options, unsigned losses, unsigned notes) {
    if (options->form == OBL_FORM_GEOJSON)
        losses &= ~(unsigned)OBL_LOSS_TYPES;
    if (options->form == OBL_FORM_JSON && options->records_reference)
        losses |= OBL_LOSS_SYSTEM;
    if (notes & OBL_NOTE_NO_HEIGHT && !can_omit_heights(options))
        losses |= OBL_LOSS_HEIGHT_KIND;
    if (notes & OBL_NOTE_SEA_LEVEL && !options->geoid)
        losses |= OBL_LOSS_HEIGHT_KIND;
    return losses;
}
