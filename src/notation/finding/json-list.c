#include "json-list.h"

#include "capture.h"
#include "json-positions.h"
#include "phrases.h"

#include <glib/gi18n.h>

#define SPACE " \t\r\n"

/* What follows the object at `start`, or NULL if it is not closed. */
static const char *object_end(const char *start) {
    int depth = 0;
    char quote = '\0';
    for (const char *at = start; *at; at++) {
        if (quote && *at == '\\' && at[1])
            at++;
        else if (quote)
            quote = *at == quote ? '\0' : quote;
        else if (*at == '"' || *at == '\'')
            quote = *at;
        else if ((depth += (*at == '{') - (*at == '}')) == 0)
            return at + 1;
    }
    return NULL;
}

/* Its key and its value, which is empty for an array or an object; `at` passes them. */
static GStrv next_member(const char **at) {
    static GRegex *cache;
    g_auto(GStrv) parts = obl_capture(
        &cache, "[\"']([^\"'\\n]{1,80})[\"']\\s*:\\s*(\"[^\"\\\\]*\"|'[^'\\\\]*'|[\\w.+-]*)", *at);
    if (!parts)
        return NULL;
    *at = strstr(*at, parts[0]) + strlen(parts[0]);
    return g_steal_pointer(&parts);
}

/* For g_free(), or NULL. */
static char *name_in(const char *object) {
    char *name = NULL;
    for (int rank = 0;;) {
        g_auto(GStrv) member = next_member(&object);
        if (!member)
            return name;
        OblPhrase phrase = obl_read_phrase(member[1]);
        size_t quotes = *member[2] == '"' || *member[2] == '\'';
        if (phrase.role != OBL_ROLE_NAME || phrase.rank <= rank || !*member[2] ||
            g_str_equal(member[2], "null"))
            continue;
        rank = phrase.rank;
        g_free(name);
        name = g_strndup(member[2] + quotes, strlen(member[2]) - 2 * quotes);
    }
}

/* A unit, a system or other coordinates outside the list would be lost on its objects. */
static bool says_nothing(const char *outside) {
    for (const char *at = outside;;) {
        g_auto(GStrv) member = next_member(&at);
        if (!member)
            return true;
        OblPhrase phrase = obl_read_phrase(member[1]);
        if (phrase.label || (phrase.role != OBL_ROLE_EXTRA && phrase.role != OBL_ROLE_NAME))
            return false;
    }
}

static bool take_object(const char *text, const OblReadOptions *options, GArray *list,
                        GError **error) {
    static GRegex *indents;
    if (g_once_init_enter(&indents))
        g_once_init_leave(&indents, g_regex_new("[\\r\\n]\\s*", 0, 0, NULL));
    g_autofree char *object = g_regex_replace_literal(indents, text, -1, 0, " ", 0, NULL);
    OblFound found = {.line = list->len + 1};
    bool is_read = obl_read_position(object, options, &found.reading, error);
    /* Other things have an X, a Y and a Z too. */
    if (is_read && !options->frame_known && found.reading.position.frame == OBL_FRAME_ECEF &&
        found.reading.notes & (OBL_NOTE_LIKE_DEGREES | OBL_NOTE_UNDERGROUND))
        is_read = obl_refuse(error, FRAME, _("X, Y and Z lie deep in the Earth; name their frame"));
    if (!is_read) {
        g_prefix_error(error, _("Object %u of the list: "), list->len + 1);
        return false;
    }
    found.name = name_in(object);
    found.taken = g_steal_pointer(&object);
    g_array_append_val(list, found);
    return true;
}

bool obl_find_in_json_list(const char *text, const OblReadOptions *options, GArray *list,
                           GError **error) {
    static GRegex *cache;
    g_auto(GStrv) opening =
        obl_capture(&cache, "^\\s*(?:\\{\\s*\"[^\\[]*)?\\[\\s*(?=\\{\\s*[\"'])", text);
    if (!opening || strstr(text, "\"Feature"))
        return true;
    g_autoptr(GPtrArray) objects = g_ptr_array_new_with_free_func(g_free);
    const char *at = text + strlen(opening[0]);
    for (const char *end; *at == '{' && (end = object_end(at)); at = end + strspn(end, "," SPACE))
        g_ptr_array_add(objects, g_strndup(at, (gsize)(end - at)));
    /* Python's lists may hold more than JSON can; their lines are searched like other text. */
    for (guint i = 0; i < objects->len && text[strlen(opening[0]) + 1] == '\''; i++)
        if (!obl_is_json_object(objects->pdata[i]))
            return true;
    if (*at != ']')
        return obl_refuse(error, INVALID, _("The JSON list is cut short, or not all objects"));
    if (!says_nothing(opening[0]) || !says_nothing(at))
        return obl_refuse(error, AMBIGUOUS,
                          _("The JSON has a unit, a system or coordinates outside its list; put "
                            "them into each object"));
    for (guint i = 0; i < objects->len; i++)
        if (!take_object(objects->pdata[i], options, list, error))
            return false;
    return true;
}
