/* The mistakes that only values on a map grid can have. */
#pragma once

#include "inquiry.h"

void obl_undo_grid_order(OblInquiry *inquiry);
void obl_undo_grid_zone(OblInquiry *inquiry);
void obl_undo_grid_unit(OblInquiry *inquiry);
