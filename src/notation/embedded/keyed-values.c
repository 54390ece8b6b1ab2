#include "keyed-values.h"

#include "capture.h"
#include "grid-values.h"
#include "key-conventions.h"
#include "phrases.h"
#include "plausibility.h"
#include "search.h"
#include "statements.h"

#include <glib/gi18n.h>
#include <math.h>

#define BARE_HEIGHT "^height\\W*$"
#define DATE "^\\d+[-./]\\d+[-./]\\d+" /* which is "Datum" in German */

typedef struct {
    const char *key, *value; /* NULL where the label was not met */
    OblPhrase phrase;
    const char *rival, *rival_value; /* another key of the same rank, with another value */
} Coordinate;

struct OblKeyedValues {
    GStringChunk *texts;
    Coordinate coordinates[OBL_LABEL_COUNT];
    const char *units[OBL_LABEL_COUNT]; /* as written; that of all values under OBL_LABEL_NONE */
    const char *hemispheres[2], *zone;
    const char *doubtful_height; /* a key that speaks of one among unknown words */
    bool sea_level, above_ground;
    bool counts_down; /* as Exif says with an altitude reference of 1 */
    bool has_width;   /* beside which a bare "height" is that of a picture */
    const OblSystem *system;
    double epoch;
};

OblKeyedValues *obl_keyed_new(void) {
    OblKeyedValues *self = g_new0(OblKeyedValues, 1);
    self->texts = g_string_chunk_new(256);
    return self;
}

void obl_keyed_free(OblKeyedValues *self) {
    g_string_chunk_free(self->texts);
    g_free(self);
}

static bool is_height(OblLabel label) {
    return label == OBL_LABEL_HEIGHT || label == OBL_LABEL_ELEVATION;
}

/* The coordinate that a key such as GPSLatitudeRef or altitude_mode qualifies. */
static OblLabel qualified_label(const char *key) {
    static GRegex *ending;
    if (g_once_init_enter(&ending))
        g_once_init_leave(
            &ending,
            g_regex_new(
                "(?:ref(?:erence)?|dir(?:ection)?|hem(?:isphere)?|type|kind|mode|datum|system)$",
                G_REGEX_CASELESS, 0, NULL));
    if (obl_matches("^n[_/]?s$", key) || obl_matches("^e[_/]?w$", key))
        return g_ascii_tolower(*key) == 'n' ? OBL_LABEL_LAT : OBL_LABEL_LON;
    g_autofree char *stem = g_regex_replace_literal(ending, key, -1, 0, "", 0, NULL);
    if (g_str_equal(stem, key))
        return OBL_LABEL_NONE;
    return obl_matches("^vert", stem) ? OBL_LABEL_HEIGHT : obl_read_phrase(stem).label;
}

static bool add_qualifier(OblKeyedValues *self, const char *key, const char *value) {
    OblLabel label = qualified_label(key);
    const OblWord *word = obl_word(value, strlen(value));
    if (word && word->hemisphere && obl_matches("^hemisph[eä]re$", key))
        label = strchr("NS", word->hemisphere) ? OBL_LABEL_LAT : OBL_LABEL_LON;
    if ((label == OBL_LABEL_LAT || label == OBL_LABEL_LON) && word && word->hemisphere) {
        self->hemispheres[label == OBL_LABEL_LON] = value;
        return true;
    }
    if (!is_height(label))
        return false;
    /* Exif writes 0 for above sea level, and 1 for below. */
    bool is_exif = obl_matches("ref$", key) && obl_matches("^[01]$", value);
    self->counts_down |= (is_exif && *value == '1') || obl_matches("below", value);
    self->sea_level |= is_exif || obl_read_phrase(value).sea_level || obl_matches("geoid", value);
    self->above_ground |= obl_matches("ground|agl|relative|terrain", value);
    return true;
}

/* alt_m and alt_ft are one height twice, and so are "E lon" and "W lon". */
static bool is_restatement(const Coordinate *first, const Coordinate *second) {
    const OblPhrase *one = &first->phrase, *other = &second->phrase;
    return g_str_equal(first->value, second->value) ||
           (one->has_unit && other->has_unit && one->unit != other->unit) ||
           (one->hemisphere && other->hemisphere && one->hemisphere != other->hemisphere);
}

