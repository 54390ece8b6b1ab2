/* A document as text, with every row of its tables. For g_free(). */
#pragma once

#include "document.h"

/* Columns line up in a font of even width. */
char *obl_document_text(const OblDocument *document);

/* Sections are set apart by empty lines. No cell is a formula to a spreadsheet. */
char *obl_document_csv(const OblDocument *document);

/* How many it takes in a font of even width. */
int obl_text_columns(const char *text);
