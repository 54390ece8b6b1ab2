#include "point-writer.h"

#include "cells.h"
#include "geoid.h"
#include "grid-values.h"
#include "json-line.h"
#include "phrases.h"
#include "recorded-reference.h"
#include "sigma-columns.h"
#include "text-room.h"
#include "waiting-rows.h"
#include "waypoints.h"
#include "written-point.h"

#include <glib/gi18n.h>

#define FLUSH_BYTES (64 * 1024)

struct OblPointWriter {
    OblWriterOptions options;
    OblOutput *output;
    GString *text;
    gint64 count, n_outside;
    const OblGrid *outside_of; /* the grid whose area those points lie outside */
    double length_unit; /* metres in what is written as one; the format converts all but a grid's */
    OblWaitingRows waiting; /* has no options unless all rows go through it */
    OblShift grid_shift;    /* of the last point */
    OblWaypoints waypoints;
};

static char separator_of(const OblPointWriter *self) {
    return self->options.form == OBL_FORM_CSV   ? ','
           : self->options.form == OBL_FORM_TSV ? '\t'
                                                : ' ';
}

/* Each cell is followed by a separator; end_row() makes the last one the line end. */
static void add_cell(OblPointWriter *self, const char *text) {
    if (self->options.form == OBL_FORM_VALUES)
        obl_text_end_at(self->text, g_stpcpy(obl_text_room(self->text, strlen(text)), text));
    else
        obl_append_cell(self->text, text, separator_of(self));
    g_string_append_c(self->text, separator_of(self));
}

static void end_row(OblPointWriter *self) {
    self->text->str[self->text->len - 1] = '\n';
}

/* NULL for degrees and metres, which go without saying, and for a grid's rare unit, such as
 * Clarke's link, which only the grid can tell a reader. */
static const char *unit_in_title(const OblWriterOptions *options, OblKind kind) {
    if (obl_writes_on_grid(options)) {
        const char *symbol = options->reference.grid->unit_symbol;
        return g_strv_contains((const char *const[]){"ft", "ftUS", NULL}, symbol) ? symbol : NULL;
    }
    OblUnit unit = obl_format_unit(&options->format, kind);
    return unit == OBL_UNIT_DEG || unit == OBL_UNIT_M ? NULL : obl_unit_id(unit);
}

static void add_title(OblPointWriter *self, const char *key, OblKind kind) {
    const char *unit = unit_in_title(&self->options, kind);
    g_autofree char *title = unit ? g_strdup_printf("%s (%s)", key, unit) : g_strdup(key);
    add_cell(self, title);
}

static void add_geoid_title(OblPointWriter *self, const char *key) {
    const OblGeoid *geoid = self->options.reference.geoid;
    g_autofree char *title = geoid ? g_strdup_printf("%s [%s]", key, geoid->name) : g_strdup(key);
    add_title(self, title, OBL_KIND_LENGTH);
}

/* Bare values of one chosen zone go without it, like those of any other grid. */
static bool has_zone_cell(const OblWriterOptions *options) {
    OblGridKind kind = options->reference.grid->kind;
    return kind == OBL_GRID_AUTOMATIC ||
           (kind == OBL_GRID_ZONE && options->form != OBL_FORM_VALUES);
}

static void add_grid_titles(OblPointWriter *self) {
    const OblWriterOptions *options = &self->options;
    if (has_zone_cell(options))
        add_cell(self, "zone");
    for (int i = 0; i < 2; i++) {
        g_autofree char *name =
            g_ascii_strdown(options->reference.grid->axes[i != options->north_first].name, -1);
        add_title(self, name, OBL_KIND_LENGTH);
    }
    add_title(self, "h", OBL_KIND_LENGTH);
}

