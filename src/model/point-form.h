/* A point's name and coordinates as texts to edit: in its own frame, on its own datum, and with its
 * height as it was given. A row with two frames has the coordinates of both. */
#pragma once

#include "point.h"
#include "write.h"

#define OBL_MAX_FORM_FIELDS 6

typedef struct {
    OblPoint *point; /* not owned */
    OblReference reference;
    OblFormat format;
    int n_fields;
    OblReading sides[2];
    char texts[OBL_MAX_FORM_FIELDS][OBL_VALUE_SIZE];
} OblPointForm;

OblPointForm obl_point_form(OblPoint *point, const OblReference *reference,
                            const OblFormat *format);

/* Such as "Easting (m)", for g_free(). */
char *obl_point_form_title(const OblPointForm *form, int field);

/* A new reference to the edited point, or to the same if nothing differs. A value whose text is
 * unchanged keeps all its digits. On failure, `*bad_field` is the one to correct. */
OblPoint *obl_point_form_apply(const OblPointForm *form, const char *name, const char *const *texts,
                               int *bad_field, GError **error);
