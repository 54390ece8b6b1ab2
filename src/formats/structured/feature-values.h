/* The name, id and properties of a GeoJSON feature, for each of its vertices in turn. */
#pragma once

#include "json-text.h"

typedef struct OblFeatureValues OblFeatureValues;

OblFeatureValues *obl_feature_values_new(OblImport *import, OblSpool *json);
void obl_feature_values_free(OblFeatureValues *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblFeatureValues, obl_feature_values_free)

/* First, for every feature. */
bool obl_feature_values_survey(OblFeatureValues *self, const char *properties, GError **error);
const char *const *obl_feature_values_titles(const OblFeatureValues *self);

/* `track_depth` is 1 for a line or a group of points, 2 for a group of lines, else 0. In those, an
 * array with an element for each vertex is dealt out to the vertices. */
void obl_feature_values_start(OblFeatureValues *self, const char *id, const char *properties,
                              gint64 n_vertices, int track_depth);

/* Sets the row's name, id, extras and types, which last until the next call. */
void obl_feature_values_fill(OblFeatureValues *self, OblRow *row);
