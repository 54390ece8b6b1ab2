/* The points, vertices, models and tracks of KML placemarks. A placemark's name and an altitude
 * mode may follow the coordinates, so the points wait for the placemark's end. */
#include "readers.h"

#include "repeats.h"

#include <glib/gi18n.h>

#define SPACES " \t\r\n"

enum { NAME, TIME, DESCRIPTION, FIRST_DATA }; /* the slots of a row's texts */
enum { LONGITUDE, LATITUDE, ALTITUDE };       /* the fields of a model's location */

typedef enum { MODE_UNSTATED, MODE_ABSOLUTE, MODE_CLAMPED, MODE_RELATIVE, MODE_UNKNOWN } Mode;

/* A track's values for one slot, one for each vertex. */
typedef struct {
    guint slot;
    GPtrArray *texts;
} Series;

typedef struct Geometry {
    struct Geometry *parent;
    Mode mode;
    GPtrArray *tuples; /* "lon,lat[,altitude]"; empty for a gap in a track */
    GArray *series;
} Geometry;

typedef struct {
    GPtrArray *titles; /* of the slots from TIME on */
    GPtrArray *geometries;
    Geometry *open;
    GStringChunk *chunk; /* the placemark's texts */
    const char *texts[1 + OBL_MAX_COLUMNS];
    guint data_slot; /* of the latest named data; 0 if there was no room for it */
    bool in_view;    /* of a camera, whose time is not the placemark's */
} Kml;

static void free_geometry(gpointer data) {
    Geometry *geometry = data;
    for (guint i = 0; i < geometry->series->len; i++)
        g_ptr_array_unref(g_array_index(geometry->series, Series, i).texts);
    g_array_unref(geometry->series);
    g_ptr_array_unref(geometry->tuples);
    g_free(geometry);
}

static gpointer new_kml(void) {
    Kml *kml = g_new(Kml, 1);
    *kml = (Kml){g_ptr_array_new_null_terminated(2, g_free, TRUE),
                 g_ptr_array_new_with_free_func(free_geometry), .chunk = g_string_chunk_new(4096)};
    g_ptr_array_add(kml->titles, g_strdup("time"));
    g_ptr_array_add(kml->titles, g_strdup("description"));
    return kml;
}

static void free_kml(gpointer data) {
    Kml *kml = data;
    g_ptr_array_unref(kml->titles);
    g_ptr_array_unref(kml->geometries);
    g_string_chunk_free(kml->chunk);
    g_free(kml);
}

static OblFileInfo describe(OblXml *xml) {
    return (OblFileInfo){
        OBL_FRAME_LLA, true, false, (const char *const *)((Kml *)xml->state)->titles->pdata,
        .description = _("Read as KML. Heights above sea level were made ellipsoidal with EGM96.")};
}

static bool is_geometry(const char *name) {
    static const char *const NAMES[] = {"Point",     "LineString", "LinearRing", "Polygon",
                                        "Model",     "Track",      "MultiTrack", "MultiGeometry",
                                        "Placemark", NULL};
    return g_strv_contains(NAMES, name);
}

static bool is_view(const char *name) {
    return g_str_equal(name, "LookAt") || g_str_equal(name, "Camera");
}

/* Those that have or lead to positions, but are no placemarks. */
static bool is_other_feature(const char *name) {
    static const char *const NAMES[] = {"GroundOverlay", "PhotoOverlay", "NetworkLink", NULL};
    return g_strv_contains(NAMES, name);
}

static bool is_named_data(const char *name) {
    return g_str_equal(name, "Data") || g_str_equal(name, "SimpleData") ||
           g_str_equal(name, "SimpleArrayData");
}

/* The survey adds the titles. 0 if there is no room. */
static guint slot_of(OblXml *xml, const char *title) {
    GPtrArray *titles = ((Kml *)xml->state)->titles;
    for (guint slot = FIRST_DATA; slot <= titles->len; slot++)
        if (g_str_equal(titles->pdata[slot - 1], title))
            return slot;
    if (titles->len == OBL_MAX_COLUMNS) {
        obl_xml_leave_out(xml, title);
        return 0;
    }
    g_ptr_array_add(titles, g_strdup(title));
    return titles->len;
}

static void start(OblXml *xml, const char *name) {
    Kml *kml = xml->state;
    kml->in_view |= is_view(name);
    if (!xml->is_survey && is_other_feature(name))
        obl_import_remark_once(xml->import, xml->line,
                               _("Overlays and network links, as here, are left out."));
    if (!kml->open && g_str_equal(name, "Placemark")) {
        for (size_t i = 0; i < G_N_ELEMENTS(kml->texts); i++)
            kml->texts[i] = "";
        xml->point_line = xml->line;
    }
    if (xml->point_line && is_geometry(name)) {
        Geometry *geometry = g_new(Geometry, 1);
        *geometry = (Geometry){kml->open, MODE_UNSTATED, g_ptr_array_new(),
                               g_array_new(FALSE, FALSE, sizeof(Series))};
        g_ptr_array_add(kml->geometries, kml->open = geometry);
        obl_xml_clear_fields(xml);
    } else if (xml->point_line && is_named_data(name)) {
        g_autofree char *title = obl_xml_attribute(xml, "name");
        kml->data_slot = slot_of(xml, title && *title ? title : "data");
    }
}

