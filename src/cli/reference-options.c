#include "reference-options.h"

#include "messages.h"

#include <glib/gi18n.h>

void obl_reference_texts_clear(OblReferenceTexts *texts) {
    char *all[] = {texts->ellipsoid,    texts->grid,   texts->grid_order,
                   texts->input_height, texts->origin, texts->near};
    for (size_t i = 0; i < G_N_ELEMENTS(all); i++)
        g_free(all[i]);
}

static bool read_either(const char *option, const char *text, const char *usual, const char *other,
                        bool *is_other, GError **error) {
    g_autofree char *choices = g_strjoin(", ", usual, other, NULL);
    *is_other = text && g_ascii_strcasecmp(text, other) == 0;
    return !text || *is_other || g_ascii_strcasecmp(text, usual) == 0 ||
           obl_refuse_value(option, text, choices, error);
}

/* A code or a name is not taken for a file that happens to be called so. */
static bool read_grid(OblReference *reference, const char *text, GError **error) {
    bool is_file = obl_has_extension(text, ".prj") || obl_has_extension(text, ".wkt") ||
                   (strpbrk(text, "./") && g_file_test(text, G_FILE_TEST_EXISTS));
    reference->grid = is_file ? obl_grid_from_file(text, error) : obl_grid_find(text, error);
    if (!reference->grid)
        g_prefix_error_literal(error, "--grid: ");
    return reference->grid;
}

/* The place that an option gives, whatever --from says. */
static bool read_place(const OblArguments *arguments, const char *option, const char *text,
                       unsigned notes_wanted, OblPosition *position, GError **error) {
    OblReadOptions options = obl_arguments_read_options(arguments);
    OblReading reading;
    options.frame_known = false;
    if (!obl_read_position(text, &options, &reading, error) ||
        (obl_frame_is_local(reading.position.frame) &&
         !obl_refuse(error, FRAME, _("The position must be geodetic, ECEF or on a grid")))) {
        g_prefix_error(error, "%s: ", option);
        return false;
    }
    g_autofree char *notes = obl_reading_notes_text(&reading, notes_wanted);
    if (notes)
        obl_complain(OBL_EXIT_SUCCESS, "%s: %s", option, notes);
    *position = reading.position;
    return true;
}

static bool read_places(OblArguments *arguments, const OblReferenceTexts *texts, GError **error) {
    OblReference *reference = &arguments->reference;
    OblPosition near;
    if (texts->origin) {
        if (!read_place(arguments, "--origin", texts->origin, ~0u, &arguments->origin, error))
            return false;
        obl_tell_of_datum(reference, arguments->origin.grid);
        *reference = obl_reference_about(
            *reference, obl_reference_solve(reference, arguments->origin).geodetic);
    }
    if (texts->near) {
        if (!read_place(arguments, "--near", texts->near, ~OBL_HEIGHT_KIND, &near, error))
            return false;
        arguments->has_near = true;
        arguments->near = obl_reference_solve(reference, near).geodetic;
    }
    return true;
}

static void read_from_utm(OblArguments *arguments) {
    OblReference *reference = &arguments->utm_reference;
    *reference = arguments->reference;
    if (!reference->grid || reference->grid->kind == OBL_GRID_DEFINED)
        reference->grid = obl_grid_automatic();
    arguments->file.reference = reference;
}

bool obl_read_reference_options(OblArguments *arguments, const OblReferenceTexts *texts,
                                GError **error) {
    OblFileOptions *file = &arguments->file;
    arguments->has_ellipsoid = texts->ellipsoid;
    if (!read_either("--grid-order", texts->grid_order, "en", "ne", &file->north_first, error) ||
        !read_either("--input-height", texts->input_height, "ellipsoidal", "sea-level",
                     &file->sea_level, error))
        return false;
    if (texts->ellipsoid &&
        !obl_read_ellipsoid(texts->ellipsoid, &arguments->reference.ellipsoid, error))
        return false;
    if (texts->grid && !read_grid(&arguments->reference, texts->grid, error))
        return false;
    if (!read_places(arguments, texts, error))
        return false;
    if (file->letter_is_hemisphere)
        read_from_utm(arguments);
    return true;
}
