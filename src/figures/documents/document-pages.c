#include "document-pages.h"

#include "document-text.h"
#include "labels.h"
#include "output-file.h"
#include "table-pages.h"

#include <glib/gi18n.h>
#include <math.h>

#define LABEL_WIDTH 130.0
#define ROOM_AFTER_HEADING 70.0
#define LONGEST_TEXT 3000 /* characters, so that it fits a page */
#define BODY "<span size='86%%' insert_hyphens='false'>%s</span>"

static const OblXY TOP_LEFT = {0, 0};

static void add_rule(OblScene *scene, OblPen pen, double from, double to, double y) {
    obl_scene_line(scene, pen, (OblXY){from, y}, (OblXY){to, y});
}

static void add_title(OblPages *pages, const OblDocument *document) {
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 0);
    double y = obl_scene_text(scene, OBL_INK_TEXT, TOP_LEFT, TOP_LEFT, scene->width,
                              "<span size='175%%'><b>%s</b></span>", document->title)
                   .height;
    y += obl_scene_text(scene, OBL_INK_MUTED, (OblXY){0, y}, TOP_LEFT, scene->width, "%s",
                        document->subtitle)
             .height;
    scene->height = y + 8;
    add_rule(scene, (OblPen){OBL_INK_TEXT, 1.5}, 0, scene->width, scene->height);
    obl_pages_add(pages, scene, 14);
}

static void add_verdict(OblPages *pages, const OblPart *part) {
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 0);
    OblInk ink = part->kind == OBL_PART_PASS ? OBL_INK_LOCAL : OBL_INK_CURVATURE;
    scene->height = 20 + obl_scene_text(scene, ink, (OblXY){16, 10}, TOP_LEFT, scene->width - 28,
                                        "<span size='115%%'><b>%s</b></span>", part->text)
                             .height;
    obl_scene_rect(scene, (OblPen){ink, .fill = 0.08},
                   (OblRect){0, 0, scene->width, scene->height});
    obl_scene_rect(scene, (OblPen){ink, .fill = 1}, (OblRect){0, 0, 4, scene->height});
    obl_pages_add(pages, scene, 8);
}

/* It stays with that much of what follows. */
static void add_heading(OblPages *pages, const char *text, double following) {
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 0);
    scene->height = 12 + obl_scene_text(scene, OBL_INK_TEXT, (OblXY){0, 12}, TOP_LEFT, scene->width,
                                        "<span size='110%%'><b>%s</b></span>", text)
                             .height;
    obl_pages_make_room(pages, scene->height + 5 + following);
    obl_pages_add(pages, scene, 5);
}

static void add_words(OblPages *pages, const OblPart *part) {
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 0);
    double left = part->kind == OBL_PART_FACT ? LABEL_WIDTH : 0;
    g_autofree char *text = obl_shortened(part->text, LONGEST_TEXT);
    if (left > 0)
        scene->height =
            obl_scene_text(scene, OBL_INK_MUTED, TOP_LEFT, TOP_LEFT, left - 8, BODY, part->label)
                .height;
    OblRect box = obl_scene_text(scene, OBL_INK_TEXT, (OblXY){left, 0}, TOP_LEFT,
                                 scene->width - left, BODY, text);
    scene->height = fmax(scene->height, box.height);
    obl_pages_add(pages, scene, 3);
}

static void add_figure(OblPages *pages, const OblPart *part) {
    OblScene *scene = part->draw(part->subject, obl_pages_width(pages), part->height);
    obl_scene_rect(scene, (OblPen){OBL_INK_GUIDE, 0.6},
                   (OblRect){0, 0, scene->width, scene->height});
    add_heading(pages, part->text, scene->height);
    obl_pages_add(pages, scene, 8);
}

static void add_signatures(OblPages *pages) {
    OblScene *scene = obl_scene_new(obl_pages_width(pages), 118);
    const char *const words[2][3] = {{_("Checked by"), _("Signature"), _("Date")},
                                     {_("Approved by"), _("Signature"), _("Date")}};
    const double edges[] = {0, 0.4, 0.8, 1.03};
    for (int line = 0; line < 2; line++) {
        for (int i = 0; i < 3; i++) {
            OblXY at = {edges[i] * scene->width, 46 + 54 * line};
            add_rule(scene, (OblPen){OBL_INK_TEXT, 0.6}, at.x, (edges[i + 1] - 0.03) * scene->width,
                     at.y - 2);
            obl_scene_text(scene, OBL_INK_MUTED, at, TOP_LEFT, 0, BODY, words[line][i]);
        }
    }
    obl_pages_add(pages, scene, 0);
}

OblPages *obl_document_pages(const OblDocument *document, OblXY paper) {
    g_autofree char *subject = obl_shortened(document->subtitle, 70);
    g_autofree char *footer = g_strjoin(" · ", document->title, subject, NULL);
    OblPages *pages = obl_pages_new(footer, paper);
    add_title(pages, document);
    for (guint i = 0; i < document->parts->len; i++) {
        const OblPart *part = document->parts->pdata[i];
        switch (part->kind) {
        case OBL_PART_PASS:
        case OBL_PART_FAIL:
            add_verdict(pages, part);
            break;
        case OBL_PART_HEADING:
            add_heading(pages, part->text, ROOM_AFTER_HEADING);
            break;
        case OBL_PART_PARAGRAPH:
        case OBL_PART_FACT:
            add_words(pages, part);
            break;
        case OBL_PART_TABLE:
            obl_pages_add_table(pages, part);
            break;
        case OBL_PART_FIGURE:
            add_figure(pages, part);
            break;
        case OBL_PART_SIGNATURES:
            add_signatures(pages);
            break;
        }
    }
    return pages;
}

bool obl_is_document_path(const char *path) {
    return obl_has_extension(path, ".pdf") || obl_has_extension(path, ".csv") ||
           obl_has_extension(path, ".txt");
}

bool obl_document_save(const OblDocument *document, const char *path, GError **error) {
    if (!obl_is_document_path(path)) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_INVAL,
                            _("The report’s name must end in .pdf, .csv or .txt"));
        return false;
    }
    if (obl_has_extension(path, ".pdf"))
        return obl_pages_save(obl_document_pages(document, obl_locale_paper()), path, error);
    bool as_csv = obl_has_extension(path, ".csv");
    g_autofree char *text = as_csv ? obl_document_csv(document) : obl_document_text(document);
    /* Without the byte order mark, spreadsheets take it for a legacy encoding. */
    g_autofree char *bytes = g_strconcat(as_csv ? "\xef\xbb\xbf" : "", text, NULL);
    return obl_save_file(path, bytes, strlen(bytes), error);
}
