/* The record of a check, written to --report. */
#pragma once

#include "causes.h"
#include "check-files.h"

OblExit obl_report_pair(const OblArguments *arguments, const OblCheckSetup *setup,
                        const OblReading sides[2], const OblDiagnosis *diagnosis);

OblExit obl_report_lists(const OblArguments *arguments, const OblListCheck *check,
                         const OblListFile *first, const OblListFile *second);

/* The rows of a file with two frames, each of which has become a list. */
OblExit obl_report_rows(const OblArguments *arguments, const OblCheckSetup *setup,
                        const OblListFile frames[2]);
