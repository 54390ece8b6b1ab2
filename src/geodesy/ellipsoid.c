#include "ellipsoid.h"

#include <math.h>
#include <string.h>

/* For ellipsoids that are defined by their two axes. */
#define FROM_AXES(a, b) (a), (a) / ((a) - (b))

static const struct {
    const char *name;
    const char *code;
    OblBody body;
    double a, inverse_f;
} CATALOGUE[] = {
    {"WGS 84", "EPSG:7030", OBL_BODY_EARTH, 6378137, 298.257223563},
    {"GRS 80", "EPSG:7019", OBL_BODY_EARTH, 6378137, 298.257222101},
    {"CGCS2000", "EPSG:1024", OBL_BODY_EARTH, 6378137, 298.257222101},
    {"PZ-90", "EPSG:7054", OBL_BODY_EARTH, 6378136, 298.257839303},
    {"WGS 72", "EPSG:7043", OBL_BODY_EARTH, 6378135, 298.26},
    {"GRS 67", "EPSG:7036", OBL_BODY_EARTH, 6378160, 298.247167427},
    {"Bessel 1841", "EPSG:7004", OBL_BODY_EARTH, 6377397.155, 299.1528128},
    {"International 1924", "EPSG:7022", OBL_BODY_EARTH, 6378388, 297},
    {"Krassovsky 1940", "EPSG:7024", OBL_BODY_EARTH, 6378245, 298.3},
    {"Clarke 1866", "EPSG:7008", OBL_BODY_EARTH, FROM_AXES(6378206.4, 6356583.8)},
    {"Clarke 1880 (RGS)", "EPSG:7012", OBL_BODY_EARTH, 6378249.145, 293.465},
    {"Airy 1830", "EPSG:7001", OBL_BODY_EARTH, 6377563.396, 299.3249646},
    {"IAG 1975", "EPSG:7049", OBL_BODY_EARTH, 6378140, 298.257},
    {"Sphere", "EPSG:7035", OBL_BODY_EARTH, 6371000, 0},
    {"Moon", "IAU_2015:30100", OBL_BODY_MOON, 1737400, 0},
    {"Mars", "IAU_2015:49901", OBL_BODY_MARS, FROM_AXES(3396190.0, 3376200.0)},
};

static OblEllipsoid derive(const char *name, OblBody body, double a, double inverse_f) {
    double f = inverse_f == 0 ? 0 : 1 / inverse_f;
    double e2 = f * (2 - f);
    return (OblEllipsoid){name, body, a, inverse_f, f, a * (1 - f), e2, e2 / (1 - e2)};
}

size_t obl_ellipsoid_count(void) {
    return sizeof CATALOGUE / sizeof CATALOGUE[0];
}

OblEllipsoid obl_ellipsoid_at(size_t index) {
    return derive(CATALOGUE[index].name, CATALOGUE[index].body, CATALOGUE[index].a,
                  CATALOGUE[index].inverse_f);
}

OblEllipsoid obl_ellipsoid_wgs84(void) {
    return obl_ellipsoid_at(0);
}

const char *obl_ellipsoid_code_at(size_t index) {
    return CATALOGUE[index].code;
}

/* Takes the next significant character, in lower case; 0 at the end. */
static int take_character(const char **text) {
    *text += strspn(*text, " -_()");
    int character = (unsigned char)**text;
    if (character)
        (*text)++;
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

/* "Bessel" and "Clarke 1880" match too: `typed` may stop at the end of a word. */
static bool names_match(const char *typed, const char *name, bool *whole) {
    for (;;) {
        int character = take_character(&typed);
        if (!character) {
            *whole = name[strspn(name, ")")] == '\0';
            return *whole || *name == ' ';
        }
        if (character != take_character(&name))
            return false;
    }
}

bool obl_ellipsoid_find(const char *name, OblEllipsoid *ellipsoid) {
    size_t matches = 0, found = 0;
    for (size_t i = 0; i < obl_ellipsoid_count(); i++) {
        bool whole = false;
        if (!names_match(name, CATALOGUE[i].name, &whole))
            continue;
        found = i;
        matches = whole ? 1 : matches + 1;
        if (whole)
            break;
    }
    if (matches == 1)
        *ellipsoid = obl_ellipsoid_at(found);
    return matches == 1;
}

bool obl_ellipsoid_custom(double a, double inverse_f, OblEllipsoid *ellipsoid) {
    if (!(a >= OBL_MIN_SEMI_MAJOR_AXIS && a <= OBL_MAX_LENGTH))
        return false;
    if (!isfinite(inverse_f) || (inverse_f != 0 && inverse_f < 2))
        return false;
    bool earth_sized = a > 6.35e6 && a < 6.39e6;
    *ellipsoid = derive(NULL, earth_sized ? OBL_BODY_EARTH : OBL_BODY_OTHER, a, inverse_f + 0.0);
    return true;
}

bool obl_ellipsoid_equal(const OblEllipsoid *first, const OblEllipsoid *second) {
    return first->name == second->name && first->a == second->a &&
           first->inverse_f == second->inverse_f;
}