static void add_coordinate(OblKeyedValues *self, Coordinate next) {
    Coordinate *held = &self->coordinates[next.phrase.label];
    if (!held->key || next.phrase.rank > held->phrase.rank)
        *held = next;
    else if (next.phrase.rank == held->phrase.rank && !is_restatement(held, &next))
        *held = (Coordinate){held->key, held->value, held->phrase, next.key, next.value};
}

static void forget_picture_height(OblKeyedValues *self) {
    Coordinate *height = &self->coordinates[OBL_LABEL_HEIGHT];
    self->has_width = true;
    if (height->key && obl_matches(BARE_HEIGHT, height->key))
        *height = height->rival ? (Coordinate){height->rival, height->rival_value,
                                               obl_read_phrase(height->rival)}
                                : (Coordinate){0};
    else if (height->rival && obl_matches(BARE_HEIGHT, height->rival))
        height->rival = NULL;
}

static bool add_epoch(OblKeyedValues *self, const char *value) {
    double epoch;
    if (!obl_read_epoch(value, &epoch, NULL))
        return false;
    self->epoch = epoch;
    return true;
}

bool obl_keyed_add(OblKeyedValues *self, const char *key, const char *value) {
    if (!g_utf8_validate(key, -1, NULL) || !g_utf8_validate(value, -1, NULL))
        return false;
    key = g_strstrip(g_string_chunk_insert(self->texts, key));
    value = g_strstrip(g_string_chunk_insert(self->texts, value));
    if (!*value || add_qualifier(self, key, value))
        return *value;
    if (obl_matches("^width$", key))
        forget_picture_height(self);
    if (obl_matches(BARE_HEIGHT, key) && self->has_width)
        return false;
    if (obl_matches("^(?:utm[-_ ]?)?zone$", key))
        return (self->zone = value) != NULL;
    if (obl_matches("^epoch$", key)) /* which may also be a count of seconds */
        return add_epoch(self, value);
    OblPhrase phrase = obl_read_phrase(key);
    if (phrase.role == OBL_ROLE_COORDINATE)
        add_coordinate(self, (Coordinate){key, value, phrase});
    else if (phrase.role == OBL_ROLE_UNIT)
        self->units[is_height(phrase.label) ? OBL_LABEL_HEIGHT : phrase.label] = value;
    else if (phrase.role == OBL_ROLE_SYSTEM && !obl_matches(DATE, value))
        self->system = obl_system_named(value);
    else if (is_height(phrase.label) && strpbrk(value, "0123456789"))
        self->doubtful_height = key;
    return phrase.role != OBL_ROLE_EXTRA;
}

OblKeyedValues *obl_keyed_lines(const char *text) {
    if (!strpbrk(text, ":="))
        return NULL;
    g_autoptr(OblKeyedValues) self = obl_keyed_new();
    g_autofree char *plain = obl_spell_out_conventions(text);
    /* A comma ends a value only before the next key, and outside brackets. */
    g_auto(GStrv) parts = g_regex_split_simple(
        "[\\n;]|,(?![^(]*\\))(?=\\s*\\p{L}(?:[^,\\n(]|\\([^)]*\\))*[:=])", plain, 0, 0);
    for (char **part = parts; *part; part++) {
        char *sign = strpbrk(g_strstrip(*part), ":=");
        if (sign)
            *sign = '\0';
        if (**part &&
            (!sign || obl_matches("^-\\s", sign + 1) || !obl_keyed_add(self, *part, sign + 1)))
            return NULL;
    }
    return obl_keyed_has_position(self) ? g_steal_pointer(&self) : NULL;
}

static bool has(const OblKeyedValues *self, OblLabel label) {
    return self->coordinates[label].key != NULL;
}

void obl_keyed_set_system(OblKeyedValues *self, const OblSystem *system) {
    self->system = system;
}

bool obl_keyed_uses(const OblKeyedValues *self, const char *key) {
    for (OblLabel label = 1; label < OBL_LABEL_COUNT; label++)
        if (g_strcmp0(self->coordinates[label].key, key) == 0)
            return true;
    return false;
}

bool obl_keyed_has_system(const OblKeyedValues *self) {
    return self->system != NULL;
}

