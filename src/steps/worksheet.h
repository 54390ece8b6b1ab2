/* A conversion as a list of worked steps, in degrees and metres. */
#pragma once

#include "display-numbers.h"
#include "formula.h"
#include "methods.h"
#include "shift.h"

typedef enum {
    OBL_MEASURE_METRES,
    OBL_MEASURE_DEGREES,
    OBL_MEASURE_NUMBER,
    /* These go into formulas as bare numbers. */
    OBL_MEASURE_ARCSECONDS,
    OBL_MEASURE_RADIANS,
    OBL_MEASURE_PPM,
    OBL_MEASURE_YEARS,
    OBL_MEASURE_METRES_A_YEAR,
    OBL_MEASURE_ARCSECONDS_A_YEAR,
    OBL_MEASURE_PPM_A_YEAR,
    /* Of an uncertainty; these have six significant digits. */
    OBL_MEASURE_DEVIATION,
    OBL_MEASURE_VARIANCE,
    OBL_MEASURE_RATIO,
} OblMeasure;

typedef struct {
    const char *symbol; /* ASCII, as formulas and JSON name it */
    OblMeasure measure;
    double value;    /* NaN where the method has none */
    OblProse text;   /* as it goes into a formula */
    OblProse result; /* with its unit */
} OblVariable;

#define OBL_TABLE_COLUMNS 4

typedef struct {
    char *title;
    const char *symbol;
    const OblNode *formula; /* NULL for a value that is given or solved for */
    const OblNode *cells;   /* for a matrix: the symbols of its results */
    const OblNode *lines;   /* for several equations: their symbols; `formula` is a list too */
    char *note;             /* or NULL */
    bool note_tells_answer;
    bool is_extra;    /* the conversion does not need it */
    GPtrArray *table; /* of text, row by row from the heading on; or NULL */
} OblStep;

typedef struct {
    const char *symbol;
    const OblNode *formula; /* or NULL */
} OblEquation;

#define OBL_MAX_EQUATIONS 9

/* Every number that the step finds: its one, its lines, or its matrix's cells. Returns how many. */
int obl_step_equations(const OblStep *step, OblEquation equations[OBL_MAX_EQUATIONS]);

/* The same as they are shown, where a matrix is one. */
int obl_step_lines(const OblStep *step, OblEquation equations[OBL_MAX_EQUATIONS]);

#define OBL_MISS_SAMPLES 49

typedef struct {
    OblMethod method;
    char *title;
    char *givens;      /* the values that it starts from, a group a line */
    GArray *variables; /* OblVariable */
    GArray *steps;     /* OblStep */

    OblShift *shift; /* what it works; NULL for a conversion */
    bool has_uncertainty;

    OblEnu miss;
    char *verdict; /* the miss or the shift in words, or why the method breaks down */

    /* The miss against height or distance; no samples for an exact method. */
    int n_samples;
    double sample_at[OBL_MISS_SAMPLES], sample_miss[OBL_MISS_SAMPLES];
    double point_at;
} OblWorksheet;

OblWorksheet *obl_worksheet_new_empty(void);
void obl_worksheet_free(OblWorksheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(OblWorksheet, obl_worksheet_free)

const OblStep *obl_worksheet_step(const OblWorksheet *sheet, guint index);
const OblVariable *obl_worksheet_variable(const OblWorksheet *sheet, const char *symbol);

/* Removes the plot of the miss, and the extra steps but for those in `kept`: symbols ended by NULL,
 * or NULL.
 */
void obl_worksheet_remove_extras(OblWorksheet *sheet, const char *const *kept);

/* For OblRenderer.value_of. */
const char *obl_worksheet_value_text(gconstpointer sheet, const char *symbol);

/* How much of a step a class may see. */
typedef enum { OBL_SHOW_FORMULA, OBL_SHOW_NUMBERS, OBL_SHOW_RESULT } OblDisclosure;

/* With `revealed` results shown, the next step has its numbers and the rest only formulas. */
OblDisclosure obl_step_disclosure(const OblWorksheet *sheet, guint index, guint revealed);

/* Frees `text`, and returns it with numbers that a calculator can read. */
char *obl_finish_plain_text(GString *text);

/* Plain text, for g_free(). */
char *obl_step_text(const OblWorksheet *sheet, guint index, OblDisclosure disclosure);
char *obl_worksheet_text(const OblWorksheet *sheet, guint revealed);
char *obl_worksheet_json(const OblWorksheet *sheet);

const char *obl_method_id(OblMethod method);
bool obl_method_from_id(const char *id, OblMethod *method);
const char *obl_method_title(OblMethod method);

/* Why the method has no answer for this point. */
const char *obl_method_breakdown(OblMethod method, const OblSolution *solution);
