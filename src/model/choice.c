#include "choice.h"

static void clear_choice(gpointer data) {
    OblChoice *choice = data;
    g_free(choice->title);
    g_free(choice->facts);
    g_free(choice->remark);
    g_free(choice->refusal);
}

OblChoices *obl_choices_new(void) {
    OblChoices *choices = g_new0(OblChoices, 1);
    choices->rows = g_array_new(FALSE, FALSE, sizeof(OblChoice));
    g_array_set_clear_func(choices->rows, clear_choice);
    return choices;
}

void obl_choices_free(OblChoices *choices) {
    g_array_unref(choices->rows);
    g_free(choices->note);
    g_free(choices);
}
