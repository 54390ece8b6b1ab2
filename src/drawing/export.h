/* Scenes as files. A failure leaves an existing file as it was. */
#pragma once

#include "scene.h"

/* The size in pixels at which figures are laid out for export. */
#define OBL_EXPORT_WIDTH 900
#define OBL_EXPORT_HEIGHT 650

/* Whether the path ends in .svg, .pdf or .png. */
bool obl_is_figure_path(const char *path);

/* Dark ink on white. A PNG has two pixels for each of the scene's. */
bool obl_export_scene(const OblScene *scene, const char *path, GError **error);
