#include "document-text.h"

#include "cells.h"

/* Characters. A longer cell pushes the rest of its own row along. */
#define WIDEST_COLUMN 32

int obl_text_columns(const char *text) {
    int width = 0;
    for (; *text; text = g_utf8_next_char(text)) {
        gunichar letter = g_utf8_get_char(text);
        width += letter < 128                    ? 1
                 : g_unichar_iszerowidth(letter) ? 0
                                                 : 1 + g_unichar_iswide(letter);
    }
    return width;
}

/* Line 0 is the heading. */
static const char *cell_of(const OblPart *table, guint line, guint column) {
    return line == 0 ? table->columns[column].title : obl_table_cell(table, line - 1, column);
}

static void add_spaces(GString *out, int count) {
    for (int i = 0; i < count; i++)
        g_string_append_c(out, ' ');
}

static void add_text_table(GString *out, const OblPart *table) {
    int widths[OBL_MOST_TABLE_COLUMNS] = {0};
    for (guint line = 0; line <= table->stress->len; line++) {
        for (guint column = 0; column < table->n_columns; column++) {
            int width = obl_text_columns(cell_of(table, line, column));
            widths[column] = CLAMP(width, widths[column], WIDEST_COLUMN);
        }
    }
    for (guint line = 0; line <= table->stress->len; line++) {
        for (guint column = 0; column < table->n_columns; column++) {
            const char *cell = cell_of(table, line, column);
            int spare = MAX(widths[column] - obl_text_columns(cell), 0),
                before = table->columns[column].is_number ? spare : 0;
            add_spaces(out, before);
            g_string_append(out, cell);
            add_spaces(out, spare - before + 2);
        }
        while (out->str[out->len - 1] == ' ')
            g_string_truncate(out, out->len - 1);
        g_string_append_c(out, '\n');
    }
}

static void add_csv_table(GString *out, const OblPart *table) {
    for (guint line = 0; line <= table->stress->len; line++) {
        for (guint column = 0; column < table->n_columns; column++) {
            obl_append_cell(out, cell_of(table, line, column), ',');
            g_string_append_c(out, column + 1 < table->n_columns ? ',' : '\n');
        }
    }
}

static void add_words(GString *out, const char *text, const char *end, bool as_csv) {
    if (as_csv)
        obl_append_cell(out, text, ',');
    else
        g_string_append(out, text);
    g_string_append(out, end);
}

static char *write_document(const OblDocument *document, bool as_csv) {
    GString *out = g_string_new(NULL);
    add_words(out, document->title, "\n", as_csv);
    add_words(out, document->subtitle, "\n\n", as_csv);
    for (guint i = 0; i < document->parts->len; i++) {
        const OblPart *part = document->parts->pdata[i];
        if (part->kind == OBL_PART_HEADING)
            g_string_append_c(out, '\n');
        if (part->kind == OBL_PART_FACT)
            add_words(out, part->label, as_csv ? "," : ": ", as_csv);
        if (part->kind == OBL_PART_TABLE)
            (as_csv ? add_csv_table : add_text_table)(out, part);
        else if (part->kind != OBL_PART_FIGURE && part->kind != OBL_PART_SIGNATURES)
            add_words(out, part->text, "\n", as_csv);
    }
    return g_string_free(out, FALSE);
}

char *obl_document_text(const OblDocument *document) {
    return write_document(document, false);
}

char *obl_document_csv(const OblDocument *document) {
    return write_document(document, true);
}
