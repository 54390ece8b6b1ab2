#include "found.h"

#include <math.h>

/* Of the latest, among which a repetition is looked for. */
#define MOST_COMPARED 8

static void clear_found(gpointer data) {
    g_free(((OblFound *)data)->name);
    g_free(((OblFound *)data)->taken);
}

GArray *obl_found_list_new(void) {
    GArray *list = g_array_new(FALSE, FALSE, sizeof(OblFound));
    g_array_set_clear_func(list, clear_found);
    return list;
}

static bool is_same_place(const OblReading *first, const OblReading *second) {
    if (first->position.frame != second->position.frame ||
        first->position.grid != second->position.grid || first->system != second->system ||
        first->epoch != second->epoch)
        return false;
    for (int axis = 0; axis < ((first->notes | second->notes) & OBL_NOTE_NO_HEIGHT ? 2 : 3);
         axis++) {
        double one = obl_spelling_resolution(&first->spellings[axis]),
               other = obl_spelling_resolution(&second->spellings[axis]);
        /* With like digits, another last digit is another place. */
        double allowed = one == other ? 0 : fmax(one, other);
        if (fabs(first->position.value[axis] - second->position.value[axis]) > allowed)
            return false;
    }
    return true;
}

static bool says_more(const OblReading *first, const OblReading *second) {
    if ((first->notes ^ second->notes) & OBL_NOTE_NO_HEIGHT)
        return second->notes & OBL_NOTE_NO_HEIGHT;
    return obl_spelling_resolution(&first->spellings[0]) <
           obl_spelling_resolution(&second->spellings[0]);
}

void obl_found_add(GArray *list, OblFound found) {
    for (guint i = list->len - MIN(list->len, MOST_COMPARED); i < list->len; i++) {
        OblFound *held = &g_array_index(list, OblFound, i);
        if (!is_same_place(&held->reading, &found.reading))
            continue;
        if (says_more(&found.reading, &held->reading)) {
            clear_found(held);
            *held = found;
        } else {
            clear_found(&found);
        }
        return;
    }
    g_array_append_val(list, found);
}
