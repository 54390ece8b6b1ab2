/* A document on paper, and in files. */
#pragma once

#include "document.h"
#include "pages.h"

OblPages *obl_document_pages(const OblDocument *document, OblXY paper);

/* Whether the path ends in .pdf, .csv or .txt. */
bool obl_is_document_path(const char *path);

/* In the form that the path names; a PDF is on the locale's paper. A failure leaves an existing
 * file as it was. */
bool obl_document_save(const OblDocument *document, const char *path, GError **error);
