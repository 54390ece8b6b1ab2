/* What the check of a pair, of a file and of two lists share. */
#pragma once

#include "causes.h"
#include "commands.h"
#include "list-result.h"

/* A line for one comparison. `name` may be NULL. */
void obl_add_check_json(GString *out, const OblDiagnosis *diagnosis, const char *name);
void obl_add_check_cells(GString *out, const OblDiagnosis *diagnosis, const char *name,
                         char separator, int precision);

/* --input against --against. `text` holds a table's header; without a `separator` or JSON, the
 * result is for people. */
OblExit obl_check_two_files(const OblArguments *arguments, const OblCheckSetup *setup, bool as_json,
                            char separator, GString *text);
