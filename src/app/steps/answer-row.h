/* Where a student types one value, with its mark below.
 *
 * Signals: "changed" when its answer does, and "entered" after Enter or the arrow. */
#pragma once

#include "marking.h"

#include <gtk/gtk.h>

#define OBL_TYPE_ANSWER_ROW (obl_answer_row_get_type())
G_DECLARE_FINAL_TYPE(OblAnswerRow, obl_answer_row, OBL, ANSWER_ROW, GtkBox)

/* `question` must outlive the row. `text` counts as handed in. */
OblAnswerRow *obl_answer_row_new(const OblQuestion *question, const char *text);

/* In the empty field, to tell which of a matrix's cells it is for. */
void obl_answer_row_show_formula(OblAnswerRow *self);

const char *obl_answer_row_get_text(OblAnswerRow *self);

/* Not given while the text is empty, unreadable or being typed. */
OblAnswer obl_answer_row_get_answer(OblAnswerRow *self);

void obl_answer_row_show_mark(OblAnswerRow *self, const OblMark *mark);

/* Whether its mark is wrong, or its text unreadable. */
bool obl_answer_row_needs_mending(OblAnswerRow *self);
