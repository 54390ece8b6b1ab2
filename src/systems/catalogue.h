/* The grids and datums of the EPSG database, to be searched. The list is read on first use, which
 * takes some 50 ms, and its entries last as long as the program. Any thread may search. */
#pragma once

#include "area.h"
#include "geodetic.h"
#include "system-error.h"

typedef enum { OBL_ENTRY_GRID = 1 << 0, OBL_ENTRY_DATUM = 1 << 1 } OblEntryKind;

typedef struct {
    OblEntryKind kind;
    const char *code, *name, *area_name; /* a datum goes by its geographic system */
    OblArea area;
    const char *name_words, *area_words; /* folded, each after a space */
    double standing;                     /* from 0 for a grid in daily use to 1 for an oddity */
} OblEntry;

/* As EPSG has it. It is looked up at each call. */
const char *obl_entry_unit_name(const OblEntry *entry);

/* Of OblEntry, for g_ptr_array_unref(): those of `kinds` whose code, name or area has a word that
 * begins with each of `words`. The best come first: an exact code or name, then those that cover
 * `near` (which may be NULL), those that match by name, and those in daily use. Without words,
 * `near` also selects. */
GPtrArray *obl_catalogue_search(const char *words, unsigned kinds, const OblGeodetic *near,
                                GError **error);
