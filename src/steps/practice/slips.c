#include "slips.h"

#include "degrees.h"

#include <glib/gi18n.h>
#include <math.h>

#define ARCSECONDS_PER_RADIAN (3600 * OBL_DEGREES_PER_RADIAN)

static bool is_call(const OblPart *part, const char *function) {
    return part->node->type == OBL_NODE_CALL && g_str_has_prefix(part->node->text, function);
}

static bool is_sine_or_cosine(const OblPart *part) {
    return is_call(part, "sin") || is_call(part, "cos");
}

static bool is_in(const OblPart *part, OblMeasure measure) {
    return part->variable && part->variable->measure == measure;
}

/* What follows `stem` in the part's symbol: "", "0" or "_B". NULL for another symbol. */
static const char *suffix_after(const OblPart *part, const char *stem) {
    if (!part->variable || !g_str_has_prefix(part->variable->symbol, stem))
        return NULL;
    const char *suffix = part->variable->symbol + strlen(stem);
    return g_ascii_isalpha(*suffix) ? NULL : suffix;
}

static double value_with_suffix(const OblPart *part, const char *stem, const char *suffix) {
    char symbol[2 * sizeof part->node->text];
    g_strlcpy(symbol, stem, sizeof symbol);
    g_strlcat(symbol, suffix, sizeof symbol);
    return obl_part_value_of(part, symbol);
}

/* For the next three, `amount` is the calculator's unit of angle, in degrees. */

static bool misread_angle(const OblPart *part, double *value) {
    if (!is_sine_or_cosine(part))
        return false;
    *value =
        (is_call(part, "sin") ? sin : cos)(part->first * part->amount * OBL_RADIANS_PER_DEGREE);
    return true;
}

static bool leave_angle(const OblPart *part, double *value) {
    *value = part->value / part->amount;
    return is_call(part, "atan");
}

static bool set_calculator(const OblPart *part, double *value) {
    return misread_angle(part, value) || leave_angle(part, value);
}

static bool divide_before_arctangent(const OblPart *part, double *value) {
    if (!is_call(part, "atan2") || part->second >= 0)
        return false;
    *value = obl_atan2(-part->first, -part->second);
    return true;
}

static bool add_half_turn(const OblPart *part, double *value) {
    *value = part->value + 180;
    return is_call(part, "atan");
}

static bool mirror_quadrant(const OblPart *part, double *value) {
    *value = 180 - part->value;
    return is_call(part, "atan2");
}

static bool exchange_arguments(const OblPart *part, double *value) {
    *value = obl_wrap_longitude(90 - part->value);
    return is_call(part, "atan2");
}

static bool raise_eccentricity(const OblPart *part, double *value) {
    if (!suffix_after(part, "e2") && !suffix_after(part, "ep2"))
        return false;
    *value = pow(part->value, part->amount);
    return true;
}

static bool exchange_eccentricities(const OblPart *part, double *value) {
    bool is_first = suffix_after(part, "e2");
    *value = part->value / (is_first ? 1 - part->value : 1 + part->value);
    return is_first || suffix_after(part, "ep2");
}

static bool invert_flattening(const OblPart *part, double *value) {
    *value = 1 / part->value;
    return suffix_after(part, "f");
}

static bool exchange_sine_and_cosine(const OblPart *part, double *value) {
    if (!is_sine_or_cosine(part) || !isfinite(part->first))
        return false;
    OblSinCos both = obl_sincos(part->first);
    *value = is_call(part, "sin") ? both.cos : both.sin;
    return true;
}

static bool exchange_axes(const OblPart *part, double *value) {
    const char *major = suffix_after(part, "a"), *suffix = major ? major : suffix_after(part, "b");
    if (!suffix)
        return false;
    *value = value_with_suffix(part, "a", suffix) *
             (major ? 1 - value_with_suffix(part, "f", suffix) : 1);
    return isfinite(*value);
}

