#include "sigma-text.h"

#include "json-line.h"
#include "read.h"
#include "vocabulary.h"

#include <glib/gi18n.h>
#include <math.h>

#define LONGEST_TEXT 400     /* bytes */
#define LARGEST_SIGMA 1e7    /* metres */
#define TYPED_ROUNDING 0.005 /* of a correlation, at most */

const char *obl_sigma_axes(OblAlong along, int index) {
    static const char *const AXES[2][OBL_SIGMA_VALUES] = {{"X", "Y", "Z", "XY", "XZ", "YZ"},
                                                          {"E", "N", "U", "EN", "EU", "NU"}};
    return AXES[along == OBL_ALONG_ENU][index];
}

OblAlong obl_along_for(OblFrame frame) {
    return frame == OBL_FRAME_ECEF ? OBL_ALONG_ECEF : OBL_ALONG_ENU;
}

static bool is_covariance(const OblSigmas *sigmas, double rounding) {
    OblCovariance matrix = obl_covariance_from_sigmas(sigmas);
    return obl_covariance_is_valid(&matrix, rounding);
}

bool obl_require_covariance(OblUncertainty *uncertainty, double rounding, GError **error) {
    OblSigmas *sigmas = &uncertainty->sigmas;
    for (int i = 0; i < 3; i++) {
        const char *axis = obl_sigma_axes(uncertainty->along, i);
        if (sigmas->sigma[i] < 0)
            return obl_refuse(error, RANGE,
                              _("This is no covariance: the standard deviation of %s is negative"),
                              axis);
        if (!(sigmas->sigma[i] <= LARGEST_SIGMA))
            return obl_refuse(error, RANGE,
                              _("The standard deviation of %s must be a length of at most %s"),
                              axis, obl_prose_distance(LARGEST_SIGMA).text);
    }
    for (int i = 0; i < 3; i++)
        if (!(fabs(sigmas->correlation[i]) <= 1 + rounding))
            return obl_refuse(
                error, RANGE,
                _("This is no covariance: the correlation %s is not between −1 and 1"),
                obl_sigma_axes(uncertainty->along, 3 + i));
    if (!is_covariance(sigmas, rounding))
        return obl_refuse(error, RANGE,
                          _("This is no covariance: the three correlations contradict each other, "
                            "so that one direction would have a negative variance"));
    for (int step = -20; step <= 0 && !is_covariance(sigmas, 0); step++)
        for (int i = 0; i < 3; i++)
            sigmas->correlation[i] *= 1 - ldexp(1, step);
    return true;
}

/* Sets `rest` to what follows the number. */
static bool scan_number(const char *text, double *value, const char **rest) {
    char *end;
    *value = g_ascii_strtod(text, &end);
    *rest = end + strspn(end, " ");
    return end > text && strspn(text, "+-.0123456789eE") >= (size_t)(end - text);
}

static bool is_length_unit(const char *text, OblUnit *unit) {
    const OblWord *word = obl_word(text, strlen(text));
    if (!word || !word->is_unit || obl_unit_is_angle(word->unit))
        return false;
    *unit = word->unit;
    return true;
}

/* With a point for the decimal mark, and a hyphen for the minus. */
static char *plain_number(const char *text) {
    GString *plain = g_string_new(text);
    g_string_replace(plain, "−", "-", 0);
    return g_strstrip(g_strdelimit(g_string_free(plain, FALSE), ",", '.'));
}

bool obl_read_sigma_values(const char *const texts[OBL_SIGMA_VALUES], OblAlong along, OblUnit unit,
                           OblUncertainty *uncertainty, GError **error) {
    OblUncertainty read = {along};
    double rounding = 0;
    for (int i = 0; i < OBL_SIGMA_VALUES; i++) {
        g_autofree char *text = plain_number(texts[i] ? texts[i] : "");
        const char *rest, *axes = obl_sigma_axes(along, i), *point = strchr(text, '.');
        OblUnit own = unit;
        double value;
        read.is_horizontal |= !*text && i == 2 && along == OBL_ALONG_ENU;
        if (!*text && (i > 2 || read.is_horizontal))
            continue;
        if (!*text)
            return obl_refuse(error, EMPTY, _("The standard deviation of %s is missing"), axes);
        if (!scan_number(text, &value, &rest) || (*rest && (i > 2 || !is_length_unit(rest, &own))))
            return obl_refuse(error, INVALID,
                              i < 3 ? _("The standard deviation of %s is not a length")
                                    : _("The correlation %s is not a number"),
                              axes);
        if (i < 3) {
            read.sigmas.sigma[i] = value * obl_unit_size(own) + 0.0;
            continue;
        }
        if (fabs(value) > 1) { /* which no rounding explains */
            read.sigmas.correlation[i - 3] = 2;
            break;
        }
        if (read.is_horizontal && i > 3 && value != 0)
            return obl_refuse(error, EMPTY, _("The standard deviation of %s is missing"), "U");
        read.sigmas.correlation[i - 3] = value;
        if (point)
            rounding = fmax(rounding, fmin(5 * pow(10, -(double)strlen(point)), TYPED_ROUNDING));
    }
    if (!obl_require_covariance(&read, rounding, error))
        return false;
    *uncertainty = read;
    return true;
}

