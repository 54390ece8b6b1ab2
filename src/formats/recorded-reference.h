/* The comment lines in which a file records what its numbers refer to. Version 1:
 *
 *   # oblate-reference 1
 *   # ellipsoid: NAME | A,INVERSE_FLATTENING
 *   # origin: LATITUDE LONGITUDE HEIGHT           degrees and metres; only if there is one
 *   # grid: CODE | utm | utm:32N | DEFINITION     only if the values are on a grid
 *
 * Version 2 adds these, and is written only where one of them is:
 *
 *   # datum: CODE NAME
 *   # epoch: DECIMAL_YEAR
 *   # geoid: PATH                                 escaped as in a URI
 *
 * Every later release must read them: a change of meaning needs a new version. */
#pragma once

#include "read.h"

/* GeoJSON has no comments, so it holds the lines in an array of this name. */
#define OBL_RECORDED_MEMBER "oblate-reference"

void obl_record_reference(GString *out, const OblReference *reference);

/* Whether `line` is one of these. The first starts `stated` afresh and sets `begun` to its version;
 * before it, the others are anybody's comments. `error` is set for one that cannot be obeyed. */
bool obl_read_recorded_line(const char *line, int *begun, OblReference *stated, GError **error);
