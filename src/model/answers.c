#include "answers.h"

#include "transforming.h"

typedef struct {
    bool hiding;
    guint revision; /* of the model, for which the rest holds */
    guint lesson;   /* the hash of the sheet's title */
    guint count;
    bool is_complete;
    unsigned axes[OBL_FRAME_COUNT]; /* a bit for each that is revealed */
} Answers;

static Answers *answers_of(OblModel *model) {
    Answers *answers = g_object_get_data(G_OBJECT(model), "obl-answers");
    if (!answers)
        g_object_set_data_full(G_OBJECT(model), "obl-answers", answers = g_new0(Answers, 1),
                               g_free);
    if (answers->revision != obl_model_get_revision(model))
        *answers = (Answers){answers->hiding, obl_model_get_revision(model)};
    return answers;
}

void obl_model_set_hiding(OblModel *self, bool hiding) {
    if (hiding == obl_model_get_hiding(self))
        return;
    *answers_of(self) = (Answers){hiding};
    g_signal_emit_by_name(self, "changed");
}

bool obl_model_get_hiding(OblModel *self) {
    return answers_of(self)->hiding;
}

bool obl_model_hides_answers(OblModel *self) {
    return answers_of(self)->hiding && !answers_of(self)->is_complete;
}

bool obl_model_hides_slot(OblModel *self, OblSlot slot) {
    if (!obl_model_hides_answers(self))
        return false;
    if (slot.is_origin)
        return obl_model_get_last_shift(self) != NULL;
    bool is_given =
        slot.frame == obl_model_get_solution(self)->source.frame && !obl_model_get_last_shift(self);
    return !is_given && !(answers_of(self)->axes[slot.frame] & 1u << slot.axis);
}

bool obl_model_hides_frame(OblModel *self, OblFrame frame) {
    for (int axis = 0; axis < 3; axis++)
        if (obl_model_hides_slot(self, (OblSlot){frame, axis}))
            return true;
    return false;
}

guint obl_model_get_revealed(OblModel *self, const OblWorksheet *sheet) {
    const Answers *answers = answers_of(self);
    if (!answers->hiding)
        return G_MAXUINT;
    return answers->lesson == g_str_hash(sheet->title) ? MAX(answers->count, 1) : 1;
}

static void note_result(Answers *answers, const char *symbol) {
    static const char *const SYMBOLS[OBL_FRAME_COUNT][3] = {
        [OBL_FRAME_ECEF] = {"X", "Y", "Z"},
        [OBL_FRAME_LLA] = {"phi", "lambda", "h"},
        [OBL_FRAME_ENU] = {"east", "north", "up"},
        [OBL_FRAME_NED] = {"north", "east", "down"},
        [OBL_FRAME_AER] = {"azimuth", "elevation", "range"},
    };
    for (OblFrame frame = 0; frame < OBL_FRAME_COUNT; frame++)
        for (int axis = 0; axis < 3; axis++)
            if (g_strcmp0(SYMBOLS[frame][axis], symbol) == 0)
                answers->axes[frame] |= 1u << axis;
}

void obl_model_reveal(OblModel *self, const OblWorksheet *sheet, guint count) {
    Answers *answers = answers_of(self);
    count = CLAMP(count, 1, sheet->steps->len);
    if (!answers->hiding)
        return;
    *answers = (Answers){true, answers->revision, g_str_hash(sheet->title), count,
                         count == sheet->steps->len};
    /* A shift passes through coordinates on the former datum, which are not the panes'. */
    for (guint i = 0; i < count && !sheet->shift; i++) {
        OblEquation found[OBL_MAX_EQUATIONS];
        for (int k = obl_step_equations(obl_worksheet_step(sheet, i), found) - 1; k >= 0; k--)
            note_result(answers, found[k].symbol);
    }
    g_signal_emit_by_name(self, "changed");
}
