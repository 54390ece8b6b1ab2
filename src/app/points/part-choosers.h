/* Offers the files of an archive and the sheets of a workbook, and is hidden for other sources.
 * Emits "changed" once it has put the user's choice into the source. */
#pragma once

#include "load-points.h"

#include <gtk/gtk.h>

#define OBL_TYPE_PART_CHOOSERS (obl_part_choosers_get_type())
G_DECLARE_FINAL_TYPE(OblPartChoosers, obl_part_choosers, OBL, PART_CHOOSERS, GtkBox)

/* Looks into the source in a thread, and shows its first lines in `beginning`. Both must last until
 * the next call, or obl_part_choosers_stop(). */
void obl_part_choosers_follow(OblPartChoosers *self, OblSource *source, GtkLabel *beginning);
void obl_part_choosers_stop(OblPartChoosers *self);