bool obl_keyed_has_position(const OblKeyedValues *self) {
    return (has(self, OBL_LABEL_LAT) && has(self, OBL_LABEL_LON)) ||
           (has(self, OBL_LABEL_X) && has(self, OBL_LABEL_Y)) ||
           (has(self, OBL_LABEL_EAST) && has(self, OBL_LABEL_NORTH)) ||
           (has(self, OBL_LABEL_AZIMUTH) && has(self, OBL_LABEL_ELEVATION));
}

static bool has_ecef_values(const OblKeyedValues *self) {
    double value[3];
    for (int axis = 0; axis < 3; axis++) {
        const char *text = self->coordinates[OBL_LABEL_X + axis].value;
        value[axis] = text ? g_ascii_strtod(text, NULL) : (double)NAN;
    }
    return !obl_looks_like_degrees(value) && isfinite(value[0] + value[1] + value[2]) &&
           obl_is_plausible_ecef((OblEcef){value[0], value[1], value[2]},
                                 obl_reference_or_default(NULL));
}

/* The best-ranked key of each axis; NULL where there is none. */
static void gather(const OblKeyedValues *self, OblFrame frame, const Coordinate *axes[3]) {
    axes[0] = axes[1] = axes[2] = NULL;
    for (OblLabel label = 1; label < OBL_LABEL_COUNT; label++) {
        int axis = has(self, label) ? obl_phrase_axis(&self->coordinates[label].phrase, frame) : -1;
        if (axis >= 0 &&
            (!axes[axis] || self->coordinates[label].phrase.rank > axes[axis]->phrase.rank))
            axes[axis] = &self->coordinates[label];
    }
    if (frame == OBL_FRAME_GRID && !axes[0] && !axes[1] && has(self, OBL_LABEL_X) &&
        has(self, OBL_LABEL_Y)) {
        axes[0] = &self->coordinates[OBL_LABEL_X];
        axes[1] = &self->coordinates[OBL_LABEL_Y];
    }
    if (frame == OBL_FRAME_GRID && !axes[2] && has(self, OBL_LABEL_Z))
        axes[2] = &self->coordinates[OBL_LABEL_Z];
    if (frame != OBL_FRAME_LLA)
        return;
    bool x_is_longitude =
        self->system && self->system->kind == OBL_SYSTEM_GEOGRAPHIC && !has_ecef_values(self);
    if (!axes[0] && !axes[1] && x_is_longitude && has(self, OBL_LABEL_X) &&
        has(self, OBL_LABEL_Y)) {
        axes[0] = &self->coordinates[OBL_LABEL_Y];
        axes[1] = &self->coordinates[OBL_LABEL_X];
    }
    bool z_is_free = !has(self, OBL_LABEL_X) || axes[1] == &self->coordinates[OBL_LABEL_X];
    if (!axes[2] && z_is_free && has(self, OBL_LABEL_Z))
        axes[2] = &self->coordinates[OBL_LABEL_Z];
}

static bool choose_frame(const OblKeyedValues *self, const OblReadOptions *options, OblFrame *frame,
                         const Coordinate *axes[3], GError **error) {
    static const OblFrame ORDER[] = {OBL_FRAME_LLA, OBL_FRAME_ECEF, OBL_FRAME_ENU,
                                     OBL_FRAME_NED, OBL_FRAME_AER,  OBL_FRAME_GRID};
    bool is_projected = (self->zone && !has(self, OBL_LABEL_UP) && !has(self, OBL_LABEL_Z)) ||
                        (self->system && self->system->kind == OBL_SYSTEM_PROJECTED);
    OblFrame other = OBL_FRAME_COUNT;
    for (size_t i = 0; i < G_N_ELEMENTS(ORDER); i++) {
        gather(self, *frame = ORDER[i], axes);
        bool is_whole = axes[0] && axes[1] && (axes[2] || obl_frame_has_height(*frame));
        if (!is_whole || (is_projected && !obl_frame_has_height(*frame)))
            continue;
        if (!options->frame_known || options->frame == *frame)
            return true;
        other = MIN(other, *frame);
    }
    if (other != OBL_FRAME_COUNT)
        return obl_refuse(error, INVALID, _("The text is written as %s, but %s was asked for"),
                          obl_frame_title(other), obl_frame_title(options->frame));
    return obl_refuse(error, INVALID, _("%s is missing from this %s position"),
                      obl_axis_title(OBL_FRAME_AER, 2), obl_frame_title(OBL_FRAME_AER));
}