/* A carried column must not pass for one of the table's own when the table is read again. */
static bool is_misleading(const OblPointWriter *self, const char *title) {
    OblPhrase heading = obl_read_phrase(title);
    if (heading.role == OBL_ROLE_NAME)
        return self->options.has_names && g_ascii_strcasecmp(title, "name") == 0;
    if (obl_writes_on_grid(&self->options) && has_zone_cell(&self->options) &&
        g_ascii_strcasecmp(title, "zone") == 0)
        return true;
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
    } else if (options->mgrs) {
        add_cell(self, "mgrs");
        add_title(self, "h", OBL_KIND_LENGTH);
    } else if (options->frame == OBL_FRAME_GRID) {
        add_grid_titles(self);
    } else {
        for (int axis = 0; axis < 3; axis++)
            add_title(self, obl_axis_key(options->frame, axis),
                      obl_frame_kind(options->frame, axis));
    }
    if (options->geoid) {
        add_geoid_title(self, "undulation");
        add_geoid_title(self, "height above sea level");
    }
    for (const char *const *title = options->extra_titles; *title; title++) {
        g_autofree char *shown =
            g_strconcat(is_misleading(self, *title) ? "source " : "", *title, NULL);
        add_cell(self, shown);
    }
    end_row(self);
}

static void add_value(OblPointWriter *self, OblKind kind, double value) {
    const OblFormat *format = &self->options.format;
    bool has_marks = obl_kind_is_angle(kind) && obl_unit_has_marks(format->angles);
    if (self->options.form == OBL_FORM_VALUES || !has_marks) {
        char *end = obl_write_value(obl_text_room(self->text, OBL_VALUE_SIZE), kind, value, format);
        *end++ = separator_of(self);
        obl_text_end_at(self->text, end);
        return;
    }
    char text[OBL_VALUE_SIZE + 1];
    char *end = obl_write_value(text, kind, value, format);
    /* A spreadsheet would take -33°51' for a formula. */
    bool lettered = kind == OBL_KIND_LATITUDE || kind == OBL_KIND_LONGITUDE;
    bool negative = text[0] == '-';
    if (lettered) {
        end[0] = (kind == OBL_KIND_LATITUDE ? "NS" : "EW")[negative];
        end[1] = '\0';
    }
    add_cell(self, text + (lettered && negative));
}

static void add_height(OblPointWriter *self, const OblWrittenPoint *point, double value) {
    if (point->omits_height)
        add_cell(self, "");
    else
        add_value(self, OBL_KIND_LENGTH, value);
}

static void add_grid_cells(OblPointWriter *self, const OblWrittenPoint *point) {
    if (has_zone_cell(&self->options)) {
        char zone[OBL_ZONE_SIZE];
        obl_write_zone(zone, &point->on_grid, false);
        add_cell(self, zone);
    }
    for (int i = 0; i < 2; i++)
        add_value(self, OBL_KIND_LENGTH, point->on_grid.value[i != self->options.north_first]);
    add_height(self, point, point->on_grid.value[2]);
}

static void add_row(OblPointWriter *self, const OblWrittenPoint *point) {
    const OblWriterOptions *options = &self->options;
    bool is_table = options->form != OBL_FORM_VALUES;
    if (is_table && options->has_names)
        add_cell(self, point->row->name ? point->row->name : "");
    if (options->utm) {
        char zone[OBL_ZONE_SIZE];
        obl_write_zone_name(zone, point->utm.zone, point->utm.hemisphere);
        add_cell(self, zone);
        add_value(self, OBL_KIND_LENGTH, point->utm.easting);
        add_value(self, OBL_KIND_LENGTH, point->utm.northing);
        if (is_table)
            add_height(self, point, point->solution->geodetic.h);
    } else if (options->mgrs) {
        add_cell(self, point->mgrs);
        if (is_table)
            add_height(self, point, point->solution->geodetic.h);
    } else if (options->frame == OBL_FRAME_GRID) {
        add_grid_cells(self, point);
    } else {
        OblPosition position = obl_solution_in(point->solution, options->frame);
        for (int axis = 0; axis < 2; axis++)
            add_value(self, obl_frame_kind(position.frame, axis), position.value[axis]);
        add_height(self, point, position.value[2]);
    }
    if (options->geoid) {
        add_value(self, OBL_KIND_LENGTH, point->undulation / self->length_unit);
        add_height(self, point,
                   (point->solution->geodetic.h - point->undulation) / self->length_unit);
    }
    for (int i = 0; is_table && options->extra_titles[i]; i++)
        add_cell(self, point->row->extras[i]);
    end_row(self);
}

