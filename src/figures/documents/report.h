/* The record of a check. What it is made from must outlive the document. */
#pragma once

#include "causes.h"
#include "document.h"
#include "list-result.h"

/* Any of the texts may be NULL. */
typedef struct {
    const char *title;   /* the file's name; for a pair, the text as it was entered */
    const char *reading; /* how it was read */
    const char *remarks; /* lines on bad rows and the like */
    OblList list;
    bool has_bad_rows;
} OblReportSide;

/* Lengths are in the unit and to the precision of `format`. */
OblDocument *obl_list_report(const OblListCheck *check, const OblReportSide sides[2],
                             const OblFormat *format);

/* Each list holds its one point. */
OblDocument *obl_pair_report(const OblCheckSetup *setup, const OblDiagnosis *diagnosis,
                             const OblReportSide sides[2], const OblFormat *format);

/* The rows of a file with two frames as a check of lists, in which names may repeat. */
OblListCheck *obl_check_rows(const OblCheckSetup *setup, OblList first, OblList second);
