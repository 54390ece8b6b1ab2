#include "labelled-positions.h"

#include "capture.h"
#include "keyed-values.h"
#include "labelled-lines.h"
#include "report-accuracy.h"
#include "statements.h"
#include "surroundings.h"
#include "value-patterns.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_COLUMNS 4
#define MOST_STANDING 16
#define FARTHEST_NAME 3 /* lines after its values; also of a height apart */

/* What a group has under one label. */
typedef struct {
    char *text; /* "key value", for telling what was taken */
    OblAccuracy accuracy;
    char *doubtful_word;
    bool has_loose_dash, begins_list, is_ellipsoidal;
} Part;

typedef struct {
    const OblSystem *system;
    double epoch;
    OblKeyedValues *values;
    GHashTable *seen; /* each key's value */
    Part parts[OBL_LABEL_COUNT];
    OblUncertainty uncertainty; /* that is stated apart from the values */
    const char *name, *opening_key;
    gint64 line, last_line;
    bool is_closed;
} Group;

typedef struct {
    GPtrArray *groups;
    GStringChunk *texts;
    GHashTable *standing; /* units and systems by their keys, which hold for later points too */
    const OblSystem *columns[MOST_COLUMNS]; /* as the last line of frames named them */
    double epochs[MOST_COLUMNS];
    int n_columns;
    OblReportColumns headings;
    Group *latest, *positioned; /* the last to get a value, and to get both angles at once */
    const char *name, *name_key;
    bool names_follow; /* their values */
    gint64 line;
} Report;

static void free_group(gpointer data) {
    Group *group = data;
    obl_keyed_free(group->values);
    g_hash_table_unref(group->seen);
    for (int i = 0; i < OBL_LABEL_COUNT; i++) {
        g_free(group->parts[i].text);
        g_free(group->parts[i].doubtful_word);
    }
    g_free(group);
}

