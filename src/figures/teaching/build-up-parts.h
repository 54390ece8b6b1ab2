/* What the files that draw the build-up share. */
#pragma once

#include "build-up.h"
#include "labels.h"

#define OBL_MAX_DRAWN_ROUNDS 4

/* The parts of the newest step have this subject. */
#define OBL_NEWEST OBL_QUANTITY_ORIGIN

typedef struct {
    OblScene *scene;
    const OblWorksheet *sheet;
    const OblSolution *solution;
    OblStage stage;     /* its steps are no more than the sheet has */
    const char *newest; /* the last step's symbol; empty during beats and when finished */
    bool is_forward;    /* from latitude and height to X, Y, Z */
    OblRect area;
    double scale; /* pixels for the semi-major axis */
    OblSectionGeometry geometry;
} OblBuildUp;

bool obl_is_found_within(const OblWorksheet *sheet, guint steps, const char *symbol);

/* Whether a step that is done found it. */
bool obl_build_up_has(const OblBuildUp *self, const char *symbol);

/* `symbols` are set off by spaces: " N R1 ". */
bool obl_symbol_is_among(const char *symbol, const char *symbols);

/* Whether the newest step is among `symbols`. */
bool obl_build_up_is_at(const OblBuildUp *self, const char *symbols);

/* Bold and highlighted at the steps of `symbols`. */
OblPen obl_build_up_pen(const OblBuildUp *self, OblInk ink, double width, const char *symbols);

/* `name` with the value of `symbol` at that step, or always if the picture is roomy and `lasts`. */
void obl_build_up_label(const OblBuildUp *self, OblLabelWish wish, const char *name,
                        const char *symbol, bool lasts);

/* An arc from the right, with its label. */
void obl_build_up_angle(const OblBuildUp *self, OblPen pen, OblXY vertex, double radius,
                        double degrees, const char *name, const char *symbol);

/* The rounds from the first guess on that visibly miss: how far north, in metres. */
int obl_missing_rounds(const OblSolution *solution, double misses[OBL_MAX_DRAWN_ROUNDS]);

void obl_build_up_meridian(OblBuildUp *self, const OblExaggeration *exaggeration);
void obl_build_up_equator(OblBuildUp *self);
