/* The options that only `check` has. */
#pragma once

#include "arguments.h"

typedef struct {
    char *tolerance, *horizontal, *vertical, *fit;
    char *from, *grid, *unit, *height; /* of list B */
} OblCheckTexts;

void obl_check_texts_clear(OblCheckTexts *texts);

/* After all other options, since list B is read as A is unless it is told otherwise. */
bool obl_read_check_options(OblArguments *arguments, const OblCheckTexts *texts, GError **error);

/* For check alone: --output FILE.pdf stands for --report. */
bool obl_settle_report(OblArguments *arguments, GError **error);
