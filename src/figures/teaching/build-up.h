/* The figure beside the steps, which gains a part with each of them. */
#pragma once

#include "section.h"
#include "worksheet.h"

/* How far a lesson has come. */
typedef struct {
    guint steps; /* that are done; G_MAXUINT for the finished figure, with nothing singled out */
    guint beats; /* of the next step: what is drawn before its result is told */
} OblStage;

/* Bowring's latitude has one beat, the centre of curvature; the iteration has one a round. */
guint obl_step_beats(const OblWorksheet *sheet, const OblSolution *solution, guint index);

/* Holds no value that a later step finds. Lessons that leave the meridian plane get the section or
 * the shift's figure, in symbols. `highlight` receives what to paint highlighted. */
OblScene *obl_build_up_scene(const OblWorksheet *sheet, const OblSolution *solution,
                             const OblSectionOptions *options, OblStage stage, double width,
                             double height, OblQuantity *highlight);

/* What the stage adds to the figure, in a sentence; empty if nothing. */
const char *obl_build_up_caption(const OblWorksheet *sheet, OblStage stage);
