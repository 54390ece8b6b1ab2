/* Names as they are compared: without case, accents or punctuation. */
#pragma once

#include <glib.h>

/* Appends the words of UTF-8 `text` with a space before and after each: " sao paulo ". */
void obl_append_search_words(GString *words, const char *text);

/* Appends "| sao paulo |", and likewise the other ways in which people type that name. */
void obl_append_search_keys(GString *keys, const char *name);
