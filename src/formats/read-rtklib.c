/* RTKLIB's solution files: a table under a header of % lines. */
#include "read-table.h"
#include "readers.h"
#include "row-datum.h"

#include <glib/gi18n.h>

/* The time takes two cells: date and time, or week and second. */
#define TIME_CELLS 2
#define GPS_START 1980.0137 /* 6 January */

bool obl_is_rtklib(const char *line) {
    return line[0] == '%' && (strstr(line, "GPST") || strstr(line, "UTC") || strstr(line, "JST")) &&
           (strstr(line, "latitude(") || strstr(line, "x-ecef(") || strstr(line, "e-baseline("));
}

/* What the % lines say of one run. A file may be several, joined. */
typedef struct {
    bool has_origin, sea_level, tokyo;
    OblGeodetic origin;
} Run;

/* Stands between the table and its sink, and makes baselines ECEF. */
typedef struct {
    OblPointSink sink, *next;
    Run run, coming;
    bool places_baselines; /* some run has a reference position, so none may borrow an origin */
    OblLocalFrame frame;
} Baselines;

static bool begin_baselines(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    OblPointSink *next = ((Baselines *)sink)->next;
    return next->begin(next, info, error);
}

/* Of "2024/07/01 12:00:00.0", or of a GPS week and its second; to the day. */
static double epoch_of(const char *time) {
    char date[sizeof "2024-07-01"];
    if (!strchr(time, '/'))
        return GPS_START + (g_ascii_strtod(time, NULL) * 7 +
                            g_ascii_strtod(time + strcspn(time, " "), NULL) / 86400) /
                               365.25;
    g_strlcpy(date, time, sizeof date);
    return obl_epoch_in_cell(g_strdelimit(date, "/", '-'));
}

/* Without a base, a position holds at the time of its observation; with one, at the base's epoch.
 */
static bool pass_on(Baselines *self, const OblRow *row, GError **error) {
    OblReading reading = *row->reading;
    OblRow dated = *row;
    dated.reading = &reading;
    if (!self->run.has_origin && row->name)
        reading.epoch = epoch_of(row->name);
    bool passed = self->next->row(self->next, &dated, error);
    self->sink.obeys_datum = self->next->obeys_datum;
    return passed;
}

static bool take_baseline(OblPointSink *sink, const OblRow *row, GError **error) {
    Baselines *self = (Baselines *)sink;
    const double *value = row->reading->position.value;
    if (row->reading->position.frame != OBL_FRAME_ENU || !self->places_baselines)
        return pass_on(self, row, error);
    if (!self->run.has_origin) {
        self->next->report(self->next, row->line,
                           _("The header of these baselines has no reference position"), true);
        return true;
    }
    OblReading reading = {obl_position_from_ecef(
        obl_ecef_from_enu(&self->frame, (OblEnu){value[0], value[1], value[2]}))};
    if (row->reading->uncertainty.along) /* they are along the base's axes */
        reading.uncertainty =
            obl_uncertainty_along(&row->reading->uncertainty, self->run.origin, OBL_ALONG_ECEF);
    OblRow placed = *row;
    placed.reading = &reading;
    return self->next->row(self->next, &placed, error);
}

static void report_on_baseline(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    OblPointSink *next = ((Baselines *)sink)->next;
    next->report(next, line, text, is_fault);
}

static void lay_out(const OblLine *header, OblLayout *layout) {
    g_autofree char *text = g_strdelimit(g_strdup(header->text + 1), ",;", ' ');
    OblCells titles;
    obl_split_cells(text, OBL_SEPARATOR_SPACES, &titles);
    *layout = (OblLayout){OBL_SEPARATOR_SPACES,    true,        .first_line = header->number + 1,
                          .name = {0, TIME_CELLS}, .n_sets = 1, .decimal_mark = '.'};
    layout->titles = g_ptr_array_new_with_free_func(g_free);

    OblColumnSet *set = &layout->sets[0];
    set->frame = strstr(header->text, "x-ecef(")       ? OBL_FRAME_ECEF
                 : strstr(header->text, "e-baseline(") ? OBL_FRAME_ENU
                                                       : OBL_FRAME_LLA;
    int column = TIME_CELLS;
    for (int axis = 0; axis < 3; axis++) {
        bool is_angle = obl_kind_is_angle(obl_frame_kind(set->frame, axis));
        set->axes[axis] = (OblSpan){column, is_angle && strstr(header->text, "(d'") ? 3 : 1};
        set->units[axis] = is_angle ? OBL_UNIT_DEG : OBL_UNIT_M;
        set->unit_is_given[axis] = true;
        column += set->axes[axis].count;
    }
    while ((int)layout->titles->len < column)
        g_ptr_array_add(layout->titles, g_strdup(""));
    for (int i = 4; i < titles.count && layout->titles->len < OBL_MAX_COLUMNS; i++)
        g_ptr_array_add(layout->titles, g_strdup(titles.at[i]));
    layout->n_columns = (int)layout->titles->len;
}

