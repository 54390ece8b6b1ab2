/* The check of two lists. */
#pragma once

#include "causes.h"
#include "commands.h"
#include "list-result.h"

/* --input against --against. `text` holds a table's header; without a `separator` or JSON, the
 * result is for people. */
OblExit obl_check_two_files(const OblArguments *arguments, const OblCheckSetup *setup, bool as_json,
                            char separator, GString *text);
