/* A position as keys with values, in JSON, in a link or on lines. The keys are phrases of the
 * vocabulary; other keys may give a unit, a hemisphere, a kind of height or a system. */
#pragma once

#include "reading.h"
#include "refusal.h"

typedef struct OblKeyedValues OblKeyedValues;

OblKeyedValues *obl_keyed_new(void);
void obl_keyed_free(OblKeyedValues *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblKeyedValues, obl_keyed_free)

/* False if the key says nothing about a position. */
bool obl_keyed_add(OblKeyedValues *self, const char *key, const char *value);

/* From "Altitude (MSL): 134.7" and the like, between line ends, semicolons or commas. NULL unless
 * there is a position and every key is understood. */
OblKeyedValues *obl_keyed_lines(const char *text);

void obl_keyed_set_system(OblKeyedValues *self, const OblSystem *system);

/* Whether that key is the best so far for its coordinate. */
bool obl_keyed_uses(const OblKeyedValues *self, const char *key);

bool obl_keyed_has_system(const OblKeyedValues *self);
bool obl_keyed_has_position(const OblKeyedValues *self);
bool obl_keyed_read(const OblKeyedValues *self, const OblReadOptions *options, OblReading *reading,
                    GError **error);
