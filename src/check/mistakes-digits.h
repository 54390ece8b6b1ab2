/* The mistakes that lie in the digits as written. */
#pragma once

#include "inquiry.h"

void obl_undo_packed_dms(OblInquiry *inquiry);
void obl_undo_digit_slip(OblInquiry *inquiry);
