#include "lone-point.h"

#include "find.h"
#include "layout.h"
#include "point-file.h"

typedef struct {
    OblPointSink sink;
    bool has_header, has_fault;
    guint count;
    OblReading reading;
    GPtrArray *remarks;
} Lone;

static bool stop(GError **error) {
    return obl_refuse(error, INVALID, "%s", "");
}

/* Guessed columns are too little to go by, and a reference of its own needs the list of points. */
static bool begin(OblPointSink *sink, const OblFileInfo *info, GError **error) {
    Lone *self = (Lone *)sink;
    g_ptr_array_insert(self->remarks, 0, g_strdup(info->description));
    return ((self->has_header || !info->columns) && !info->reference) || stop(error);
}

static bool take_row(OblPointSink *sink, const OblRow *row, GError **error) {
    Lone *self = (Lone *)sink;
    self->reading = *row->reading;
    return self->count++ == 0 || stop(error);
}

static void take_report(OblPointSink *sink, gint64 line, const char *text, bool is_fault) {
    Lone *self = (Lone *)sink;
    self->has_fault |= is_fault;
    g_ptr_array_add(self->remarks, g_strdup(text));
}

/* Whoever shows the reading tells its notes. */
static bool tells_a_note(const char *remark, const OblReading *reading) {
    for (unsigned note = 1; note <= reading->notes; note <<= 1) {
        g_autofree char *text = obl_reading_notes_text(reading, note);
        if (text && g_str_has_prefix(remark, text))
            return true;
    }
    return false;
}

/* Puts a piece of GPX or KML into what must stand round it. For g_free(). */
static char *as_document(const char *text) {
    static const char *const WRAPPERS[][3] = {
        {"<wpt ", "<gpx>", "</gpx>"},
        {"<rtept ", "<gpx><rte>", "</rte></gpx>"},
        {"<trkpt ", "<gpx><trk><trkseg>", "</trkseg></trk></gpx>"},
        {"<Placemark", "<kml>", "</kml>"},
        {"<Point", "<kml><Placemark>", "</Placemark></kml>"},
        {"<coordinates", "<kml><Placemark><Point>", "</Point></Placemark></kml>"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(WRAPPERS); i++)
        if (g_str_has_prefix(text + strspn(text, " \t\r\n"), WRAPPERS[i][0]))
            return g_strconcat(WRAPPERS[i][1], text, WRAPPERS[i][2], NULL);
    return g_strdup(text);
}

static bool has_header(const char *text) {
    g_auto(GStrv) lines = g_strsplit_set(text, "\r\n", -1);
    for (char **line = lines; *line; line++)
        if (obl_may_be_header(*line))
            return true;
    return false;
}

static bool read_as_file(const char *text, const OblReadOptions *options, Lone *lone) {
    OblFileOptions file = {.encoding = "UTF-8",
                           .frame_known = options->frame_known,
                           .frame = options->frame,
                           .reference = options->reference,
                           .north_first = options->north_first,
                           .sea_level = options->sea_level,
                           .letter_is_hemisphere = options->letter_is_hemisphere};
    g_autofree char *document = as_document(text);
    g_autoptr(GError) refusal = NULL;
    gint64 line;
    /* A unit for bare numbers would overrule the headings' own, and must not be dropped either. */
    bool in_degrees = options->angles == OBL_UNIT_DEG || options->angles == OBL_UNIT_DM ||
                      options->angles == OBL_UNIT_DMS;
    lone->has_header = in_degrees && options->lengths == OBL_UNIT_M && has_header(text);
    return obl_read_point_bytes(document, strlen(document), &file, &lone->sink, &line, &refusal) &&
           lone->count == 1 && !lone->has_fault &&
           !obl_frame_is_local(lone->reading.position.frame);
}

bool obl_find_lone_point(const char *text, const OblReadOptions *options, OblReading *reading,
                         char **remark, GError **error) {
    g_autoptr(GError) refusal = NULL;
    if (obl_find_position(text, options, reading, remark, &refusal))
        return true;
    g_autoptr(GPtrArray) remarks = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    Lone lone = {{begin, take_row, take_report}, .remarks = remarks};
    if (!strpbrk(text, "\r\n<") || strlen(text) > OBL_MAX_SEARCHED_BYTES ||
        !g_utf8_validate(text, -1, NULL) || !read_as_file(text, options, &lone)) {
        g_propagate_error(error, g_steal_pointer(&refusal));
        return false;
    }
    for (guint i = remarks->len; i-- > 1;)
        if (tells_a_note(remarks->pdata[i], &lone.reading))
            g_ptr_array_remove_index(remarks, i);
    *reading = lone.reading;
    if (remark)
        *remark = g_strjoinv(" ", (char **)remarks->pdata);
    return true;
}
