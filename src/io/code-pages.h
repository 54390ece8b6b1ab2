/* Which of the character sets from before Unicode makes the likeliest words of some bytes. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Microsoft's superset, which keeps the backslash and the tilde. */
#define OBL_SHIFT_JIS "CP932"

/* iconv's name. `favoured`, which may be NULL, has a head start. `*is_sure` tells whether it is
 * clearly ahead of each set that would give other text. */
const char *obl_likeliest_code_page(const char *bytes, size_t size, const char *favoured,
                                    bool *is_sure);
