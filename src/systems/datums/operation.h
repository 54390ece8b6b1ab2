/* A transformation between two datums, as one or more legs. Each is made once and lasts as long as
 * the program; any thread may use it. */
#pragma once

#include "datum.h"
#include "helmert.h"

#define OBL_MAX_LEGS 4
#define OBL_NO_LEGS "none" /* the id of the operation within one datum */

typedef enum {
    OBL_LEG_NULL,    /* it takes the two datums for one */
    OBL_LEG_HELMERT, /* Oblate's own formula */
    OBL_LEG_BY_PROJ, /* a grid of offsets, mostly */
} OblLegKind;

/* One of EPSG's operations, in its own direction; or a user's parameters. */
typedef struct {
    OblLegKind kind;
    const char *code, *name, *method; /* the code is NULL for a user's */
    const OblDatum *from, *to;        /* NULL for a user's */
    double accuracy;                  /* metres; NaN if none is stated */
    OblArea area;
    const char *area_name;
    OblHelmert helmert;
    const char *grid_file; /* or NULL */
    bool lacks_grid_file, keeps_height;
    struct OblLegRunner *runner;
} OblLeg;

typedef struct {
    const char *id;    /* what obl_operation_find() takes back */
    const char *codes; /* "inverse EPSG:9991 + EPSG:8405", or "Helmert" */
    const char *name;
    const OblDatum *from, *to; /* a user's parameters may lack either */
    int n_legs;
    struct {
        const OblLeg *leg;
        bool backwards;
    } legs[OBL_MAX_LEGS];
    double accuracy; /* the sum of the legs' */
    bool is_null, needs_epoch, keeps_height;
    const char *missing_file;               /* without which it cannot run; or NULL */
    const OblDatum *realisation, *realised; /* as where ETRF2000 is taken for ETRS89; or NULL */
} OblOperation;

/* By EPSG's codes, with "+" between several, each in whichever direction fits; or by the id of a
 * user's parameters. One or both datums may be NULL, and then are the operation's. */
const OblOperation *obl_operation_find(const char *text, const OblDatum *from, const OblDatum *to,
                                       GError **error);

/* The values must be finite. Rates and a pivot are left out. */
const OblOperation *obl_operation_from_helmert(const OblHelmertValues *values,
                                               OblRotationConvention convention,
                                               const OblDatum *from, const OblDatum *to);

/* Where a user's own grid files go, for showing and g_free(). */
char *obl_user_grid_folder(void);

/* The same way back. */
const OblOperation *obl_operation_reversed(const OblOperation *operation);

/* Whether the areas of all legs hold the place. */
bool obl_operation_covers(const OblOperation *operation, double lat, double lon);

/* `after` gets the point after each leg. It fails without an epoch or a grid file that it needs,
 * and, with OBL_SYSTEM_ERROR_OUTSIDE, beyond a grid's edge. */
bool obl_operation_run(const OblOperation *operation, OblEcef point, double epoch,
                       OblEcef after[OBL_MAX_LEGS], GError **error);
