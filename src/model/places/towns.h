/* The towns of data/towns.tsv, which is read on first use. Any thread may ask. */
#pragma once

#include <glib.h>

typedef enum {
    OBL_NAME_ENGLISH,
    OBL_NAME_GERMAN,
    OBL_NAME_CHINESE,
    OBL_NAME_COUNT,
} OblNameLanguage;

/* A town, a region or a country. It lasts as long as the program. */
typedef struct OblPlace {
    const char *names[OBL_NAME_COUNT]; /* English stands in for one that is lacking */
    const char *keys;                  /* as from obl_append_search_keys() */
    const struct OblPlace *within;     /* a town's region, a region's country; else NULL */
    double lat, lon;                   /* of a town: degrees on WGS 84 */
    unsigned thousands;                /* of a town's people */
} OblPlace;

/* The language in which the program speaks. */
OblNameLanguage obl_name_language(void);

/* Fills `found` with at most `most` towns, the likeliest first, and returns how many match in all.
 * `text` is the start of a name, which its region and country may follow. */
guint obl_find_towns(const char *text, const OblPlace **found, guint most);

/* "Texas, United States of America", for g_free(). */
char *obl_town_whereabouts(const OblPlace *town, OblNameLanguage language);