static Mode read_mode(const char *text) {
    return !*text                                      ? MODE_UNSTATED
           : g_ascii_strcasecmp(text, "absolute") == 0 ? MODE_ABSOLUTE
           : g_str_has_prefix(text, "clamp")           ? MODE_CLAMPED
           : g_str_has_prefix(text, "relativeTo")      ? MODE_RELATIVE
                                                       : MODE_UNKNOWN;
}

static Mode mode_of(const Geometry *geometry) {
    while (geometry->mode == MODE_UNSTATED && geometry->parent)
        geometry = geometry->parent;
    return geometry->mode;
}

/* Unless the mode is absolute, an altitude of 0 means "on the ground", which is no height. */
static bool read_tuple(const char *tuple, Mode mode, OblReading *reading, GError **error) {
    g_auto(GStrv) parts = g_strsplit(tuple, ",", 3);
    if (g_strv_length(parts) < 2 || (parts[2] && strchr(parts[2], ',')))
        return obl_refuse(error, INVALID,
                          _("A position needs longitude, latitude and perhaps a height"));
    const char *texts[] = {parts[1], parts[0], parts[2]};
    if (!obl_import_values(OBL_FRAME_LLA, texts, reading, error))
        return false;
    if (mode != MODE_ABSOLUTE && reading->position.value[2] == 0) {
        reading->notes |= OBL_NOTE_NO_HEIGHT;
        reading->spellings[2] = (OblSpelling){0};
        return true;
    }
    if (mode == MODE_RELATIVE)
        return obl_refuse(error, INVALID,
                          _("The height is above the ground, whose own height is not known"));
    return mode != MODE_UNKNOWN ||
           obl_refuse(error, INVALID, _("The altitude mode is none of KML’s"));
}

static bool hand_over_vertex(OblXml *xml, const Geometry *geometry, guint index, GError **error) {
    const Kml *kml = xml->state;
    const Mode mode = mode_of(geometry);
    g_autoptr(GError) fault = NULL;
    OblReading reading;
    if (!read_tuple(geometry->tuples->pdata[index], mode, &reading, &fault)) {
        obl_import_fault(xml->import, xml->point_line, fault->message);
        return true;
    }
    if (mode != MODE_ABSOLUTE && !(reading.notes & OBL_NOTE_NO_HEIGHT))
        obl_import_remark_once(
            xml->import, xml->point_line,
            mode == MODE_CLAMPED
                ? _("KML ignores the altitude of a point that is clamped to the ground, as here. "
                    "Oblate takes it as a height above sea level all the same.")
                : _("KML ignores the altitude of a point without an altitude mode, as here. Oblate "
                    "takes it as a height above sea level all the same."));
    const char *texts[G_N_ELEMENTS(kml->texts)];
    memcpy(texts, kml->texts, sizeof texts);
    for (guint i = 0; i < geometry->series->len; i++) {
        const Series *series = &g_array_index(geometry->series, Series, i);
        if (series->texts->len == geometry->tuples->len)
            texts[series->slot] = series->texts->pdata[index];
        else
            obl_import_remark_once(xml->import, xml->point_line,
                                   _("Where a track’s times or values differ in number from its "
                                     "positions, as here, they are left out."));
    }
    OblRow row = {xml->point_line, *texts[NAME] ? texts[NAME] : NULL, &reading, NULL, texts + TIME};
    return obl_obey_sea_level(&reading, xml->import->options->reference, error) &&
           obl_import_judged_row(xml->import, &row, error);
}

static bool hand_over(OblXml *xml, GError **error) {
    Kml *kml = xml->state;
    gint64 n_vertices = 0, n_done = 0;
    for (guint i = 0; i < kml->geometries->len; i++)
        n_vertices += ((Geometry *)kml->geometries->pdata[i])->tuples->len;
    if (n_vertices == 0)
        obl_import_remark_once(xml->import, xml->point_line,
                               _("Placemarks without a position, as here, are left out."));
    for (guint i = 0; i < kml->geometries->len; i++) {
        const Geometry *geometry = kml->geometries->pdata[i];
        for (guint k = 0; k < geometry->tuples->len; k++) {
            if (!*(const char *)geometry->tuples->pdata[k]) {
                obl_import_remark_once(
                    xml->import, xml->point_line,
                    _("A track’s times without a position, as here, are left out."));
                continue;
            }
            if (n_done++ == 1)
                obl_limit_repeats(xml->import, xml->point_line, n_vertices, kml->texts, NULL,
                                  1 + kml->titles->len);
            if (!hand_over_vertex(xml, geometry, k, error))
                return false;
        }
    }
    return true;
}

static void add_tuple(Kml *kml, const char *tuple) {
    g_ptr_array_add(kml->open->tuples, g_string_chunk_insert(kml->chunk, tuple));
}

/* Spaces separate the tuples of <coordinates>, except beside a comma, where people put them anyway.
 * In a track's <coord> they separate the values of one. */
