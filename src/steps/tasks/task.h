/* An exercise: the numbers of one student's sheet, from a few values that the sheet prints.
 *
 * The same task gives the same numbers in every release; tests/cases/tasks-1.tsv pins them. */
#pragma once

#include "worksheet.h"

typedef enum {
    OBL_TASK_ECEF_TO_LLA,
    OBL_TASK_LLA_TO_ECEF,
    OBL_TASK_GEOCENTRIC,
    OBL_TASK_TO_ENU,
    OBL_TASK_FROM_ENU, /* to ECEF by the exact method; on to LLA by any other */
    OBL_TASK_KIND_COUNT,
} OblTaskKind;

#define OBL_MAX_SHEETS 1000
#define OBL_MAX_SEED 999999999

/* The decimals of a metre in a task's worksheet. */
#define OBL_TASK_PRECISION 4

typedef struct {
    OblTaskKind kind;
    OblMethod method; /* one that obl_task_allows() */
    int seed;         /* 0 to OBL_MAX_SEED */
    int number;       /* of the sheet, 1 to OBL_MAX_SHEETS */
    bool has_place;
    int place_lat, place_lon; /* hundredths of a degree */
    OblEllipsoid ellipsoid;   /* a named one */
} OblTask;

/* On WGS 84, anywhere, by the kind's usual method. */
OblTask obl_task(OblTaskKind kind, int seed, int number);

/* Keeps the task within half a degree of there, or about a degree near a pole. */
void obl_task_set_place(OblTask *task, double lat, double lon);

bool obl_task_allows(OblTaskKind kind, OblMethod method);
bool obl_task_has_origin(OblTaskKind kind);

/* Its source and origin are the givens, exactly as they are printed: metres with three decimals
 * and degrees with six. */
OblSolution obl_task_solve(const OblTask *task);

/* The frame that its steps lead to. */
OblFrame obl_task_target(const OblTask *task);

/* Only the steps that the task needs. */
OblWorksheet *obl_task_worksheet(const OblTask *task);

/* The symbols of the values that the task asks for, ended by NULL. */
const char *const *obl_task_sought(const OblTask *task);
