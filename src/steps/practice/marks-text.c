#include "marking.h"

#include "json-line.h"

#include <glib/gi18n.h>

static const struct {
    const char *id, *sign;
} VERDICTS[] = {[OBL_MARK_RIGHT] = {"right", "✓"},
                [OBL_MARK_FOLLOWS] = {"follows", "→"},
                [OBL_MARK_WRONG] = {"wrong", "✗"}};

char *obl_marks_tally(const GArray *marks) {
    guint counts[G_N_ELEMENTS(VERDICTS)] = {0};
    for (guint i = 0; i < marks->len; i++)
        counts[g_array_index(marks, OblMark, i).verdict]++;
    return g_strdup_printf(_("Right: %u. Following: %u. Wrong: %u."), counts[OBL_MARK_RIGHT],
                           counts[OBL_MARK_FOLLOWS], counts[OBL_MARK_WRONG]);
}

char *obl_marks_text(const OblQuiz *quiz, const GArray *marks) {
    GString *text = g_string_new(_("Marks"));
    for (guint i = 0; i < marks->len; i++) {
        const OblMark *mark = &g_array_index(marks, OblMark, i);
        const OblQuestion *question = &quiz->questions[i];
        if (mark->verdict == OBL_MARK_NONE)
            continue;
        g_autofree char *name =
            obl_formula_text(obl_formula(question->variable->symbol), NULL, NULL);
        g_string_append_printf(text, "\n%2u. %s %s: %s", question->step + 1,
                               VERDICTS[mark->verdict].sign, name, mark->text);
    }
    g_autofree char *tally = obl_marks_tally(marks);
    g_string_append_printf(text, "\n%s\n", tally);
    return g_string_free(text, FALSE);
}

void obl_marks_append_json(GString *json, const OblQuiz *quiz, const GArray *marks) {
    obl_json_open(json, "marks", '[');
    for (guint i = 0; i < marks->len; i++) {
        const OblMark *mark = &g_array_index(marks, OblMark, i);
        if (mark->verdict == OBL_MARK_NONE)
            continue;
        obl_json_open(json, NULL, '{');
        obl_json_string(json, "symbol", quiz->questions[i].variable->symbol);
        obl_json_string(json, "verdict", VERDICTS[mark->verdict].id);
        if (mark->slip)
            obl_json_string(json, "slip", mark->slip);
        else
            obl_json_verbatim(json, "slip", "null");
        obl_json_string(json, "text", mark->text);
        obl_json_close(json, '}');
    }
    obl_json_close(json, ']');
}
