/* A command's options and positions, read and checked. */
#pragma once

#include "least-squares.h"
#include "messages.h"
#include "methods.h"
#include "point-file.h"
#include "point-writer.h"

typedef enum {
    OBL_CONVERT = 1 << 0,
    OBL_EXPLAIN = 1 << 1,
    OBL_CHECK = 1 << 2,
    OBL_FIGURE = 1 << 3,
    OBL_ELLIPSOIDS = 1 << 4,
    OBL_SYSTEMS = 1 << 5,
    OBL_IDENTIFY = 1 << 6,
    OBL_EXERCISES = 1 << 7,
} OblCommandId;

typedef struct {
    GPtrArray *words; /* what is no option */
    char *input, *output, *columns, *encoding, *member, *sheet, *view, *show, *form;
    char *answers;  /* a student's, to be marked */
    char *sigma[2]; /* of the position, or of A; and of B */
    gboolean json, geoid, no_answers, record_reference;

    OblReference reference;
    OblReference
        utm_reference; /* for reading with --from utm, where --grid is only for the output */
    bool has_ellipsoid, has_datum, has_epoch, has_geoid, has_near,
        has_origin;           /* given in the call */
    bool has_change;          /* of datum or epoch is asked for */
    OblChange change;         /* from `reference`; see shifting.h */
    const OblDatum *to_datum; /* as given, or NULL */
    const char *operation;    /* the id of the user's own choice, or NULL */
    OblGeodetic near;
    unsigned notes;             /* of the position, after obl_solve_and_shift() */
    OblUncertainty uncertainty; /* likewise */
    OblPosition origin;         /* as it was given */
    OblFileOptions file;        /* also for a single position */
    OblFormat format;
    bool has_target, to_utm, to_mgrs;
    OblFrame target;
    bool to_waypoints; /* whose writer shifts a grid's points to WGS 84, and says so */

    OblMethod method;
    double tolerance;  /* 0 if not given */
    double flattening; /* negative if not given */

    double tolerance_horizontal, tolerance_vertical; /* 0 if not given */
    char *against, *second_columns, *second_sheet,
        *second_member; /* list B of a check, and how to read it */
    OblFileOptions second_file;
    OblReference second_reference;
    OblFitKind fit;
    char *report;

    char *task, *count, *seed, *key; /* of exercises */
    gboolean formulas, extras;
    bool has_method;
} OblArguments;

/* `argv` starts at the command's name. --help prints and exits. */
bool obl_arguments_parse(OblArguments *arguments, OblCommandId command, const char *operands,
                         const char *summary, char **argv, GError **error);
void obl_arguments_clear(OblArguments *arguments);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblArguments, obl_arguments_clear)

/* Gives the reading the uncertainty of --sigma (`side` 0) or --sigma-b (1), unless it has its own.
 */
bool obl_arguments_add_sigma(const OblArguments *arguments, int side, OblReading *reading,
                             GError **error);

static inline OblReadOptions obl_arguments_read_options(const OblArguments *arguments) {
    const OblFileOptions *file = &arguments->file;
    return (OblReadOptions){file->frame_known,
                            file->frame,
                            file->angles,
                            file->lengths,
                            file->reference,
                            .north_first = file->north_first,
                            .sea_level = file->sea_level,
                            .letter_is_hemisphere = file->letter_is_hemisphere};
}
