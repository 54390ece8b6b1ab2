#include "step-rows.h"

#include "worksheet-scenes.h"

#include <math.h>

#define GAP 7.0
#define GAP_TO_WRITE_IN 13.0

/* From 10 points down to 8. */
static const double SCALES[] = {1, 0.93, 0.86, 0.8};

typedef struct {
    const OblWorksheet *sheet;
    bool with_answers;
    guint end;
} Blocks;

static OblScene *set_block(const Blocks *blocks, guint block, double width) {
    return obl_sheet_block(blocks->sheet, block, blocks->with_answers ? G_MAXUINT : 0, true, width);
}

static bool has_shrunk_text(const OblScene *scene) {
    for (guint i = 0; i < scene->labels->len; i++)
        if (g_array_index(scene->labels, OblFigureLabel, i).scale < 1)
            return true;
    return false;
}

/* The block in half the width, if it takes at most a line more there; else NULL. */
static OblScene *set_half(const Blocks *blocks, guint block, double width) {
    if (block > blocks->sheet->steps->len ||
        (block > 0 && obl_worksheet_step(blocks->sheet, block - 1)->table))
        return NULL;
    g_autoptr(OblScene) whole = set_block(blocks, block, width);
    g_autoptr(OblScene) half = set_block(blocks, block, width / 2 - GAP);
    return half->height < whole->height + 26 && !has_shrunk_text(half) ? g_steal_pointer(&half)
                                                                       : NULL;
}

static GPtrArray *set_rows(const Blocks *blocks, guint first, double width, double scale) {
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)obl_scene_free);
    for (guint block = first; block < blocks->end; block++) {
        g_autoptr(OblScene) left = set_half(blocks, block, width / scale);
        g_autoptr(OblScene) right = left ? set_half(blocks, block + 1, width / scale) : NULL;
        g_autoptr(OblScene) whole = right ? NULL : set_block(blocks, block, width / scale);
        OblScene *row = obl_scene_new(width, 0);
        obl_scene_insert(row, right ? left : whole, (OblXY){0, 0}, scale);
        if (right) {
            obl_scene_insert(row, right, (OblXY){width / 2, 0}, scale);
            block++;
        }
        row->height += (blocks->with_answers ? GAP : GAP_TO_WRITE_IN) * scale;
        g_ptr_array_add(rows, row);
    }
    return rows;
}

static int count_pages(const GPtrArray *rows, double page_height, double above, double below) {
    int count = 1;
    double used = above;
    for (guint i = 0; i <= rows->len; i++) {
        double height = i < rows->len ? ((const OblScene *)rows->pdata[i])->height : below;
        if (used + height > page_height) {
            count++;
            used = 0;
        }
        used += height;
    }
    return count;
}

/* A miss below a tenth of a millimetre is worth its lines only beside its plot. */
static bool needs_verdict(const OblWorksheet *sheet) {
    return sheet->shift || sheet->n_samples > 0 || !(obl_enu_length(sheet->miss) < 1e-4);
}

GPtrArray *obl_step_rows(const OblWorksheet *sheet, guint first, bool with_answers,
                         const OblPages *pages, double above, double below) {
    Blocks blocks = {sheet, with_answers,
                     obl_sheet_block_count(sheet) - !(with_answers && needs_verdict(sheet))};
    GPtrArray *best = NULL;
    int fewest = G_MAXINT;
    for (size_t i = 0; i < G_N_ELEMENTS(SCALES) && fewest > 1; i++) {
        g_autoptr(GPtrArray) rows = set_rows(&blocks, first, obl_pages_width(pages), SCALES[i]);
        int count = count_pages(rows, obl_pages_height(pages), above, below);
        if (count < fewest) {
            fewest = count;
            g_clear_pointer(&best, g_ptr_array_unref);
            best = g_steal_pointer(&rows);
        }
    }
    return best;
}

double obl_rows_height(const GPtrArray *rows) {
    double height = 0;
    for (guint i = 0; i < rows->len; i++)
        height += ((const OblScene *)rows->pdata[i])->height;
    return height;
}

void obl_pages_add_rows(OblPages *pages, GPtrArray *rows) {
    for (guint i = 0; i < rows->len; i++)
        obl_pages_add(pages, rows->pdata[i], 0);
    g_ptr_array_set_free_func(rows, NULL);
    g_ptr_array_unref(rows);
}