/* The key's own unit, else that of a key for this coordinate, else that of a key for all. */
static bool find_unit(const OblKeyedValues *self, const Coordinate *coordinate, bool is_angle,
                      OblUnit *unit, GError **error) {
    OblLabel label =
        is_height(coordinate->phrase.label) ? OBL_LABEL_HEIGHT : coordinate->phrase.label;
    const char *written = self->units[label] ? self->units[label] : self->units[OBL_LABEL_NONE];
    OblPhrase stated =
        written && !coordinate->phrase.has_unit ? obl_read_phrase(written) : coordinate->phrase;
    if (written && !stated.has_unit)
        return obl_refuse(error, INVALID, _("The unit “%s” is not known"), written);
    bool is_for_others = !coordinate->phrase.has_unit && !self->units[label] &&
                         obl_unit_is_angle(stated.unit) != is_angle;
    if (stated.has_unit && !is_for_others)
        *unit = stated.unit;
    return true;
}

/* For g_free(). Site logs write +490040.32, whose form the reader knows beside a letter. */
static char *with_hemisphere(const OblKeyedValues *self, const Coordinate *coordinate, int axis) {
    const char *value = coordinate->value, *letters = axis ? "EW" : "NS";
    char counted = coordinate->phrase.hemisphere;
    if (counted == letters[0] &&
        obl_matches(axis ? "^[-+]\\d{7}(?:\\.\\d*)?$" : "^[-+]\\d{6}(?:\\.\\d*)?$", value))
        return g_strdup_printf("%s %c", value + 1, letters[*value == '-']);
    if (obl_matches("^[NSEW]|[NSEW]\\)?$", value))
        return g_strdup(value);
    return counted == letters[1] ? g_strdup_printf("%s %c", value, counted)
                                 : g_strjoin(" ", value, self->hemispheres[axis], NULL);
}

static bool read_axis(const OblKeyedValues *self, const Coordinate *coordinate, int axis,
                      OblReadOptions options, OblReading *reading, GError **error) {
    OblFrame frame = reading->position.frame;
    bool is_angle = obl_kind_is_angle(obl_frame_kind(frame, axis));
    if (coordinate->rival)
        return obl_refuse(error, AMBIGUOUS, _("The keys “%s” and “%s” could both be %s"),
                          coordinate->key, coordinate->rival, obl_axis_title(frame, axis));
    if (coordinate->phrase.part && !coordinate->phrase.hemisphere)
        return obl_refuse(error, INVALID, _("The key “%s” gives only part of an angle"),
                          coordinate->key);
    OblUnit unit = is_angle ? options.angles : options.lengths;
    if (!find_unit(self, coordinate, is_angle, &unit, error))
        return false;
    bool is_of_grid = frame == OBL_FRAME_GRID && unit == OBL_UNIT_OF_GRID;
    *(is_angle ? &options.angles : &options.lengths) = is_of_grid ? OBL_UNIT_M : unit;
    g_autofree char *text = frame == OBL_FRAME_LLA && axis < 2
                                ? with_hemisphere(self, coordinate, axis)
                                : g_strdup(coordinate->value);
    OblValueReading value;
    if (!obl_search_value(text, frame, axis, &options, &value, error)) {
        g_prefix_error(error, "%.*s: ", (int)strcspn(coordinate->key, ":="), coordinate->key);
        return false;
    }
    reading->position.value[axis] = value.value;
    reading->spellings[axis] = value.spelling;
    reading->notes |= value.notes;
    if (is_of_grid && !text[strspn(text, "0123456789+-.,eE ")])
        reading->spellings[axis].unit = OBL_UNIT_OF_GRID;
    return true;
}

static bool looks_like_map_grid(const Coordinate *const axes[3]) {
    return obl_looks_like_map_grid((const double[]){g_ascii_strtod(axes[0]->value, NULL),
                                                    g_ascii_strtod(axes[1]->value, NULL), 0});
}

