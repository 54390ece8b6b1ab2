/* Figures and handouts as files. A failure leaves an existing file as it was. */
#pragma once

#include "section.h"
#include "worksheet.h"

/* The size in pixels at which figures are laid out for export. */
#define OBL_EXPORT_WIDTH 900
#define OBL_EXPORT_HEIGHT 650

/* Whether the path ends in .svg, .pdf or .png. */
bool obl_is_figure_path(const char *path);

/* Dark ink on white. A PNG has two pixels for each of the scene's. */
bool obl_export_scene(const OblScene *scene, const char *path, GError **error);

/* A PDF on A4 pages: the section, then the steps. */
bool obl_export_handout(const OblWorksheet *sheet, const OblSolution *solution,
                        const OblSectionOptions *section, bool with_answers, const char *path,
                        GError **error);
