#include "scenes.h"

#include "worksheet-scenes.h"

const OblPosition SITUATIONS[N_SITUATIONS] = {
    {OBL_FRAME_ECEF, {4146524.660, 613137.825, 4791516.962}},
    {OBL_FRAME_LLA, {-33.857, 151.215, 40}},
    {OBL_FRAME_LLA, {0, 0, 0}},
    {OBL_FRAME_LLA, {0.5, 180, 10}},
    {OBL_FRAME_LLA, {90, 0, 0}},
    {OBL_FRAME_LLA, {-90, 0, 2835}},
    {OBL_FRAME_LLA, {88, -120, 0}},
    {OBL_FRAME_LLA, {31.5, 35.5, -410}},
    {OBL_FRAME_LLA, {-40, -70, -1.5e6}},
    {OBL_FRAME_ECEF, {0, 0, 0}},
    {OBL_FRAME_ECEF, {20000, 0, 5000}},
    {OBL_FRAME_LLA, {55, 30, 20200e3}},
    {OBL_FRAME_LLA, {0, -75, 35786e3}},
    {OBL_FRAME_LLA, {49, 8.4, 100}},
};

void assert_labels_are_clear(const OblScene *scene, const char *situation) {
    const OblFigureLabel *labels = (const OblFigureLabel *)scene->labels->data;
    for (guint i = 0; i < scene->labels->len; i++) {
        const char *text = pango_layout_get_text(labels[i].layout);
        OblRect box = labels[i].box;
        if (!labels[i].placed && !labels[i].wish.optional)
            g_error("%s: “%s” has no place", situation, text);
        if (!labels[i].placed)
            continue;
        if (!(box.x >= 0 && box.y >= 0 && box.x + box.width <= scene->width &&
              box.y + box.height <= scene->height))
            g_error("%s: “%s” leaves the picture", situation, text);
        if (strstr(text, "nan") || strstr(text, "inf"))
            g_error("%s: “%s” is no number", situation, text);
        for (guint k = 0; k < i; k++) {
            OblRect other = labels[k].box;
            if (labels[k].placed && box.x < other.x + other.width && other.x < box.x + box.width &&
                box.y < other.y + other.height && other.y < box.y + box.height)
                g_error("%s: “%s” overlaps “%s”", situation, text,
                        pango_layout_get_text(labels[k].layout));
        }
    }
}

char *scene_text(const OblScene *scene) {
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < scene->labels->len; i++) {
        const OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (label->placed)
            g_string_append_printf(text, "%s\n", pango_layout_get_text(label->layout));
    }
    return g_string_free(text, FALSE);
}

void assert_blocks_hold_their_text(const OblWorksheet *sheet, double width) {
    for (guint block = 0; block < obl_sheet_block_count(sheet); block++) {
        g_autoptr(OblScene) scene = obl_sheet_block(sheet, block, G_MAXUINT, false, width);
        for (guint k = 0; k < scene->labels->len; k++) {
            OblRect box = g_array_index(scene->labels, OblFigureLabel, k).box;
            g_assert_cmpfloat(box.x + box.width, <=, scene->width + 1);
            g_assert_cmpfloat(box.y + box.height, <=, scene->height + 4);
        }
    }
}
