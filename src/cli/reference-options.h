/* The options that say what the numbers refer to. */
#pragma once

#include "arguments.h"

/* As they were given, or NULL. */
typedef struct {
    char *ellipsoid, *grid, *grid_order, *input_height, *origin, *near;
} OblReferenceTexts;

void obl_reference_texts_clear(OblReferenceTexts *texts);

/* After the formats and --from, which the positions among them depend on. */
bool obl_read_reference_options(OblArguments *arguments, const OblReferenceTexts *texts,
                                GError **error);
