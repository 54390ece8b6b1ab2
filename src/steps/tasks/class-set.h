/* A run of sheets with one task, and their key. Strings are for g_free(). */
#pragma once

#include "task.h"

#define OBL_USUAL_SHEETS 30

typedef struct {
    OblTask first;
    int count;
    bool with_formulas;
} OblClassSet;

/* `index` counts from 0. */
OblTask obl_class_set_task(const OblClassSet *set, int index);

typedef enum { OBL_ROLE_GIVEN, OBL_ROLE_WORKING, OBL_ROLE_SOUGHT } OblRole;

typedef struct {
    const char *symbol;
    OblMeasure measure;
    OblRole role;
    double value;
    int decimals;
} OblTaskValue;

/* OblTaskValue: the givens, every value of the working, and the results. All sheets of a set have
 * the same symbols. */
GArray *obl_task_values(const OblTask *task);

/* With its unit. */
OblProse obl_task_value_text(const OblTaskValue *value);

/* The task and each sheet's givens. */
char *obl_class_set_text(const OblClassSet *set);

/* The key: a row or a line for each sheet, the same in every locale. */
char *obl_class_set_csv(const OblClassSet *set);
char *obl_class_set_json(const OblClassSet *set);
