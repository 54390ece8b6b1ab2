/* RTKLIB's solution files: a table under a header of % lines. */
#include "read-table.h"
#include "readers.h"

#include <glib/gi18n.h>

/* The time takes two cells: date and time, or week and second. */
#define TIME_CELLS 2

bool obl_is_rtklib(const char *line) {
    return line[0] == '%' && (strstr(line, "GPST") || strstr(line, "UTC") || strstr(line, "JST")) &&
           (strstr(line, "latitude(") || strstr(line, "x-ecef(") || strstr(line, "e-baseline("));
}

/* Stands between a reader of baselines and its sink, and makes them ECEF. */
typedef struct {
    OblPointSink sink, *next;
    OblLocalFrame frame;
} Baselines;

static bool begin_baselines(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    OblPointSink *next = ((Baselines *)sink)->next;
    return next->begin(next, info, error);
}

static bool take_baseline(OblPointSink *sink, const OblRow *row, GError **error) {
    Baselines *self = (Baselines *)sink;
    const double *value = row->reading->position.value;
    OblReading reading = {obl_position_from_ecef(
        obl_ecef_from_enu(&self->frame, (OblEnu){value[0], value[1], value[2]}))};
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
    *layout = (OblLayout){OBL_SEPARATOR_SPACES,    true,        header->number + 1,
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
        column += set->axes[axis].count;
    }
    while ((int)layout->titles->len < column)
        g_ptr_array_add(layout->titles, g_strdup(""));
    for (int i = 4; i < titles.count && layout->titles->len < OBL_MAX_COLUMNS; i++)
        g_ptr_array_add(layout->titles, g_strdup(titles.at[i]));
    layout->n_columns = (int)layout->titles->len;
}

static bool read_reference(const char *line, OblGeodetic *origin) {
    const char *colon = strchr(line, ':');
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    OblReading reading;
    if (!colon || !strstr(line, "ref pos") ||
        !obl_read_position(colon + 1, &OBL_READ_DEFAULTS, &reading, NULL))
        return false;
    *origin = obl_solve(&wgs84, NULL, reading.position).geodetic;
    return true;
}

bool obl_read_rtklib(OblImport *import, GError **error) {
    g_auto(OblLayout) layout = {0};
    OblGeodetic origin = {0};
    bool has_origin = false, sea_level = false, tokyo = false;
    for (guint i = 0; !layout.titles; i++) {
        const OblLine *line = import->sample->pdata[i];
        has_origin |= read_reference(line->text, &origin);
        sea_level |= strstr(line->text, "/geodetic") != NULL; /* RTKLIB's word for it */
        tokyo |= strstr(line->text, "height=Tokyo") != NULL;
        if (obl_is_rtklib(line->text))
            lay_out(line, &layout);
    }
    OblColumnSet *set = &layout.sets[0];
    set->sea_level = sea_level && set->frame == OBL_FRAME_LLA;
    g_autoptr(GString) description = g_string_new(NULL);
    g_string_printf(description, _("Read as an RTKLIB solution in %s."),
                    obl_frame_title(set->frame));
    if (set->sea_level)
        g_string_append_printf(description, " %s",
                               _("Heights above sea level were made ellipsoidal with EGM96."));
    if (tokyo)
        g_string_append_printf(description, " %s",
                               _("Its datum is Tokyo, and no datum shift is applied."));
    OblReference stated = obl_reference_about(obl_reference_default(), origin);
    OblFileInfo info = {.description = description->str, .reference = has_origin ? &stated : NULL};
    if (set->frame != OBL_FRAME_ENU || !has_origin)
        return obl_read_rows(import, &layout, info, error);

    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    Baselines baselines = {{begin_baselines, take_baseline, report_on_baseline},
                           import->sink,
                           obl_local_frame(&wgs84, origin)};
    info.description = g_string_append(g_string_append_c(description, ' '),
                                       _("The baselines start at its reference position."))
                           ->str;
    import->sink = &baselines.sink;
    bool read = obl_read_rows(import, &layout, info, error);
    import->sink = baselines.next;
    return read;
}
