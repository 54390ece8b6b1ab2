/* A row in a list of reference systems or towns to choose from. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    const char *group; /* the heading that it stands under, or NULL */
    char *title;
    char *facts;   /* code, unit and area */
    char *remark;  /* or NULL */
    char *refusal; /* why it cannot be chosen, or NULL */

    gconstpointer system; /* a grid, a datum or a town, which outlasts the row */
    bool north_first;     /* how given numbers are meant on a grid */
    double unit;          /* the same, in metres */
} OblChoice;

typedef struct {
    GArray *rows; /* of OblChoice */
    char *note;   /* what to say of the list as a whole, or NULL */
} OblChoices;

OblChoices *obl_choices_new(void);
void obl_choices_free(OblChoices *choices);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblChoices, obl_choices_free)