/* JSON and WKT that name their system have X in the east, whatever the grid calls it. */
static bool place_on_grid(const OblKeyedValues *self, const OblSystem *system, bool by_x_and_y,
                          const OblReadOptions *options, OblReading *reading, GError **error) {
    bool is_named = system && system->kind == OBL_SYSTEM_PROJECTED;
    const OblGrid *grid =
        is_named     ? obl_grid_of_system(system, error)
        : self->zone ? obl_read_zone(self->zone, reading->position.value[1], options, error)
                     : obl_reference_or_default(options->reference)->grid;
    if (!grid && (is_named || self->zone))
        return false;
    return options->leaves_grid_open ||
           obl_place_on_grid(reading, grid,
                             by_x_and_y && !is_named ? OBL_ORDER_X_Y : OBL_ORDER_KNOWN, options,
                             error);
}

static bool read_axes(const OblKeyedValues *self, const Coordinate *axes[3],
                      const OblSystem *system, const OblReadOptions *options, OblReading *reading,
                      GError **error) {
    OblFrame frame = reading->position.frame;
    if (obl_frame_has_height(frame) && !axes[2] && self->doubtful_height)
        return obl_refuse(error, AMBIGUOUS,
                          _("The key “%s” may be the height, but is not understood"),
                          self->doubtful_height);
    if (obl_frame_has_height(frame) && (!axes[2] || self->above_ground)) {
        axes[2] = NULL;
        reading->notes = OBL_NOTE_NO_HEIGHT;
        reading->spellings[2].unit = options->lengths;
    }
    for (int axis = 0; axis < 3 && axes[axis]; axis++) {
        OblReadOptions units = *options;
        if (axis == 2 && system && system->sea_level)
            units.lengths = obl_system_height_unit(system);
        else if (frame == OBL_FRAME_GRID)
            units.lengths = OBL_UNIT_OF_GRID;
        if (!read_axis(self, axes[axis], axis, units, reading, error))
            return false;
    }
    return true;
}

bool obl_keyed_read(const OblKeyedValues *self, const OblReadOptions *options, OblReading *reading,
                    GError **error) {
    const Coordinate *axes[3];
    *reading = (OblReading){.epoch = self->epoch};
    if (!choose_frame(self, options, &reading->position.frame, axes, error))
        return false;
    OblFrame frame = reading->position.frame;
    const OblSystem *system = axes[0]->phrase.system ? axes[0]->phrase.system : self->system;
    bool is_projected = system && system->kind == OBL_SYSTEM_PROJECTED,
         by_x_and_y = axes[0]->phrase.label <= OBL_LABEL_Y;
    if (!is_projected && !obl_require_readable_system(system, error))
        return false;
    if (frame == OBL_FRAME_LLA && by_x_and_y && looks_like_map_grid(axes))
        return obl_refuse(error, GRID,
                          _("These are the coordinates of a map grid; name it with --grid"));
    if (frame == OBL_FRAME_GRID && by_x_and_y && !is_projected && !options->frame_known &&
        !looks_like_map_grid(axes))
        return obl_refuse(error, FRAME,
                          _("X and Y without Z may be degrees or a map grid; name the system, or "
                            "use the keys lon and lat"));
    if (!read_axes(self, axes, system, options, reading, error) ||
        (frame == OBL_FRAME_GRID &&
         !place_on_grid(self, system, by_x_and_y, options, reading, error)))
        return false;

    if (frame == OBL_FRAME_ECEF && obl_looks_like_degrees(reading->position.value))
        reading->notes |= OBL_NOTE_LIKE_DEGREES;
    if (frame != OBL_FRAME_GRID || !is_projected)
        obl_note_system(reading, system, options->reference);
    if (!obl_frame_has_height(frame) || !axes[2] || options->leaves_grid_open)
        return true;
    if (self->counts_down)
        reading->position.value[2] = -fabs(reading->position.value[2]);
    bool said_of_all = self->sea_level || (system && system->sea_level);
    bool sea_level = axes[2]->phrase.sea_level || (said_of_all && !axes[2]->phrase.ellipsoidal);
    return !sea_level || obl_obey_sea_level(reading, options->reference, error);
}
