/* A worksheet's blocks as scenes: the givens, each step, and the miss. A scene's height is that
 * of its content. */
#pragma once

#include "quantity.h"
#include "scene.h"
#include "worksheet.h"

guint obl_sheet_block_count(const OblWorksheet *sheet);

/* `revealed` is as for obl_step_disclosure(). `to_fill_in` leaves a line for a hidden result. */
OblScene *obl_sheet_block(const OblWorksheet *sheet, guint block, guint revealed, bool to_fill_in,
                          double width);

typedef struct {
    OblDisclosure disclosure;
    bool to_fill_in;
    bool is_brief; /* without the numbers put in, and without the note */
    guint rounds;  /* rows of its table that are shown before the result is */
} OblStepLook;

/* One step, whatever is shown of the others. */
OblScene *obl_step_scene(const OblWorksheet *sheet, guint index, OblStepLook look, double width);

/* The block as plain text, for g_free(). */
char *obl_sheet_block_text(const OblWorksheet *sheet, guint block, guint revealed);

/* What the section should highlight beside the block. */
OblQuantity obl_sheet_block_quantity(const OblWorksheet *sheet, guint block);

/* Plain text has no lowered letters, and writes T_x. This lowers them. For g_free(). */
char *obl_givens_markup(const char *givens);