static bool is_on_wgs84(const OblWriterOptions *options) {
    return obl_system_is_on(obl_system_named("EPSG:4326"), &options->reference.ellipsoid);
}

static void open_collection(OblPointWriter *self) {
    GString *out = self->text;
    g_string_append(out, "{\"type\":\"FeatureCollection\"");
    const OblReference *reference = &self->options.reference;
    bool says_more = reference->datum || reference->epoch != 0 || reference->geoid;
    if (self->options.records_reference && (says_more || !is_on_wgs84(&self->options))) {
        g_autoptr(GString) record = g_string_new(NULL);
        obl_record_reference(record,
                             &(OblReference){reference->ellipsoid, .datum = reference->datum,
                                             .epoch = reference->epoch, .geoid = reference->geoid});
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
    bool has_height_column =
        is_table && (options->utm || options->mgrs || obl_frame_has_height(options->frame));
    return options->keeps_missing_heights &&
           (has_height_column || options->form == OBL_FORM_GEOJSON);
}

static bool has_plain_rows(const OblWriterOptions *options) {
    bool is_table = options->form == OBL_FORM_CSV || options->form == OBL_FORM_TSV,
         has_marks = obl_unit_has_marks(options->format.angles),
         adds_values = options->utm || options->mgrs || options->geoid;
    return options->frame != OBL_FRAME_GRID && !adds_values &&
           (is_table ? !has_marks && !can_omit_heights(options) : options->form == OBL_FORM_VALUES);
}

OblPointWriter *obl_point_writer_new(const char *path, const OblWriterOptions *options,
                                     GError **error) {
    static const char *const NO_TITLES[] = {NULL};
    if (obl_writes_on_grid(options) && !options->reference.grid) {
        (void)obl_system_fail(error, FAILED, _("No grid is chosen"));
        return NULL;
    }
    OblOutput *output = obl_output_open(path, error);
    if (!output)
        return NULL;
    OblPointWriter *self = g_new(OblPointWriter, 1);
    *self = (OblPointWriter){*options, output, g_string_sized_new(FLUSH_BYTES)};
    self->options.extra_titles = options->extra_titles ? options->extra_titles : NO_TITLES;
    self->options.format.decimal_mark = '.';
    self->length_unit = 1;
    if (obl_form_has_waypoints(options->form)) {
        self->waypoints.options = &self->options;
        obl_waypoints_open(&self->waypoints, self->text);
        return self;
    }
    OblReference recorded = options->reference;
    if (obl_writes_on_grid(options)) {
        self->options.format = obl_format_for(&self->options.format, OBL_FRAME_GRID);
        self->length_unit = recorded.grid->unit;
        self->options.north_first &= !has_zone_cell(options);
    } else {
        recorded.grid = NULL;
    }
    if (has_plain_rows(options))
        self->waiting =
            (OblWaitingRows){&self->options, separator_of(self), .cells = g_string_new(NULL)};
    bool has_comments = options->form != OBL_FORM_GEOJSON && options->form != OBL_FORM_JSON;
    if (options->records_reference && has_comments)
        obl_record_reference(self->text, &recorded);
    if (options->form == OBL_FORM_GEOJSON)
        open_collection(self);
    else if (options->form == OBL_FORM_CSV || options->form == OBL_FORM_TSV)
        add_header(self);
    return self;
}

void obl_point_writer_free(OblPointWriter *self) {
    obl_waypoints_clear(&self->waypoints);
    obl_output_free(self->output);
    if (self->waiting.options)
        g_string_free(self->waiting.cells, TRUE);
    g_string_free(self->text, TRUE);
    g_free(self);
}

bool obl_point_writer_add(OblPointWriter *self, const OblSolution *solution, const char *name,
                          const char *const *extras, GError **error) {
    return obl_point_writer_add_row(self, solution, &(OblRow){.name = name, .extras = extras},
                                    error);
}

static bool shows_grid(const OblWriterOptions *options) {
    return obl_writes_on_grid(options) || (options->adds_grid && options->form == OBL_FORM_JSON);
}

static bool put_on_grid(OblPointWriter *self, OblWrittenPoint *point, GError **error) {
    const OblReference *reference = &self->options.reference;
    const OblSolution *solution = point->solution;
    OblShift *shift = &self->grid_shift;
    OblChange change;
    point->on_grid_datum = solution->geodetic;
    if (!obl_reference_change_to_grid(reference, reference->grid, &change))
        return obl_reference_express(reference, solution, OBL_FRAME_GRID, &point->on_grid, error);
    if (solution->source.grid == reference->grid) {
        point->on_grid = solution->source;
        return obl_grid_unproject(&point->on_grid, &reference->ellipsoid, &point->on_grid_datum,
                                  error);
    }
    const OblReading *reading = point->row->reading;
    change.epoch = reading && reading->epoch != 0 ? reading->epoch : change.epoch;
    if (self->options.held
            ? !obl_held_shift(self->options.held, &change, solution->ecef, shift, error)
            : !obl_shift_point(&change, solution->ecef, shift, error))
        return false;
    point->grid_shift = shift;
    point->on_grid_datum = obl_geodetic_from_ecef(&shift->to_ellipsoid, shift->after);
    return obl_grid_project(reference->grid, &reference->ellipsoid, point->on_grid_datum,
                            &point->on_grid, error);
}

static bool work_out(OblPointWriter *self, OblWrittenPoint *point, GError **error) {
    const OblWriterOptions *options = &self->options;
    const OblEllipsoid *ellipsoid = &point->solution->ellipsoid;
    OblGeodetic place = point->solution->geodetic;
    bool shows_factors = options->form == OBL_FORM_JSON || options->form == OBL_FORM_GEOJSON;
    if (options->utm && !(shows_factors ? obl_utm_from_geodetic
                                        : obl_utm_place)(ellipsoid, place, &point->utm, error))
        return false;
    if (options->mgrs &&
        !obl_mgrs_write(point->mgrs, ellipsoid, place, OBL_MGRS_METRE_DIGITS, false, error))
        return false;
    if (shows_grid(options) && !put_on_grid(self, point, error))
        return false;
    return !options->geoid || obl_reference_undulation(&options->reference, place.lat, place.lon,
                                                       &point->undulation, error);
}

/* Of a point that was given on the grid, its reader has told. */
static void count_if_outside(OblPointWriter *self, const OblWrittenPoint *point) {
    const OblGrid *grid = point->on_grid.grid;
    if (grid == point->solution->source.grid || obl_grid_covers(grid, point->solution->geodetic))
        return;
    self->n_outside++;
    self->outside_of = grid;
}

static bool add_point(OblPointWriter *self, const OblSolution *solution, const OblRow *row,
                      GError **error) {
    const OblWriterOptions *options = &self->options;
    if (self->waypoints.options)
        return obl_waypoints_add(&self->waypoints, self->text, solution, row, error);
    bool lacks_height = row->reading && row->reading->notes & OBL_NOTE_NO_HEIGHT;
    OblWrittenPoint point = {solution, row, lacks_height && can_omit_heights(options)};
    point.shift =
        options->shift && (options->shift->change.operation || options->shift->change.to ||
                           options->shift->change.to_epoch != 0)
            ? options->shift
            : NULL;
    if (!work_out(self, &point, error))
        return false;
    if (point.on_grid.grid)
        count_if_outside(self, &point);
    if (options->form == OBL_FORM_JSON) {
        obl_append_point_json(self->text, options, &point);
    } else if (options->form == OBL_FORM_GEOJSON) {
        g_string_append(self->text, self->count ? ",\n" : "\n");
        obl_append_point_feature(self->text, options, &point);
    } else {
        add_row(self, &point);
    }
    return true;
}

bool obl_writing_needs_ecef(const OblWriterOptions *options) {
    bool is_table = options->form == OBL_FORM_VALUES || options->form == OBL_FORM_CSV ||
                    options->form == OBL_FORM_TSV;
    bool is_on_map = options->utm || options->mgrs || obl_frame_has_height(options->frame);
    return !is_table || !is_on_map || options->reference.datum;
}

static bool count_row(OblPointWriter *self, GError **error) {
    self->count++;
    return self->text->len < FLUSH_BYTES || obl_point_writer_flush(self, error);
}

bool obl_point_writer_add_row(OblPointWriter *self, const OblSolution *solution, const OblRow *row,
                              GError **error) {
    if (!self->waiting.options)
        return add_point(self, solution, row, error) && count_row(self, error);
    OblPosition position = obl_solution_in(solution, self->options.frame);
    obl_waiting_rows_add(&self->waiting, &position, row, self->text);
    return count_row(self, error);
}

bool obl_point_writer_converts(const OblPointWriter *self, OblFrame frame) {
    return self->waiting.options && obl_waiting_rows_convert(&self->waiting, frame);
}

bool obl_point_writer_convert_row(OblPointWriter *self, const OblRow *row, GError **error) {
    obl_waiting_rows_add(&self->waiting, &row->reading->position, row, self->text);
    return count_row(self, error);
}

bool obl_point_writer_flush(OblPointWriter *self, GError **error) {
    if (self->waiting.options)
        obl_waiting_rows_write(&self->waiting, self->text);
    bool written = obl_output_write(self->output, self->text->str, self->text->len, error);
    g_string_truncate(self->text, 0);
    return written;
}

bool obl_point_writer_finish(OblPointWriter *self, GError **error) {
    if (self->options.form == OBL_FORM_GEOJSON)
        g_string_append(self->text, "\n]}\n");
    if (self->waypoints.options)
        obl_waypoints_close(&self->waypoints, self->text);
    return obl_point_writer_flush(self, error) && obl_output_commit(self->output, error);
}

char *obl_point_writer_remark(const OblPointWriter *self) {
    if (self->waypoints.options)
        return obl_waypoints_remark(&self->waypoints);
    if (self->n_outside == 0)
        return NULL;
    if (self->count == 1)
        return g_strdup_printf(_("The point lies outside the area of %s."), self->outside_of->name);
    return g_strdup_printf(_("Points outside the area of %s: %lld of %lld."),
                           self->outside_of->name, (long long)self->n_outside,
                           (long long)self->count);
}

static char *geojson_remark(const OblWriterOptions *options) {
    const OblEllipsoid *ellipsoid = &options->reference.ellipsoid;
    const OblDatum *datum = options->reference.datum;
    if (options->form == OBL_FORM_GEOJSON && datum && !g_str_has_prefix(datum->name, "WGS 84"))
        return g_strdup_printf(
            _("GeoJSON is always on WGS 84, but these positions are on %s; other programs will "
              "misplace them, unless they are transformed to WGS 84 first."),
            datum->name);
    if (options->form != OBL_FORM_GEOJSON || is_on_wgs84(options))
        return NULL;
    return g_strdup_printf(_("GeoJSON is always on WGS 84, but these positions are on the "
                             "ellipsoid “%s”; other programs will misplace them."),
                           obl_ellipsoid_title(ellipsoid));
}

char *obl_saving_remark(const OblWriterOptions *options) {
    g_autofree char *other = geojson_remark(options);
    if (options->form == OBL_FORM_VALUES || !obl_find_sigma_columns(options->extra_titles).has_any)
        return g_steal_pointer(&other);
    return g_strjoin(
        " ", _("The sigma columns are carried as they are, and keep their old axes and unit."),
        other, NULL);
}

unsigned obl_losses_by_writing(const OblWriterOptions *options, unsigned losses, unsigned notes) {
    if (options->form == OBL_FORM_GEOJSON)
        losses &= ~(unsigned)OBL_LOSS_TYPES;
    if (options->form == OBL_FORM_JSON && options->records_reference)
        losses |= OBL_LOSS_SYSTEM;
    if (obl_form_has_waypoints(options->form))
        losses |= OBL_LOSS_FORMAT;
    if (notes & OBL_NOTE_NO_HEIGHT && !can_omit_heights(options))
        losses |= OBL_LOSS_HEIGHT_KIND;
    if (notes & OBL_NOTE_SEA_LEVEL && !options->geoid)
        losses |= OBL_LOSS_HEIGHT_KIND;
    return losses;
}