static bool exchange_latitude_and_longitude(const OblPart *part, double *value) {
    const char *lat = suffix_after(part, "phi"), *suffix = lat ? lat : suffix_after(part, "lambda");
    if (!suffix)
        return false;
    *value = value_with_suffix(part, lat ? "lambda" : "phi", suffix);
    return isfinite(*value);
}

static bool scale(const OblPart *part, double *value) {
    *value = part->value * part->amount;
    return true;
}

static bool scale_rotation(const OblPart *part, double *value) {
    return (is_in(part, OBL_MEASURE_RADIANS) || is_in(part, OBL_MEASURE_ARCSECONDS_A_YEAR)) &&
           scale(part, value);
}

static bool scale_ppm(const OblPart *part, double *value) {
    return is_in(part, OBL_MEASURE_PPM) && scale(part, value);
}

static bool exchange_plus_and_minus(const OblPart *part, double *value) {
    OblNodeType type = part->node->type;
    *value = type == OBL_NODE_SUM ? part->first - part->second : part->first + part->second;
    return type == OBL_NODE_SUM || type == OBL_NODE_DIFFERENCE || type == OBL_NODE_NEGATION;
}

static bool drop_minus(const OblPart *part, double *value) {
    *value = -part->value;
    return part->variable && part->value < 0;
}

/* A calculator squares before it negates. */
static bool square_without_brackets(const OblPart *part, double *value) {
    *value = -part->value;
    return part->node->type == OBL_NODE_POWER && part->first < 0 && part->value > 0;
}

static bool drop_power(const OblPart *part, double *value) {
    *value = part->first;
    return part->node->type == OBL_NODE_POWER;
}

static bool square_for_cube(const OblPart *part, double *value) {
    *value = part->first * part->first;
    return part->node->type == OBL_NODE_POWER && part->node->text[0] == '3';
}

static bool drop_root(const OblPart *part, double *value) {
    *value = part->first;
    return is_call(part, "sqrt");
}

static bool drop_term(const OblPart *part, double *value) {
    *value = part->first;
    return part->node->type == OBL_NODE_SUM || part->node->type == OBL_NODE_DIFFERENCE;
}

static bool drop_factor(const OblPart *part, double *value) {
    *value = part->first;
    return part->node->type == OBL_NODE_PRODUCT;
}

double obl_round_to(double value, int decimals) {
    double unit = pow(10, decimals);
    return round(value * unit) / unit;
}

bool obl_round_functions(const OblPart *part, double *value) {
    if (!is_sine_or_cosine(part) && !is_call(part, "sqrt"))
        return false;
    *value = obl_round_to(part->value, (int)part->amount);
    return true;
}

#define ONCE OBL_SLIP_ONCE
#define THROUGHOUT OBL_SLIP_THROUGHOUT
#define ANYHOW (OBL_SLIP_ONCE | OBL_SLIP_THROUGHOUT)
#define RESULT OBL_SLIP_IN_RESULT

#define IN_RADIANS N_("The calculator was in radians. Set it to degrees.")
#define POINT_ASTRAY N_("The digits are right, but the decimal point is not. Check the unit.")

