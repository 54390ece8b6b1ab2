/* What the headings or keys of well-known programs mean, but do not say. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* The patterns ignore letter case. Programs that convert the values often keep the keys, so a
 * convention holds only if every value fits. */
typedef struct {
    const char *program; /* for all keys together, each between bars */
    const char *keys, *values;
    const char *meaning; /* as a heading would say it, or only a unit; NULL for 1e-7 degrees */
} OblConvention;

/* In the order in which they apply. The last has no program. */
extern const OblConvention OBL_CONVENTIONS[];

/* Whether the meaning adds to the key, and does not replace it. */
bool obl_convention_gives_unit(const OblConvention *convention);

/* Valid UTF-8 with such keys and values spelled out: "hMSL=5264" gives "hMSL_mm=5264". For
 * g_free(). */
char *obl_spell_out_conventions(const char *text);
