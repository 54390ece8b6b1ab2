/* The cross-section, with its slider and Show menu. */
#pragma once

#include "context.h"
#include "section.h"

#define OBL_TYPE_SECTION_VIEW (obl_section_view_get_type())
G_DECLARE_FINAL_TYPE(OblSectionView, obl_section_view, OBL, SECTION_VIEW, GtkBox)

GtkWidget *obl_section_view_new(const OblContext *context);

/* The section as the user has set it up. */
OblSectionOptions obl_section_options(const OblContext *context);
