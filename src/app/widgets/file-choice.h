/* Asks for a file to open or to write. */
#pragma once

#include "context.h"

/* `path` is a local file. `owner` is the widget that asked. */
typedef void (*OblPathFunc)(GtkWidget *owner, const char *path, int tag);

void obl_choose_file_to_open(gpointer owner, OblPathFunc receive);

/* `extension` may be several, as in "gtx, tif". */
void obl_choose_file_of_type(gpointer owner, const char *title, const char *extension,
                             OblPathFunc receive);

/* `extensions`, such as "svg", end with NULL. A name with none of them gets that of the chosen
 * type; the user is asked before any file is replaced. */
void obl_choose_file_to_write(gpointer owner, const char *title, const char *stem,
                              const char *const *extensions, OblPathFunc receive, int tag);
