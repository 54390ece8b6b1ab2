#include "sinex-matrix.h"

#include <glib/gi18n.h>
#include <math.h>

#define ROUNDING 1e-5       /* of a correlation */
#define SAME_DEVIATION 0.01 /* relative */

typedef struct {
    OblSinexSpread *spread;
    int axis;
} Parameter;

void obl_sinex_matrix_clear(OblSinexMatrix *self) {
    g_clear_pointer(&self->parameters, g_hash_table_unref);
}

/* The next word as a number, whose exponent may be Fortran's D; else NaN. */
static double next_number(const char **at) {
    char word[OBL_VALUE_SIZE], *end;
    *at += strspn(*at, " \t");
    size_t length = strcspn(*at, " \t");
    g_strlcpy(word, *at, MIN(length + 1, sizeof word));
    *at += length;
    double value = g_ascii_strtod(g_strdelimit(word, "Dd", 'E'), &end);
    return length > 0 && !*end ? value : (double)NAN;
}

/* 0 if the next word is none. */
static guint next_index(const char **at) {
    char *end;
    guint64 index = g_ascii_strtoull(*at, &end, 10);
    *at = end;
    return index < G_MAXINT && (!*end || *end == ' ' || *end == '\t') ? (guint)index : 0;
}

void obl_sinex_add_parameter(OblSinexMatrix *self, OblSinexSpread *spread, int axis,
                             const char *index, const char *deviation) {
    if (!self->parameters)
        self->parameters = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    spread->deviation[axis] = *deviation ? next_number(&deviation) : 0;
    g_hash_table_insert(self->parameters, GUINT_TO_POINTER(next_index(&index)),
                        g_memdup2(&(Parameter){spread, axis}, sizeof(Parameter)));
}

bool obl_sinex_begin_matrix(OblSinexMatrix *self, OblImport *import, const OblLine *line) {
    self->holds_correlations = strstr(line->text, " CORR");
    if (self->parameters && (self->holds_correlations || strstr(line->text, " COVA")))
        return true;
    obl_import_remark_once(import, line->number,
                           _("Only a COVA or CORR matrix after the estimates is read, so the "
                             "uncertainties have no correlations."));
    return false;
}

/* A row, a column, and up to three values from there on. Either triangle fills both. */
void obl_sinex_take_matrix_line(OblSinexMatrix *self, OblImport *import, const OblLine *line) {
    const char *at = line->text;
    guint row = next_index(&at), column = next_index(&at);
    if (row == 0 || column == 0) {
        obl_import_remark_once(import, line->number,
                               _("This line of the matrix cannot be read, so a correlation may be "
                                 "missing."));
        return;
    }
    const Parameter *first = g_hash_table_lookup(self->parameters, GUINT_TO_POINTER(row));
    for (guint i = 0; first && i < 3 && at[strspn(at, " \t")]; i++) {
        const Parameter *second =
            g_hash_table_lookup(self->parameters, GUINT_TO_POINTER(column + i));
        if (!second || second->spread != first->spread) {
            at += strspn(at, " \t");
            at += strcspn(at, " \t");
            continue;
        }
        OblCovariance *matrix = &first->spread->matrix;
        double value = next_number(&at);
        matrix->at[first->axis][second->axis] = matrix->at[second->axis][first->axis] = value;
        first->spread->is_damaged |= !isfinite(value);
    }
}

OblUncertainty obl_sinex_uncertainty(const OblSinexMatrix *self, const OblSinexSpread *spread,
                                     OblImport *import, gint64 line) {
    OblUncertainty found = {OBL_ALONG_ECEF};
    double own[3], *sigma = found.sigmas.sigma;
    for (int i = 0; i < 3; i++) {
        double diagonal = spread->matrix.at[i][i], stated = spread->deviation[i];
        own[i] = self->holds_correlations ? diagonal : copysign(sqrt(fabs(diagonal)), diagonal);
        /* The matrix has more digits, but some programs leave it unscaled. */
        bool differs = stated != 0 && !(fabs(own[i] - stated) <= SAME_DEVIATION * stated);
        sigma[i] = differs && own[i] >= 0 ? stated : own[i];
        if (differs && own[i] > 0)
            obl_import_remark_once(import, line,
                                   _("STD_DEV and the matrix differ; the matrix gives only the "
                                     "correlations."));
    }
    for (int i = 0; i < 3; i++) {
        int row = i / 2, column = MIN(i + 1, 2);
        double cell = spread->matrix.at[row][column];
        found.sigmas.correlation[i] =
            self->holds_correlations || cell == 0 ? cell : cell / (own[row] * own[column]);
    }
    g_autoptr(GError) error = NULL;
    if (spread->is_damaged)
        (void)obl_refuse(&error, INVALID, _("The station’s part of the matrix cannot be read"));
    else if (obl_require_covariance(&found, ROUNDING, &error))
        return sigma[0] + sigma[1] + sigma[2] > 0 ? found : (OblUncertainty){0};
    obl_import_drop_uncertainty(import, line, error);
    return (OblUncertainty){0};
}
