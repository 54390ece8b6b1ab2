/* Writes points in the forms that Oblate offers, a row at a time. */
#pragma once

#include "held-shifts.h"
#include "output-file.h"
#include "reference.h"
#include "row.h"
#include "system-error.h"
#include "write.h"

typedef enum {
    OBL_FORM_VALUES, /* bare values, a point a line */
    OBL_FORM_CSV,
    OBL_FORM_TSV,
    OBL_FORM_GEOJSON,
    OBL_FORM_JSON, /* one object a line, with every frame */
    OBL_FORM_GPX,
    OBL_FORM_KML,
} OblOutputForm;

/* These hold latitude and longitude on WGS 84, whatever the frame and the reference. */
static inline bool obl_form_has_waypoints(OblOutputForm form) {
    return form == OBL_FORM_GPX || form == OBL_FORM_KML;
}

bool obl_output_form_from_id(const char *id, OblOutputForm *form);
bool obl_output_form_from_path(const char *path, OblOutputForm *form);

typedef struct {
    OblOutputForm form;
    OblFrame frame; /* OBL_FRAME_GRID is the reference's grid, always in its own unit */
    bool utm;       /* in place of the frame */
    bool geoid;     /* adds the undulation and the height above it */
    bool has_names;
    bool records_reference;     /* in comment lines, which Oblate obeys on reading */
    bool keeps_missing_heights; /* empty, or as a 2-D position, in place of 0 */
    OblReference reference;
    OblFormat format;
    const char *const *extra_titles; /* NULL ends them; needed until the writer is freed */
    bool mgrs;                       /* in place of the frame */
    bool north_first;                /* on a grid; after a zone, the easting always comes first */
    bool adds_grid;                  /* to JSON lines, whatever the frame */
    const OblShift *shift; /* for JSON lines, unless NULL; the caller keeps it that of each point */
    OblHeldShifts
        *held; /* of the caller, who tells their news, for a grid on another datum; or NULL */
} OblWriterOptions;

/* False where only the geodetic position of a solution is looked at. */
bool obl_writing_needs_ecef(const OblWriterOptions *options);

typedef struct OblPointWriter OblPointWriter;

/* `path` is NULL for standard output. A file appears only when the writer finishes. */
OblPointWriter *obl_point_writer_new(const char *path, const OblWriterOptions *options,
                                     GError **error);
void obl_point_writer_free(OblPointWriter *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblPointWriter, obl_point_writer_free)

/* An error in OBL_SYSTEM_ERROR leaves the writer as it was. `name` may be NULL. */
bool obl_point_writer_add(OblPointWriter *self, const OblSolution *solution, const char *name,
                          const char *const *extras, GError **error);

/* The same with the row's id, types and kind of height. */
bool obl_point_writer_add_row(OblPointWriter *self, const OblSolution *solution, const OblRow *row,
                              GError **error);

/* A quicker way for rows on the writer's own reference: where it converts their frame itself, they
 * need no solution. */
bool obl_point_writer_converts(const OblPointWriter *self, OblFrame frame);
bool obl_point_writer_convert_row(OblPointWriter *self, const OblRow *row, GError **error);

bool obl_point_writer_flush(OblPointWriter *self, GError **error);
bool obl_point_writer_finish(OblPointWriter *self, GError **error);

/* That points so far lie outside the grid's area, or what GPX and KML have made of them, as
 * sentences for g_free(); or NULL. */
char *obl_point_writer_remark(const OblPointWriter *self);

/* What whoever saves with these options should know, as a sentence for g_free(); or NULL. */
char *obl_saving_remark(const OblWriterOptions *options);

/* The OblLoss flags of an input that remain when it is written so. `notes` are those of its rows.
 */
unsigned obl_losses_by_writing(const OblWriterOptions *options, unsigned losses, unsigned notes);
