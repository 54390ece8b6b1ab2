/* A comparison as a line of JSON or of a table. */
#pragma once

#include "causes.h"
#include "commands.h"

/* B - A in east, north and up. */
OblPosition obl_check_offset(const OblComparison *comparison);

/* `name` may be NULL. */
void obl_add_check_json(GString *out, const OblDiagnosis *diagnosis, const char *name);
void obl_add_check_cells(GString *out, const OblDiagnosis *diagnosis, const char *name,
                         char separator, int precision);