static bool read_reference(const char *line, OblGeodetic *origin) {
    const char *colon = strchr(line, ':'), *key = line + strspn(line, "% ");
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblReading reading;
    if (!colon || !g_str_has_prefix(key, "ref pos"))
        return false;
    g_autofree char *values = g_strdelimit(g_strdup(colon + 1), ",;", ' ');
    if (!obl_read_position(values, &OBL_READ_DEFAULTS, &reading, NULL))
        return false;
    *origin = obl_solve(&wgs84, NULL, reading.position).geodetic;
    return true;
}

/* As in "(lat/lon/height=WGS84/geodetic,Q=1:fix". */
static void read_legend(const char *line, Run *run) {
    static const char KEY[] = "(lat/lon/height=";
    const char *legend = line + strspn(line, "% ");
    if (!g_str_has_prefix(legend, KEY))
        return;
    run->tokyo = g_str_has_prefix(legend + strlen(KEY), "Tokyo");
    run->sea_level = strstr(legend, "/geodetic") != NULL; /* RTKLIB's word for it */
}

static void read_header(gpointer data, const OblLine *line, OblLayout *layout) {
    Baselines *self = data;
    self->coming.has_origin |= read_reference(line->text, &self->coming.origin);
    read_legend(line->text, &self->coming);
    if (!obl_is_rtklib(line->text))
        return;
    self->run = self->coming;
    self->coming = (Run){0};
    self->places_baselines |= self->run.has_origin;
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    self->frame = obl_local_frame(&wgs84, self->run.origin);
    lay_out(line, layout);
    layout->sets[0].sea_level = self->run.sea_level && layout->sets[0].frame == OBL_FRAME_LLA;
    layout->sets[0].system = self->run.tokyo ? obl_system_named("Tokyo datum") : NULL;
}

static char *describe(const Run *run, const OblColumnSet *set) {
    GString *text = g_string_new(NULL);
    g_string_printf(text, _("Read as an RTKLIB solution in %s."), obl_frame_title(set->frame));
    if (set->sea_level)
        g_string_append_printf(text, " %s",
                               _("Heights above sea level were made ellipsoidal with EGM96."));
    if (run->tokyo)
        g_string_append_printf(text, " %s", _("Its datum is Tokyo."));
    if (set->frame == OBL_FRAME_ENU && run->has_origin)
        g_string_append_printf(text, " %s", _("The baselines start at its reference position."));
    return g_string_free(text, FALSE);
}

/* Rows in ECEF stay in place on another ellipsoid, and so must the origin. Geodetic rows keep their
 * numbers, and so does the origin. */
static OblReference reference_of(const Run *run, OblFrame frame, const OblReference *chosen) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    const OblEllipsoid *ellipsoid = &chosen->ellipsoid;
    bool keeps_numbers =
        frame == OBL_FRAME_LLA || (ellipsoid->a == wgs84.a && ellipsoid->b == wgs84.b);
    return obl_reference_about(
        *chosen, keeps_numbers ? run->origin
                               : obl_geodetic_from_ecef(
                                     ellipsoid, obl_ecef_from_geodetic(&wgs84, run->origin)));
}

bool obl_read_rtklib(OblImport *import, GError **error) {
    g_auto(OblLayout) layout = {0};
    Baselines baselines = {{begin_baselines, take_baseline, report_on_baseline}, import->sink};
    for (guint i = 0; !layout.titles; i++)
        read_header(&baselines, import->sample->pdata[i], &layout);
    const Run *run = &baselines.run;
    g_autofree char *description = describe(run, &layout.sets[0]);
    OblReference stated = reference_of(run, layout.sets[0].frame,
                                       obl_reference_or_default(import->options->reference));
    OblFileInfo info = {.description = description, .reference = run->has_origin ? &stated : NULL};

    obl_import_lose(import, OBL_LOSS_FORMAT);
    import->sink = &baselines.sink;
    bool read = obl_read_rows(import, &layout, info, read_header, &baselines, error);
    import->sink = baselines.next;
    obl_import_lose(import, baselines.sink.losses);
    return read;
}
