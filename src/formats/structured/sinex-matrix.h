/* The covariances of SINEX stations. Of SOLUTION/MATRIX_ESTIMATE, only the three by three block of
 * each station is kept. */
#pragma once

#include "import.h"

typedef struct {
    double deviation[3];  /* STD_DEV, in metres */
    OblCovariance matrix; /* as the block gives it */
    bool is_damaged;
} OblSinexSpread;

typedef struct {
    GHashTable *parameters;  /* by their index */
    bool holds_correlations; /* with standard deviations on the diagonal */
} OblSinexMatrix;

void obl_sinex_matrix_clear(OblSinexMatrix *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OblSinexMatrix, obl_sinex_matrix_clear)

/* From the fields INDEX and STD_DEV of an estimate. `spread` must stay where it is. */
void obl_sinex_add_parameter(OblSinexMatrix *self, OblSinexSpread *spread, int axis,
                             const char *index, const char *deviation);

/* At the block's first line. False, with a remark, if its lines are of no use. */
bool obl_sinex_begin_matrix(OblSinexMatrix *self, OblImport *import, const OblLine *line);
void obl_sinex_take_matrix_line(OblSinexMatrix *self, OblImport *import, const OblLine *line);

/* None, with a remark on `line`, if the values are no covariance. */
OblUncertainty obl_sinex_uncertainty(const OblSinexMatrix *self, const OblSinexSpread *spread,
                                     OblImport *import, gint64 line);
