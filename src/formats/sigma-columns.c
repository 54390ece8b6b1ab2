#include "sigma-columns.h"

#include "cells.h"

#include <glib/gi18n.h>
#include <math.h>

/* No position is that good in metres, and in degrees it is 11 m. */
#define LIKE_DEGREES 1e-4
#define MOST_ROUNDING 0.5 /* of a correlation */

static const int PAIRS[3][2] = {{0, 1}, {0, 2}, {1, 2}};

static void add_column(OblSigmaSet *set, OblSigmaHeading heading, int column) {
    set->is_usable &= heading.spread != OBL_SPREAD_DOUBTFUL && set->column[heading.index] < 0;
    set->lacks_unit |= !heading.has_unit && heading.spread != OBL_SPREAD_CORRELATION;
    set->column[heading.index] = column;
    set->heading[heading.index] = heading;
}

/* A unit or a level that only some headings state may be meant for all. */
static bool is_uniform(const OblSigmaSet *set) {
    for (int i = 1; i < OBL_SIGMA_VALUES && set->lacks_unit; i++)
        if (set->column[i] >= 0 && set->heading[i].spread != OBL_SPREAD_CORRELATION &&
            set->heading[i].factor != set->heading[0].factor)
            return false;
    return true;
}

OblSigmaColumns obl_find_sigma_columns(const char *const *titles) {
    const OblSigmaSet empty = {true, .column = {-1, -1, -1, -1, -1, -1}};
    OblSigmaColumns found = {false, empty, empty};
    for (int i = 0; titles && titles[i]; i++) {
        OblSigmaHeading heading = obl_read_sigma_heading(titles[i]);
        found.has_any |= heading.spread != OBL_SPREAD_NONE;
        if (heading.spread)
            add_column(heading.along == OBL_ALONG_ECEF ? &found.ecef : &found.enu, heading, i);
    }
    const int *ecef = found.ecef.column, *enu = found.enu.column;
    found.ecef.is_usable &= ecef[0] >= 0 && ecef[1] >= 0 && ecef[2] >= 0 && is_uniform(&found.ecef);
    found.enu.is_usable &= enu[0] >= 0 && enu[1] >= 0 && is_uniform(&found.enu);
    return found;
}

/* Beside other frames, x and y may be longitude and latitude, or a grid's axes in either order. */
static const OblSigmaSet *choose_set(const OblSigmaColumns *columns, const OblRow *row) {
    bool has_ecef = row->reading->position.frame == OBL_FRAME_ECEF ||
                    (row->second && row->second->position.frame == OBL_FRAME_ECEF) ||
                    columns->ecef.heading[3].spread == OBL_SPREAD_SIGNED_ROOT;
    bool enu_says_more =
        columns->enu.is_usable && columns->enu.column[3] >= 0 && columns->ecef.column[3] < 0;
    if (columns->ecef.is_usable && has_ecef && !enu_says_more)
        return &columns->ecef;
    return columns->enu.is_usable ? &columns->enu : NULL;
}

typedef struct {
    bool is_given;
    double value, rounding; /* metres, square metres, or a correlation */
} Cell;

static bool read_cell(const char *text, const OblSigmaHeading *heading, Cell *cell) {
    char plain[OBL_VALUE_SIZE];
    if (obl_cell_is_missing(text))
        return true;
    if (g_strlcpy(plain, text, sizeof plain) >= sizeof plain)
        return false;
    const char *end = obl_decimal_scan(g_strdelimit(plain, ",", '.'), &cell->value),
               *point = strchr(plain, '.');
    if (end && !*end) {
        cell->rounding = point ? 5 * pow(10, (double)(point - end)) : 0;
    } else {
        char *rest;
        cell->value = g_ascii_strtod(plain, &rest);
        if (*rest || !isfinite(cell->value))
            return false;
    }
    double factor = heading->spread == OBL_SPREAD_CORRELATION ? 1
                    : heading->spread == OBL_SPREAD_SQUARE    ? heading->factor * heading->factor
                                                              : heading->factor;
    *cell = (Cell){true, cell->value * factor, cell->rounding * factor};
    return true;
}

static double signed_root(double value) {
    return copysign(sqrt(fabs(value)), value);
}

/* Returns how far the rounding of the cells may have moved a correlation. */
static double fill_sigmas(const OblSigmaSet *set, const Cell *cells, OblSigmas *sigmas) {
    double rounding = 1e-6;
    for (int i = 0; i < 3; i++)
        sigmas->sigma[i] = set->heading[i].spread == OBL_SPREAD_SQUARE ? signed_root(cells[i].value)
                                                                       : cells[i].value;
    for (int i = 0; i < 3; i++) {
        const Cell *cross = &cells[3 + i];
        OblSpread spread = set->heading[3 + i].spread;
        double first = sigmas->sigma[PAIRS[i][0]], second = sigmas->sigma[PAIRS[i][1]];
        if (cross->value == 0)
            continue;
        if (spread == OBL_SPREAD_CORRELATION) {
            sigmas->correlation[i] = cross->value;
            rounding = fmax(rounding, fmin(cross->rounding, 0.005));
            continue;
        }
        bool is_root = spread == OBL_SPREAD_SIGNED_ROOT;
        double least = fmin(first, second);
        sigmas->correlation[i] = cross->value * (is_root ? fabs(cross->value) : 1) / first / second;
        rounding = fmax(rounding, is_root ? 4 * cross->rounding / least
                                          : 2 * cross->rounding / (least * least));
    }
    return fmin(rounding, MOST_ROUNDING);
}

bool obl_read_sigma_cells(const OblSigmaColumns *columns, const OblRow *row, bool in_metres,
                          OblUncertainty *uncertainty, GError **error) {
    const OblSigmaSet *set = choose_set(columns, row);
    const OblGrid *grid = row->reading->position.grid;
    if (!set)
        return obl_refuse(error, AMBIGUOUS,
                          _("The sigma columns are not taken as an uncertainty, since their axes "
                            "or their measure are in doubt."));
    OblUncertainty read = {set == &columns->ecef ? OBL_ALONG_ECEF : OBL_ALONG_ENU};
    Cell cells[OBL_SIGMA_VALUES] = {0};
    for (int i = 0; i < OBL_SIGMA_VALUES; i++)
        if (set->column[i] >= 0 &&
            !read_cell(row->extras[set->column[i]], &set->heading[i], &cells[i]))
            return obl_refuse(error, INVALID,
                              i < 3 ? _("The standard deviation of %s is not a length")
                                    : _("The correlation %s is not a number"),
                              obl_sigma_axes(read.along, i));
    if (cells[0].value == 0 && cells[1].value == 0 && cells[2].value == 0)
        return true;
    read.is_horizontal = read.along == OBL_ALONG_ENU && !cells[2].is_given;
    for (int i = 0; i < 3 - read.is_horizontal; i++)
        if (!cells[i].is_given)
            return obl_refuse(error, INVALID, _("The standard deviation of %s is missing"),
                              obl_sigma_axes(read.along, i));
    double rounding = fill_sigmas(set, cells, &read.sigmas);
    bool may_be_degrees = set->heading[0].names_angle && fabs(read.sigmas.sigma[0]) < LIKE_DEGREES;
    if (set->lacks_unit && (!in_metres || (grid && grid->unit != 1) || may_be_degrees))
        return obl_refuse(error, AMBIGUOUS,
                          _("The sigma columns are not taken as an uncertainty, since they may not "
                            "be in metres; name the unit in their headings."));
    if (!obl_require_covariance(&read, rounding, error))
        return false;
    *uncertainty = read;
    return true;
}