static Group *group_for(Report *report, const OblSystem *system) {
    for (guint i = report->groups->len, oldest = i - MIN(i, 4 * MOST_COLUMNS); i > oldest; i--) {
        Group *group = report->groups->pdata[i - 1];
        if (group->system == system && !group->is_closed)
            return group;
    }
    Group *group = g_new(Group, 1);
    *group = (Group){system, 0, obl_keyed_new(),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
    if (system)
        obl_keyed_set_system(group->values, system);
    GHashTableIter iter;
    g_hash_table_iter_init(&iter, report->standing);
    for (gpointer key, value; g_hash_table_iter_next(&iter, &key, &value);)
        if (!system || obl_read_phrase(key).role == OBL_ROLE_UNIT)
            obl_keyed_add(group->values, key, value);
    g_ptr_array_add(report->groups, group);
    return group;
}

/* A key that comes again begins the next point, and so does the one that began the last: a record
 * that lacks a value must not borrow it from its neighbour. */
static Group *group_for_key(Report *report, const OblSystem *system, const char *key,
                            const char *value) {
    Group *group = group_for(report, system);
    const char *before = g_hash_table_lookup(group->seen, key), *opening = group->opening_key;
    if (!opening) {
        group->opening_key = g_string_chunk_insert_const(report->texts, key);
    } else if (g_str_equal(key, opening) || (before && !g_str_equal(before, value))) {
        group->is_closed = true;
        group = group_for(report, system);
        group->opening_key = opening;
    }
    return group;
}

static bool is_restated(const Group *group) {
    return group->parts[OBL_LABEL_Z].text && group->parts[OBL_LABEL_LAT].text &&
           group->parts[OBL_LABEL_LON].text;
}

/* Returns the part that it became, or NULL where another key is better. */
static Part *add_value(Report *report, const OblSystem *system, const char *key, OblLabel label,
                       const char *value) {
    Group *group = report->latest = group_for_key(report, system, key, value);
    /* What follows a whole report is prose, such as "a 4 X 4 post". */
    if (is_restated(group) && label <= OBL_LABEL_LON && group->parts[label].text)
        return NULL;
    g_hash_table_insert(group->seen, g_strdup(key), g_strdup(value));
    if (!group->line) {
        group->line = report->line;
        group->name = report->name;
    }
    if (!obl_keyed_add(group->values, key, value) || !obl_keyed_uses(group->values, key))
        return NULL;
    if (!group->parts[label].text && label < OBL_LABEL_EAST)
        group->last_line = report->line;
    Part *part = &group->parts[label];
    g_free(part->text);
    g_free(part->doubtful_word);
    *part = (Part){g_strjoin(" ", key, value, NULL)};
    return part;
}

static bool are_alike(const char *first, const char *second) {
    return fabs(g_ascii_strtod(second, NULL) / g_ascii_strtod(first, NULL) - 1) < 0.01;
}

static void add_labelled(Report *report, const OblLabelled *labelled, const OblSystem *own_system,
                         double own_epoch) {
    int n_cells = labelled->n_cells, n_columns = own_system ? 1 : MAX(report->n_columns, 1);
    bool by_headings = report->headings.result_end > 0 && n_cells > 2;
    int each = n_cells == 2 * n_columns ? 2 : 1;
    n_columns = n_cells == each * n_columns ? n_columns : 1;
    for (int column = 0, cell = 0; column < n_columns; column++, cell += each) {
        const char *value = by_headings ? obl_cell_under(labelled, report->headings.result_end)
                                        : labelled->cells[cell];
        Part *part = add_value(report, own_system ? own_system : report->columns[column],
                               labelled->key, labelled->phrase.label, value);
        double epoch = own_system ? own_epoch : report->epochs[column];
        report->latest->epoch = epoch != 0 ? epoch : report->latest->epoch;
        if (!part)
            continue;
        bool has_rival = n_columns == 1 && n_cells > 1 && are_alike(value, labelled->cells[1]);
        part->doubtful_word = g_strdup(by_headings ? NULL
                                       : has_rival ? labelled->cells[1]
                                                   : labelled->doubtful_word);
        part->has_loose_dash = labelled->has_loose_dash;
        part->begins_list = labelled->begins_list;
        part->is_ellipsoidal = labelled->phrase.ellipsoidal;
        part->accuracy = by_headings
                             ? obl_accuracy_in_columns(labelled, &report->headings)
                             : obl_accuracy_in_cell(each == 2 ? labelled->cells[cell + 1] : NULL);
    }
}

/* Each blanks what it takes, so that the columns stay where they are. */

static double take_epoch(char *text) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(&cache,
                                      "\\(?\\bepoche?[\\s:=-]*(\\d{4}(?:\\.\\d+|-\\d\\d-\\d\\d)?)"
                                      "\\)?|\\b(\\d\\d:\\d{3}:\\d{5})\\b",
                                      text);
    double epoch;
    if (!parts || !obl_read_epoch(*parts[1] ? parts[1] : parts[2], &epoch, NULL))
        return 0;
    memset(strstr(text, parts[0]), ' ', strlen(parts[0]));
    return epoch;
}

static int take_systems(char *line, const OblSystem *systems[MOST_COLUMNS],
                        double epochs[MOST_COLUMNS]) {
    int count = 0;
    size_t start, end;
    for (; count < MOST_COLUMNS && (systems[count] = obl_system_mentioned(line, &start, &end));
         count++) {
        memset(line + start, ' ', end - start);
        epochs[count] = take_epoch(line + end);
    }
    if (count == 0)
        epochs[0] = take_epoch(line);
    return count;
}