const OblSlip OBL_SLIPS[] = {
    {"radians", THROUGHOUT, set_calculator, OBL_DEGREES_PER_RADIAN, IN_RADIANS},
    {"radians", ANYHOW, misread_angle, OBL_DEGREES_PER_RADIAN, IN_RADIANS},
    {"radians", THROUGHOUT, leave_angle, OBL_DEGREES_PER_RADIAN,
     N_("This is the angle in radians. Give it in degrees.")},
    {"radians", THROUGHOUT, misread_angle, OBL_RADIANS_PER_DEGREE,
     N_("The angles were turned into radians, but the calculator was in degrees.")},
    {"quadrant", ONCE, divide_before_arctangent, 0,
     N_("The arctangent is in the opposite quadrant. Where its second argument is negative, add "
        "or take away 180°.")},
    {"quadrant", ONCE, add_half_turn, 0,
     N_("The arctangent is in the opposite quadrant. It needs no 180° here.")},
    {"e-for-e2", ANYHOW, raise_eccentricity, 0.5,
     N_("The eccentricity itself was used in place of its square, %s.")},
    {"e-for-e2", RESULT, raise_eccentricity, 0.5,
     N_("This is the eccentricity itself. The step asks for its square, %s.")},
    {"e-for-e2", ANYHOW, raise_eccentricity, 2,
     N_("%s was squared once more. It is a square already.")},
    {"sin-cos", ANYHOW, exchange_sine_and_cosine, 0,
     N_("Sine and cosine are mixed up. Look at %s.")},
    {"missing-root", ONCE, drop_root, 0, N_("The square root was not taken.")},
    {"a-b", ANYHOW, exchange_axes, 0, N_("The semi-axes a and b are mixed up.")},
    {"sign", RESULT, scale, -1, N_("The size is right, but the sign is not.")},
    {"sign", THROUGHOUT, scale_rotation, -1,
     N_("The rotations have the signs of the other convention.")},
    {"sign", ONCE, drop_minus, 0, N_("%s is negative, and its minus sign was lost.")},
    {"sign", THROUGHOUT, drop_minus, 0, N_("The negative values lost their minus signs.")},
    {"sign", ONCE, exchange_plus_and_minus, 0, N_("Plus and minus are mixed up in %s.")},
    {"sign", ANYHOW, square_without_brackets, 0,
     N_("%s came out negative. Put a negative number in brackets before squaring it.")},
    {"quadrant", ONCE, mirror_quadrant, 0,
     N_("The arctangent is in the wrong quadrant. Look at the signs of both arguments.")},
    {"missing-power", ANYHOW, drop_power, 0, N_("The power in %s was left out.")},
    {"missing-power", ANYHOW, square_for_cube, 0, N_("%s is a cube, but was only squared.")},
    {"atan2-order", ONCE, exchange_arguments, 0,
     N_("The arguments of atan2 are exchanged. Spreadsheets take them in the other order.")},
    {"gon", THROUGHOUT, set_calculator, 0.9,
     N_("The calculator was in gon (GRAD). Set it to degrees.")},
    {"lat-lon", THROUGHOUT, exchange_latitude_and_longitude, 0,
     N_("Latitude and longitude are mixed up.")},
    {"first-second-eccentricity", ANYHOW, exchange_eccentricities, 0,
     N_("The first and the second eccentricity are mixed up.")},
    {"inverse-flattening", THROUGHOUT, invert_flattening, 0,
     N_("1/f was used in place of the flattening f.")},
    {"arcseconds", THROUGHOUT | RESULT, scale_rotation, ARCSECONDS_PER_RADIAN,
     N_("The rotations are still in arcseconds. Multiply them by π/648000.")},
    {"arcseconds", THROUGHOUT | RESULT, scale_rotation, 3600,
     N_("The rotations were taken for degrees. They are given in arcseconds.")},
    {"radians", THROUGHOUT | RESULT, scale_rotation, OBL_DEGREES_PER_RADIAN,
     N_("The rotations are in degrees. They are needed in radians.")},
    {"ppm", THROUGHOUT, scale_ppm, 1e6,
     N_("The change of scale is in parts per million. Divide it by 1000000.")},
    {"ppm", THROUGHOUT, scale_ppm, 1e-3,
     N_("The change of scale is in parts per million, not per billion.")},
    {"missing-term", ONCE, drop_term, 0, N_("The last term of %s was left out.")},
    {"missing-term", ONCE, drop_factor, 0, N_("The last factor of %s was left out.")},
    {"decimal-point", RESULT, scale, 1e-3, POINT_ASTRAY},
    {"decimal-point", RESULT, scale, 0.1, POINT_ASTRAY},
    {"decimal-point", RESULT, scale, 10, POINT_ASTRAY},
    {"decimal-point", RESULT, scale, 1e3, POINT_ASTRAY},
    {NULL},
};
