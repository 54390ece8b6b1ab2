/* A search field over a list of choices, which a thread fills as the user types.
 *
 * Signal: "chosen", with the OblChoice. */
#pragma once

#include "choice.h"
#include "context.h"

#define OBL_TYPE_SEARCH_LIST (obl_search_list_get_type())
G_DECLARE_FINAL_TYPE(OblSearchList, obl_search_list, OBL, SEARCH_LIST, GtkBox)

/* Runs in another thread. */
typedef OblChoices *(*OblSearchFunc)(const char *words, gconstpointer question);

/* `question` is a plain value of `size` bytes, which is copied. */
void obl_search_list_start(OblSearchList *self, const char *prompt, OblSearchFunc search,
                           gconstpointer question, gsize size);

void obl_search_list_set_words(OblSearchList *self, const char *words);
const char *obl_search_list_get_words(OblSearchList *self);
bool obl_search_list_is_busy(OblSearchList *self);