/* A datasheet begins each line with its station's code, and a summary with its block's. */
static void take_tag(char *line, const char *previous, const char *next) {
    char *tag = line + strspn(line, " ");
    size_t length = strspn(tag, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
    g_autofree char *word = g_strndup(tag, length);
    const OblWord *known = obl_word(word, length);
    bool is_repeated = g_str_has_prefix(previous + strspn(previous, " "), word) ||
                       g_str_has_prefix(next + strspn(next, " "), word);
    if (length >= 3 && g_ascii_isalpha(*tag) && is_repeated && strchr(" *", tag[length]) &&
        (!known || known->sense == OBL_SENSE_FILLER))
        memset(tag, ' ', length + (tag[length] == '*'));
}

/* The first key that gives a name gives them all. */
static void take_name(Report *report, const char *key, const char *name) {
    if (!report->name_key) {
        report->name_key = g_string_chunk_insert(report->texts, key);
        report->names_follow = report->latest != NULL;
    }
    if (!g_str_equal(key, report->name_key))
        return;
    name = g_string_chunk_insert(report->texts, name);
    if (!report->names_follow)
        report->name = name;
    else if (!report->latest->name && report->line - report->latest->last_line <= FARTHEST_NAME)
        report->latest->name = name;
}

/* A unit, a hemisphere or the like. Made again, it is about the next point. */
static void add_statement(Report *report, const OblSystem *system, const char *key,
                          const char *value) {
    OblPhrase phrase = obl_read_phrase(key);
    if (phrase.role == OBL_ROLE_COORDINATE ||
        (phrase.label && phrase.role != OBL_ROLE_UNIT && strpbrk(value, "0123456789")))
        return;
    Group *group = group_for(report, system);
    group->is_closed =
        g_hash_table_contains(group->seen, key) && obl_keyed_has_position(group->values);
    group = group_for(report, system);
    if (!obl_keyed_add(group->values, key, value))
        return;
    g_hash_table_insert(group->seen, g_strdup(key), g_strdup(value));
    if ((phrase.role == OBL_ROLE_UNIT || phrase.role == OBL_ROLE_SYSTEM) &&
        g_hash_table_size(report->standing) < MOST_STANDING)
        g_hash_table_insert(report->standing, g_strdup(key), g_strdup(value));
}

/* Such as the "unit=ft" of a log's line. */
static void add_statements_among_values(Report *report, const OblSystem *system, const char *line) {
    static GRegex *cache;
    for (const char *at = line; at;) {
        g_auto(GStrv) parts = obl_capture(
            &cache, "^.*?(?<![\\p{L}_])([\\p{L}_]++)['\"]?\\s?[:=]\\s?['\"]?(\\p{L}[\\w-]*)", at);
        if (parts)
            add_statement(report, system, parts[1], parts[2]);
        at = parts ? at + strlen(parts[0]) : NULL;
    }
}

/* A line that says no more than "Heights in feet". */
static void add_unit_line(Report *report, const OblSystem *system, const char *line) {
    OblPhrase phrase = strpbrk(line, "0123456789") ? (OblPhrase){0} : obl_read_phrase(line);
    bool is_of_heights = phrase.label == OBL_LABEL_HEIGHT || phrase.label == OBL_LABEL_ELEVATION;
    if (phrase.is_understood && phrase.has_unit && phrase.role != OBL_ROLE_UNIT &&
        (is_of_heights || !phrase.label))
        add_statement(report, system, is_of_heights ? "height unit" : "unit", line);
}

/* "POSITION- 39 08 02.3(N) 077 13 15.5(W)" gives both angles; other lines a name, a unit or the
 * like. */
static bool add_other_line(Report *report, const char *line, const OblSystem *system) {
    static GRegex *position, *keyed;
    g_auto(GStrv) angles = obl_capture(&position,
                                       "^\\s*(?:\\p{L}+ )?position\\s*[-:=]\\s*(" OBL_ANY_ANGLE
                                       "\\s?\\(?[NS]\\)?),?\\s*(" OBL_ANY_ANGLE "\\s?\\(?[EW]\\)?)",
                                       line);
    Group *group = group_for(report, system);
    if (report->positioned && obl_read_network_accuracy(line, &report->positioned->uncertainty))
        return true;
    bool is_known = group->parts[OBL_LABEL_LAT].text && !g_hash_table_contains(group->seen, "lat");
    if (angles && !is_known) {
        add_value(report, system, "lat", OBL_LABEL_LAT, angles[1]);
        add_value(report, system, "lon", OBL_LABEL_LON, angles[2]);
        report->positioned = report->latest;
    }
    g_auto(GStrv) parts = angles ? NULL
                                 : obl_capture(&keyed,
                                               "^[\\s#'\"]*+([\\p{L}_ ]+?)['\"]?\\s*(?:[:=]| - "
                                               ")\\s*['\"]?([^\\s'\"]+(?: [^\\s'\"]+)*)",
                                               line);
    if (g_str_has_prefix(line, "MKR "))
        take_name(report, "MKR", line + 3 + strspn(line + 3, " "));
    if (!parts)
        return angles != NULL;
    OblRole role = obl_read_phrase(parts[1]).role;
    if (role == OBL_ROLE_NAME || obl_matches("^(?:pid|\\w+ character id)$", parts[1]))
        take_name(report, parts[1], parts[2]);
    else
        add_statement(report, system, parts[1], parts[2]);
    return false;
}

/* A bench mark's only height is above sea level, on a line that does not name the angles' datum. */
static const OblSystem *system_above(const Report *report, const OblLabelled *labelled) {
    const Group *group = report->positioned;
    bool belongs = group && labelled->phrase.sea_level && !group->parts[OBL_LABEL_HEIGHT].text &&
                   report->line - group->last_line <= FARTHEST_NAME;
    return belongs ? group->system : NULL;
}

/* "WGS84 height" belongs to the angles above it, even if those name no datum. */
static bool is_height_of_latest(const Report *report, const OblLabelled *labelled,
                                const OblSystem *system) {
    const Group *group = report->latest;
    return system && system->kind == OBL_SYSTEM_GEOGRAPHIC && !system->sea_level &&
           labelled->phrase.label == OBL_LABEL_HEIGHT && group && !group->system &&
           group->parts[OBL_LABEL_LON].text && report->line - group->last_line <= FARTHEST_NAME;
}

static void take_line(Report *report, char *line) {
    const OblSystem *systems[MOST_COLUMNS] = {0};
    double epochs[MOST_COLUMNS] = {0};
    obl_note_report_columns(line, &report->headings);
    int n_systems = take_systems(line, systems, epochs);
    g_autoptr(GArray) values = obl_labelled_values(line);
    for (guint i = 0; i < values->len; i++) {
        const OblLabelled *labelled = &g_array_index(values, OblLabelled, i);
        bool is_own = n_systems > 0 && !is_height_of_latest(report, labelled, systems[0]);
        add_labelled(report, labelled, is_own ? systems[0] : system_above(report, labelled),
                     epochs[0]);
    }
    const OblSystem *system = n_systems ? systems[0] : report->columns[0];
    if (values->len > 0)
        add_statements_among_values(report, system, line);
    else
        add_unit_line(report, system, line);
    bool has_values = values->len > 0 || add_other_line(report, line, system);
    if (epochs[0] != 0 && n_systems < 2)
        group_for(report, system)->epoch = epochs[0];
    /* Only a line that says no more than the frames heads what follows. */
    bool is_heading =
        n_systems > 0 && !has_values &&
        obl_matches("^[\\W_]*(?:(?:\\p{L}+[ "
                    "_]){0,2}(?:frame|datum|system|crs|position|coordinates))?[\\W_]*$",
                    line);
    if (!is_heading)
        return;
    /* A frame that is named after the values is theirs. */
    Group *unnamed = group_for(report, NULL);
    if (n_systems == 1 && report->n_columns == 0 && obl_keyed_has_position(unnamed->values)) {
        obl_keyed_set_system(unnamed->values, systems[0]);
        unnamed->epoch = epochs[0] != 0 ? epochs[0] : unnamed->epoch;
    }
    memcpy(report->columns, systems, sizeof systems);
    memcpy(report->epochs, epochs, sizeof epochs);
    report->n_columns = n_systems;
}

static bool require_no_doubt(const Group *group, OblFrame frame, GError **error) {
    for (OblLabel label = 1; label < OBL_LABEL_COUNT; label++) {
        const Part *part = &group->parts[label];
        if (frame != OBL_FRAME_COUNT && obl_label_axis(label, frame) < 0)
            continue;
        if (part->has_loose_dash)
            return obl_refuse(
                error, AMBIGUOUS,
                _("The dash in “%s” may be a minus sign; remove it, or the space after it"),
                part->text);
        if (part->begins_list)
            return obl_refuse(error, AMBIGUOUS,
                              _("More numbers follow “%s”; give one value, or an angle with its "
                                "marks and hemisphere"),
                              part->text);
        if (part->doubtful_word)
            return obl_refuse_touching_word(part->doubtful_word, error);
    }
    return true;
}

/* X, Y and Z are a report's most exact form; in a log they are as likely an acceleration. */
static bool read_group(const Group *group, const OblReadOptions *options, OblReading *reading,
                       GError **error) {
    OblReadOptions as_ecef = *options;
    as_ecef.frame_known = true;
    as_ecef.frame = OBL_FRAME_ECEF;
    const double *value = reading->position.value;
    if (!options->frame_known && require_no_doubt(group, OBL_FRAME_ECEF, NULL) &&
        obl_keyed_read(group->values, &as_ecef, reading, NULL) &&
        !(obl_doubts(&reading->position, options->reference) & ~(unsigned)OBL_NOTE_LIKE_MAP_GRID) &&
        obl_is_plausible_ecef((OblEcef){value[0], value[1], value[2]},
                              obl_reference_or_default(options->reference)))
        return true;
    if (!require_no_doubt(group, OBL_FRAME_COUNT, error) ||
        !obl_keyed_read(group->values, options, reading, error))
        return false;
    reading->notes |= options->frame_known ? 0 : obl_doubts(&reading->position, options->reference);
    return !options->sea_level || !obl_frame_has_height(reading->position.frame) ||
           group->parts[OBL_LABEL_HEIGHT].is_ellipsoidal ||
           group->parts[OBL_LABEL_ELEVATION].is_ellipsoidal ||
           obl_obey_sea_level(reading, options->reference, error);
}

static OblUncertainty uncertainty_in(const Group *group, OblFrame frame) {
    OblAccuracy axes[3] = {0};
    for (OblLabel label = 1; label < OBL_LABEL_COUNT; label++) {
        int axis = group->parts[label].text ? obl_label_axis(label, frame) : -1;
        if (axis >= 0 && axes[axis].sigma == 0)
            axes[axis] = group->parts[label].accuracy;
    }
    return obl_uncertainty_of_axes(axes, frame == OBL_FRAME_ECEF ? OBL_ALONG_ECEF : OBL_ALONG_ENU);
}

static OblFound describe(const Group *group, OblReading reading, const char *name) {
    OblFrame frame = reading.position.frame;
    GString *taken = g_string_new(NULL);
    for (OblLabel label = 1; label < OBL_LABEL_COUNT; label++)
        if (group->parts[label].text && obl_label_axis(label, frame) >= 0 &&
            !(obl_label_axis(label, frame) == 2 && reading.notes & OBL_NOTE_NO_HEIGHT))
            g_string_append_printf(taken, "%s%s", taken->len ? "; " : "", group->parts[label].text);
    while (g_string_replace(taken, "  ", " ", 0) > 0)
        continue;
    if (frame == OBL_FRAME_ECEF || frame == OBL_FRAME_LLA)
        reading.uncertainty =
            group->uncertainty.along ? group->uncertainty : uncertainty_in(group, frame);
    reading.epoch = group->epoch != 0 ? group->epoch : reading.epoch;
    return (OblFound){reading,     g_strdup(name),   g_string_free(taken, FALSE),
                      group->line, group->last_line, is_restated(group)};
}

static bool hand_over(const Report *report, const OblReadOptions *options, GArray *list,
                      GError **error) {
    GHashTable *frames = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < report->groups->len; i++) {
        const Group *group = report->groups->pdata[i];
        if (group->system && obl_keyed_has_position(group->values))
            g_hash_table_add(frames, (gpointer)group->system);
    }
    guint count = g_hash_table_size(frames);
    g_hash_table_unref(frames);
    for (guint i = 0; i < report->groups->len; i++) {
        const Group *group = report->groups->pdata[i];
        OblReading reading;
        if (!obl_keyed_has_position(group->values))
            continue;
        if (!read_group(group, options, &reading, error))
            return false;
        /* Other things are labelled X, Y and Z too, such as a filter's variances. */
        if (!options->frame_known && reading.notes & (OBL_NOTE_LIKE_DEGREES | OBL_NOTE_FAR_OUT))
            continue;
        g_autofree char *name =
            count > 1 && group->system && group->name
                ? g_strjoin(" ", group->name, group->system->name, NULL)
                : g_strdup(count > 1 && group->system ? group->system->name : group->name);
        obl_found_add(list, describe(group, reading, name));
    }
    return true;
}

bool obl_find_labelled(char *const *lines, const OblReadOptions *options, GArray *list,
                       GError **error) {
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func(free_group);
    g_autoptr(GStringChunk) texts = g_string_chunk_new(256);
    g_autoptr(GHashTable) standing = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Report report = {groups, texts, standing};
    for (int i = 0; lines[i]; i++) {
        g_autofree char *line = g_strdup(lines[i]);
        report.line = i + 1;
        take_tag(line, i > 0 ? lines[i - 1] : "", lines[i + 1] ? lines[i + 1] : "");
        take_line(&report, line);
    }
    return hand_over(&report, options, list, error);
}
