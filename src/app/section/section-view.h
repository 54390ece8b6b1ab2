/* The cross-section, with its slider and Show menu. */
#pragma once

#include "context.h"
#include "section.h"

#define OBL_TYPE_SECTION_VIEW (obl_section_view_get_type())
G_DECLARE_FINAL_TYPE(OblSectionView, obl_section_view, OBL, SECTION_VIEW, GtkBox)

GtkWidget *obl_section_view_new(const OblContext *context);

/* The section as the user has set it up. */
/* If the view shows a shift, it is put into `shift`, to which the options then point; NULL leaves
 * it out. */
OblSectionOptions obl_section_options(const OblContext *context, OblShift *shift);