static void add_tuples(Kml *kml, const char *text, bool is_track) {
    g_autoptr(GString) tuple = g_string_new(NULL);
    for (const char *at = text; *at;) {
        size_t length = strcspn(at, SPACES);
        g_string_append_len(tuple, at, (gssize)length);
        bool goes_on = length > 0 && at[length - 1] == ',';
        at += length + strspn(at + length, SPACES);
        if (!*at || goes_on || *at == ',')
            continue;
        if (is_track) {
            g_string_append_c(tuple, ',');
        } else {
            add_tuple(kml, tuple->str);
            g_string_truncate(tuple, 0);
        }
    }
    if (is_track || tuple->len > 0)
        add_tuple(kml, tuple->str);
}

static void add_to_series(Kml *kml, guint slot, const char *text) {
    GArray *all = kml->open->series;
    guint i = 0;
    while (i < all->len && g_array_index(all, Series, i).slot != slot)
        i++;
    if (i == all->len)
        g_array_append_vals(all, &(Series){slot, g_ptr_array_new()}, 1);
    g_ptr_array_add(g_array_index(all, Series, i).texts, g_string_chunk_insert(kml->chunk, text));
}

/* The slot of an element that holds one text for the whole placemark; else -1. */
static int placemark_slot(OblXml *xml, const char *name) {
    const Kml *kml = xml->state;
    guint slot = 0;
    if (g_str_equal(xml->parent, "Placemark"))
        return g_str_equal(name, "name")          ? NAME
               : g_str_equal(name, "description") ? DESCRIPTION
                                                  : -1;
    if (g_str_equal(xml->parent, "TimeStamp") && !kml->in_view)
        slot = TIME;
    else if (g_str_equal(xml->parent, "TimeSpan") && !kml->in_view)
        slot = slot_of(xml, name);
    else if (g_str_equal(name, "SimpleData") ||
             (g_str_equal(name, "value") && g_str_equal(xml->parent, "Data")))
        slot = kml->data_slot;
    return slot ? (int)slot : -1;
}

static void take_location(OblXml *xml, const char *name, const char *text) {
    static const char *const NAMES[] = {"longitude", "latitude", "altitude"};
    for (int i = LONGITUDE; i <= ALTITUDE; i++)
        if (g_str_equal(name, NAMES[i]))
            obl_xml_set_field(xml, i, text);
}

static void take_element(OblXml *xml, const char *name, const char *text) {
    static const char *const UNCARRIED[] = {"address", "phoneNumber",    "Snippet", "snippet",
                                            "angles",  "altitudeOffset", NULL};
    Kml *kml = xml->state;
    int slot = placemark_slot(xml, name);
    if (slot >= 0) {
        if (!xml->is_survey && *kml->texts[slot] && !g_str_equal(kml->texts[slot], text))
            obl_import_remark_once(
                xml->import, xml->line,
                _("Where values have the same name, as here, only the last is kept."));
        kml->texts[slot] = g_string_chunk_insert(kml->chunk, text);
    } else if (xml->is_survey) {
        return;
    } else if (g_str_equal(name, "altitudeMode") && is_geometry(xml->parent)) {
        kml->open->mode = read_mode(text);
    } else if (g_str_equal(name, "coordinates") || g_str_equal(name, "coord")) {
        add_tuples(kml, text, g_str_equal(name, "coord"));
    } else if (g_str_equal(name, "when") && g_str_equal(xml->parent, "Track")) {
        add_to_series(kml, TIME, text);
    } else if (g_str_equal(xml->parent, "SimpleArrayData") && kml->data_slot) {
        add_to_series(kml, kml->data_slot, text);
    } else if (g_str_equal(xml->parent, "Location")) {
        take_location(xml, name, text);
    } else if (g_str_equal(name, "Location")) {
        g_autofree char *tuple =
            g_strjoin(",", obl_xml_field(xml, LONGITUDE), obl_xml_field(xml, LATITUDE),
                      obl_xml_field(xml, ALTITUDE), NULL);
        add_tuple(kml, tuple);
    } else if (*text && g_strv_contains(UNCARRIED, name)) {
        obl_xml_leave_out(xml, name);
    }
}

static bool end(OblXml *xml, const char *name, char *text, GError **error) {
    Kml *kml = xml->state;
    kml->in_view &= !is_view(name);
    if (!kml->open)
        return true;
    if (!is_geometry(name))
        take_element(xml, name, text);
    else
        kml->open = kml->open->parent;
    if (kml->open)
        return true;
    bool goes_on = xml->is_survey || hand_over(xml, error);
    g_ptr_array_set_size(kml->geometries, 0);
    g_string_chunk_clear(kml->chunk);
    xml->point_line = 0;
    return goes_on;
}

const OblXmlDialect OBL_KML = {
    "kml",
    {"http://www.opengis.net/kml/", "http://earth.google.com/kml/",
     "http://www.google.com/kml/ext/"},
    .usual_prefix = "gx",
    .needs_survey = true,
    .new_state = new_kml,
    .free_state = free_kml,
    .info = describe,
    .start = start,
    .end = end,
};
