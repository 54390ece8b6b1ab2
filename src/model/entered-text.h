/* The texts that are kept as they were typed: Check's position B and the tolerance. Each keeps the
 * units that were shown when it was entered, so that no later format changes what it means. */
#pragma once

#include "comparison.h"
#include "model.h"

#include <gio/gio.h>

#define OBL_CHECK_POSITION "check-position"
#define OBL_CHECK_TOLERANCE "check-tolerance"
#define OBL_CHECK_HORIZONTAL "check-tolerance-horizontal"
#define OBL_CHECK_VERTICAL "check-tolerance-vertical"
#define OBL_CHECK_UNCERTAINTY "check-uncertainty"
#define OBL_CHECK_PAGE "check-page"

/* Makes `second` Check's position B, with its datum and uncertainty, and turns to that page. */
void obl_enter_second(GSettings *settings, const OblReading *second);

/* From here on, text that comes into those keys takes the model's units. So does what they hold
 * without units. */
void obl_entered_text_attach(GSettings *settings, OblModel *model);

/* For reading `text`, which is or is about to be the value of `key`. */
OblReadOptions obl_entered_text_options(GSettings *settings, OblModel *model, const char *key,
                                        const char *text);

/* The next text is new, even if it is the same. */
void obl_entered_text_renew(GSettings *settings, const char *key);

/* `text` is that of `key`, and gives 0 if it is empty. */
bool obl_read_tolerance_of(GSettings *settings, OblModel *model, const char *key, const char *text,
                           double *metres, GError **error);

/* The model's reference and unit, with the three tolerances of the settings. One that cannot be
 * read is left at 0, and the first such gives the error. */
bool obl_read_check_setup(GSettings *settings, OblModel *model, OblCheckSetup *setup,
                          GError **error);
