/* What a document says, apart from its form. All text is plain, and is copied. */
#pragma once

#include "scene.h"

typedef enum {
    OBL_PART_PASS, /* a verdict */
    OBL_PART_FAIL,
    OBL_PART_HEADING,
    OBL_PART_PARAGRAPH,
    OBL_PART_FACT, /* a label and its text */
    OBL_PART_TABLE,
    OBL_PART_FIGURE,     /* on pages only, under its own heading */
    OBL_PART_SIGNATURES, /* likewise */
} OblPartKind;

#define OBL_MOST_TABLE_COLUMNS 12

typedef struct {
    const char *title;
    bool is_number; /* then its cells are as a program reads them: "-0.012" */
} OblTableColumn;

typedef OblScene *(*OblFigureFunc)(gconstpointer subject, double width, double height);

typedef struct {
    OblPartKind kind;
    const char *label, *text;

    OblTableColumn columns[OBL_MOST_TABLE_COLUMNS];
    guint n_columns;
    GPtrArray *cells;   /* row by row */
    GByteArray *stress; /* a flag a row: it stands out, and is the last to be left out */

    OblFigureFunc draw;
    gconstpointer subject; /* which must outlive the document */
    double height;
} OblPart;

typedef struct {
    const char *title, *subtitle;
    GPtrArray *parts;
    GStringChunk *strings;
} OblDocument;

OblDocument *obl_document_new(const char *title, const char *subtitle);
void obl_document_free(OblDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblDocument, obl_document_free)

/* `text` may be NULL. */
OblPart *obl_document_add(OblDocument *document, OblPartKind kind, const char *text);

/* Nothing is added for text that is NULL or empty. A NULL label makes it a paragraph. */
void obl_document_add_fact(OblDocument *document, const char *label, const char *text);

/* The same, and frees the text. */
void obl_document_take_fact(OblDocument *document, const char *label, char *text);

/* These add to the last part, which is a table: first its columns, then each row and its cells. */
void obl_document_add_column(OblDocument *document, const char *title, const char *unit,
                             bool is_number);
void obl_document_add_row(OblDocument *document, bool is_stressed);
void obl_document_add_cell(OblDocument *document, const char *text);

/* The cell is empty for a value that is not finite. */
void obl_document_add_number(OblDocument *document, double value, int decimals);

static inline const char *obl_table_cell(const OblPart *table, guint row, guint column) {
    return table->cells->pdata[(gsize)row * table->n_columns + column];
}
