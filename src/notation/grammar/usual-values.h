/* A short cut past the search, for the ways in which files write a value. They divide in only one
 * way, so one pass finds what the search would.
 *
 *   position = value separator value [separator number]   of two angles that are written alike
 *   value    = hemisphere amount | amount hemisphere | [sign] amount
 *   amount   = number ["°" [number "'" [number '"']]]
 *            | number joint number [joint number]         joint: a space or ":"
 */
#pragma once

#include "reading.h"

/* Both are false for all other text, and for any that is to be refused: the search knows why. */
bool obl_read_usual_value(const char *text, OblKind kind, const OblReadOptions *options,
                          OblValueReading *reading);
bool obl_read_usual_position(const char *text, const OblReadOptions *options, OblReading *reading);
