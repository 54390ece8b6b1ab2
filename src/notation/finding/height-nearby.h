/* A labelled height on the lines round a position that has only its angles. */
#pragma once

#include "found.h"

/* Gives it to those of `list`, which is in the order of `lines`. False if it is in doubt. */
bool obl_add_heights_nearby(char *const *lines, const OblReadOptions *options, GArray *list,
                            GError **error);
