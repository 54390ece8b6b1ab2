#include "document.h"

#include "decimal.h"
#include "write.h"

#include <math.h>

/* A file's name need not be UTF-8, and a cell may hold line breaks and other controls. */
static const char *keep(OblDocument *document, const char *text) {
    if (!text || !*text)
        return "";
    g_autofree char *mended = g_utf8_validate(text, -1, NULL) ? NULL : g_utf8_make_valid(text, -1);
    char *kept = g_string_chunk_insert(document->strings, mended ? mended : text);
    for (char *at = kept; *at; at++)
        if (g_ascii_iscntrl(*at))
            *at = ' ';
    return kept;
}

static void free_part(gpointer data) {
    OblPart *part = data;
    g_clear_pointer(&part->cells, g_ptr_array_unref);
    g_clear_pointer(&part->stress, g_byte_array_unref);
    g_free(part);
}

OblDocument *obl_document_new(const char *title, const char *subtitle) {
    OblDocument *document = g_new(OblDocument, 1);
    document->parts = g_ptr_array_new_with_free_func(free_part);
    document->strings = g_string_chunk_new(65536);
    document->title = keep(document, title);
    document->subtitle = keep(document, subtitle);
    return document;
}

void obl_document_free(OblDocument *document) {
    g_ptr_array_unref(document->parts);
    g_string_chunk_free(document->strings);
    g_free(document);
}

OblPart *obl_document_add(OblDocument *document, OblPartKind kind, const char *text) {
    OblPart *part = g_new(OblPart, 1);
    *part = (OblPart){kind, .text = keep(document, text)};
    if (kind == OBL_PART_TABLE) {
        part->cells = g_ptr_array_new();
        part->stress = g_byte_array_new();
    }
    g_ptr_array_add(document->parts, part);
    return part;
}

void obl_document_add_fact(OblDocument *document, const char *label, const char *text) {
    if (text && *text)
        obl_document_add(document, label ? OBL_PART_FACT : OBL_PART_PARAGRAPH, text)->label =
            keep(document, label);
}

void obl_document_take_fact(OblDocument *document, const char *label, char *text) {
    obl_document_add_fact(document, label, text);
    g_free(text);
}

static OblPart *last_part(const OblDocument *document) {
    return document->parts->pdata[document->parts->len - 1];
}

void obl_document_add_column(OblDocument *document, const char *title, const char *unit,
                             bool is_number) {
    OblPart *table = last_part(document);
    g_assert(table->n_columns < OBL_MOST_TABLE_COLUMNS);
    g_autofree char *full = unit && *unit ? g_strdup_printf("%s (%s)", title, unit) : NULL;
    table->columns[table->n_columns++] =
        (OblTableColumn){keep(document, full ? full : title), is_number};
}

void obl_document_add_row(OblDocument *document, bool is_stressed) {
    g_byte_array_append(last_part(document)->stress, &(guint8){is_stressed}, 1);
}

void obl_document_add_cell(OblDocument *document, const char *text) {
    g_ptr_array_add(last_part(document)->cells, (gpointer)keep(document, text));
}

void obl_document_add_number(OblDocument *document, double value, int decimals) {
    char text[OBL_VALUE_SIZE] = "";
    if (isfinite(value))
        obl_decimal_write(text, value, decimals);
    obl_document_add_cell(document, text);
}
