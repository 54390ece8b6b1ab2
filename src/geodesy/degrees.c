#include "degrees.h"

#include <math.h>

/* atan(k/16) in degrees. `high` is a multiple of 2^-10, so adding it to 90 or 180 is exact. */
static const struct {
    double high, low;
} ARCTANGENTS[] = {
    {0, 0},
    {3.576171875, 0.00016249999735103068},
    {7.125, 1.6348901797561952e-05},
    {10.6201171875, -0.0004619113448654461},
    {14.0361328125, 0.0001106554264785829},
    {17.3544921875, -0.0004675512386779914},
    {20.5556640625, 0.0003811570834643083},
    {23.62890625, 0.0004714806568166421},
    {26.5654296875, -0.0003785104220106484},
    {29.357421875, 0.0003316677912724572},
    {32.005859375, -0.0004761669165044392},
    {34.5087890625, -0.0002660748315986838},
    {36.8701171875, -0.00021954165597870315},
    {39.09375, 0.00010888622950012026},
    {41.185546875, 0.0003782907096458051},
    {43.15234375, 4.598400540430467e-05},
    {45, 0},
};

OblSinCos obl_sincos(double degrees) {
    if (!(fabs(degrees) <= 720))
        degrees = remainder(degrees, 360);
    if (isnan(degrees))
        return (OblSinCos){NAN, NAN};
    int quadrant = (int)(degrees / 90 + copysign(0.5, degrees));
    double radians = (degrees - 90 * quadrant) * OBL_RADIANS_PER_DEGREE;
    double s = sin(radians), c = cos(radians);
    /* Adding zero turns -0 into 0. */
    const OblSinCos turned[] = {{s + 0.0, c}, {c, 0.0 - s}, {0.0 - s, -c}, {-c, s + 0.0}};
    return turned[(unsigned)quadrant % 4];
}

double obl_atan2(double y, double x) {
    /* Indexed by 2 * (x < 0) + (|y| > |x|): tables, since branches on octants mispredict. */
    static const double BASE[] = {0, 90, 180, 90};
    static const double SIGN[] = {1, -1, -1, 1};

    const double sides[] = {fabs(y), fabs(x)};
    int steep = sides[0] > sides[1];
    double rise = sides[steep], run = sides[!steep];
    double slope = rise / run;
    if (!(slope <= 1))
        return run == 0 && rise == 0 ? 0 : NAN;

    /* Turn by the nearest tabulated angle; what is left is at most 1/32 radian. */
    int k = (int)(slope * 32 + 1) / 2;
    double tabulated = k / 16.0;
    double r = (rise - tabulated * run) / (run + tabulated * rise);
    double r2 = r * r, r4 = r2 * r2;
    double series =
        (-1.0 / 3 + r2 * (1.0 / 5)) + r4 * ((-1.0 / 7 + r2 * (1.0 / 9)) - r4 * (1.0 / 11));
    double scaled = r * OBL_DEGREES_PER_RADIAN;
    double rest = (ARCTANGENTS[k].low + scaled * r2 * series) + scaled;

    int octant = 2 * (x < 0) + steep;
    double angle = (BASE[octant] + SIGN[octant] * ARCTANGENTS[k].high) + SIGN[octant] * rest;
    return angle == 180 ? 180 : copysign(angle, y) + 0.0;
}

double obl_wrap_longitude(double degrees) {
    double wrapped = fabs(degrees) <= 180 ? degrees : remainder(degrees, 360);
    return wrapped == -180 ? 180 : wrapped + 0.0;
}

double obl_wrap_azimuth(double degrees) {
    double wrapped = fmod(degrees, 360);
    if (wrapped < 0)
        wrapped += 360;
    return wrapped == 360 ? 0 : wrapped + 0.0;
}