/* A comma between digits is a decimal mark, if something else parts the values. */
static GStrv split_values(const char *text) {
    bool may_be_mark =
        !strchr(text, '.') && (strpbrk(text, " \t;") || strchr(text, ',') == strrchr(text, ','));
    return g_regex_split_simple(may_be_mark ? "(?:[\\s;]|,(?!\\d))+" : "[\\s;,]+", text, 0, 0);
}

static OblAlong axes_named_by(const char *text) {
    const OblWord *word = obl_word(text, strlen(text));
    bool names_axes =
        word && word->is_frame && (word->frame == OBL_FRAME_ECEF || word->frame == OBL_FRAME_ENU);
    return names_axes ? obl_along_for(word->frame) : OBL_ALONG_NOTHING;
}

/* Sets `unit` to that of the last deviation, if the others have none. */
static void share_unit(char *const *values, guint n_sigmas, OblUnit *unit) {
    for (guint i = 0; i < n_sigmas; i++) {
        g_autofree char *plain = plain_number(values[i]);
        const char *rest;
        double unused;
        if (!scan_number(plain, &unused, &rest) || (*rest && i + 1 < n_sigmas))
            return;
        is_length_unit(rest, unit);
    }
}

bool obl_read_uncertainty(const char *text, OblAlong along, OblUnit unit,
                          OblUncertainty *uncertainty, GError **error) {
    bool is_text = strlen(text) <= LONGEST_TEXT && g_utf8_validate(text, -1, NULL);
    g_autofree char *trimmed = g_strstrip(g_strdup(is_text ? text : ""));
    g_auto(GStrv) words = split_values(trimmed);
    g_autoptr(GPtrArray) values = g_ptr_array_new_with_free_func(g_free);
    for (char **word = words; *word; word++) {
        OblUnit unused;
        if (word == words && axes_named_by(*word)) {
            along = axes_named_by(*word);
        } else if (**word) {
            bool has_unit = word[1] && is_length_unit(word[1], &unused);
            g_ptr_array_add(values, g_strconcat(*word, has_unit ? word[1] : NULL, NULL));
            word += has_unit;
        }
    }
    guint count = values->len;
    if (count != 3 && count != OBL_SIGMA_VALUES && (count != 2 || along != OBL_ALONG_ENU))
        return obl_refuse(error, INVALID,
                          _("An uncertainty is three standard deviations, which three correlations "
                            "may follow"));
    share_unit((char **)values->pdata, MIN(count, 3), &unit);
    g_ptr_array_set_size(values, OBL_SIGMA_VALUES);
    return obl_read_sigma_values((const char *const *)values->pdata, along, unit, uncertainty,
                                 error);
}

int obl_decimals_to_show(double value, int digits, int decimals) {
    /* Anything smaller is what rounding leaves of a zero. */
    return fabs(value) > 1e-14 ? MAX(digits - 1 - (int)floor(log10(fabs(value))), decimals)
                               : decimals;
}

OblErrorEllipse obl_uncertainty_ellipse(const OblUncertainty *uncertainty, OblGeodetic place) {
    OblCovariance local = obl_uncertainty_matrix(uncertainty, place, OBL_ALONG_ENU);
    return obl_error_ellipse(&local);
}

OblErrorEllipse obl_ellipse_at_95(OblErrorEllipse at_one_sigma) {
    double factor = sqrt(OBL_CHI_SQUARED_95_2D);
    return (OblErrorEllipse){at_one_sigma.major * factor, at_one_sigma.minor * factor,
                             at_one_sigma.azimuth};
}

void obl_json_uncertainty(GString *out, const OblUncertainty *uncertainty, OblGeodetic place) {
    static const char *const KEYS[2][OBL_SIGMA_VALUES] = {{"x", "y", "z", "rxy", "rxz", "ryz"},
                                                          {"e", "n", "u", "ren", "reu", "rnu"}};
    if (!uncertainty->along)
        return;
    obl_json_open(out, "sigma", '{');
    for (OblAlong along = OBL_ALONG_ECEF; along <= OBL_ALONG_ENU; along++) {
        OblSigmas sigmas = obl_uncertainty_along(uncertainty, place, along).sigmas;
        for (int i = 0; i < OBL_SIGMA_VALUES; i++) {
            bool needs_up = along == OBL_ALONG_ECEF || strchr(obl_sigma_axes(along, i), 'U');
            double value = i < 3 ? sigmas.sigma[i] : sigmas.correlation[i - 3];
            obl_json_number(out, KEYS[along == OBL_ALONG_ENU][i],
                            needs_up && uncertainty->is_horizontal ? (double)NAN : value);
        }
    }
    obl_json_close(out, '}');
    OblErrorEllipse ellipse = obl_uncertainty_ellipse(uncertainty, place);
    obl_json_open(out, "ellipse", '{');
    obl_json_number(out, "major", ellipse.major);
    obl_json_number(out, "minor", ellipse.minor);
    obl_json_number(out, "azimuth", ellipse.azimuth);
    obl_json_close(out, '}');
}
