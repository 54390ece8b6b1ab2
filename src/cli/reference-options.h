/* The options that say what the numbers refer to. */
#pragma once

#include "arguments.h"

/* As they were given, or NULL. */
typedef struct {
    char *ellipsoid, *grid, *grid_order, *input_height, *origin, *near;
    char *datum, *epoch, *to_datum, *to_epoch, *velocity, *plate, *operation, *helmert, *convention,
        *geoid_file;
} OblReferenceTexts;

void obl_reference_texts_clear(OblReferenceTexts *texts);

/* After the formats and --from, which the positions among them depend on. */
bool obl_read_reference_options(OblArguments *arguments, const OblReferenceTexts *texts,
                                GError **error);

/* Brings the change and the origin into line with the reference's datum and epoch. */
bool obl_settle_reference(OblArguments *arguments, GError **error);

/* An option with two values. `text` may be NULL. */
bool obl_read_either(const char *option, const char *text, const char *usual, const char *other,
                     bool *is_other, GError **error);

bool obl_read_grid_option(const char *option, const char *text, OblReference *reference,
                          GError **error);

/* Makes it one to read UTM under, where its grid is only for the output. */
void obl_reference_for_utm(OblReference *reference);

/* The values of --unit or --angles, and of --from. `text` may be NULL. */
bool obl_read_unit_option(const char *option, const char *text, bool is_angle, OblUnit *unit,
                          GError **error);
bool obl_read_source_option(const char *option, const char *text, OblFileOptions *file,
                            GError **error);
