/* A class set on paper: the students' sheets, and the key. */
#pragma once

#include "class-set.h"
#include "pages.h"

/* Each sheet starts a page, and numbers its own. */
OblPages *obl_class_sheet_pages(const OblClassSet *set, OblXY paper);
OblPages *obl_class_key_pages(const OblClassSet *set, OblXY paper);

/* As CSV if the path ends in .csv, and else as a PDF on the locale's paper. */
bool obl_class_key_save(const OblClassSet *set, const char *path, GError **error);
