#include "grid-values.h"

#include "decimal.h"

#include <glib/gi18n.h>
#include <math.h>

/* Degrees by which a point may lie beyond the band that it is given with. */
#define BAND_SLACK 0.1
#define POLE_EASTING 2e6
/* Northings a degree or more from 32° N to 40° N. */
#define BELOW_BAND_S 3.4e6
#define ABOVE_BAND_S 4.6e6

static void respell(OblReading *reading, int axis, double value, double resolution) {
    char digits[OBL_VALUE_SIZE];
    obl_decimal_write(digits, fabs(value), (int)CLAMP(floor(0.3 - log10(resolution)), 0, 12));
    reading->position.value[axis] = value;
    reading->spellings[axis] = (OblSpelling){OBL_UNIT_M, value < 0, 1, {""}};
    g_strlcpy(reading->spellings[axis].parts[0], digits, OBL_DIGITS_SIZE);
}

/* Beside a grid in US survey feet, "ft" means those. */
static bool is_unit_of(const OblGrid *grid, OblUnit unit) {
    return unit == OBL_UNIT_OF_GRID ||
           fabs(obl_unit_size(unit) / grid->unit - 1) < (unit == OBL_UNIT_FT ? 3e-6 : 1e-12);
}

static void take_unit(OblReading *reading, int axis, const OblGrid *grid) {
    OblSpelling *spelling = &reading->spellings[axis];
    if (spelling->n_parts > 0 && !is_unit_of(grid, spelling->unit)) {
        respell(reading, axis, reading->position.value[axis] / grid->unit,
                obl_spelling_resolution(spelling) / grid->unit);
        return;
    }
    bool was_scaled = spelling->n_parts > 0 && spelling->unit != OBL_UNIT_OF_GRID;
    spelling->unit = OBL_UNIT_M;
    if (was_scaled)
        obl_spelling_value(spelling, true, &reading->position.value[axis], NULL);
}

static void take_zone_off(OblReading *reading) {
    double easting = reading->position.value[0];
    int zone = obl_grid_zone_prefix(reading->position.grid, easting);
    if (zone == 0)
        return;
    respell(reading, 0, easting - zone * 1e6,
            reading->spellings[0].n_parts ? obl_spelling_resolution(&reading->spellings[0]) : 1e-8);
    obl_spelling_value(&reading->spellings[0], true, &reading->position.value[0], NULL);
    reading->notes |= OBL_NOTE_ZONE_PREFIX;
}

void obl_exchange_first_two(OblReading *reading) {
    const OblReading before = *reading;
    for (int axis = 0; axis < 2; axis++) {
        reading->position.value[axis] = before.position.value[!axis];
        reading->spellings[axis] = before.spellings[!axis];
    }
}

static OblReading exchanged(const OblReading *reading) {
    OblReading other = *reading;
    obl_exchange_first_two(&other);
    take_zone_off(&other);
    return other;
}

static bool locate(const OblPosition *position, const OblReference *reference, bool *inside,
                   GError **error) {
    OblGeodetic place = {0};
    bool located = obl_grid_unproject(position, &obl_reference_or_default(reference)->ellipsoid,
                                      &place, error);
    *inside = located && obl_grid_covers(position->grid, place);
    return located;
}

bool obl_is_inside_grid(const OblPosition *position, const OblReference *reference) {
    bool inside;
    return locate(position, reference, &inside, NULL) && inside;
}

/* By the area where that tells, else by the grid's own letters. */
static bool x_is_north(const OblReading *reading, const OblReading *other,
                       const OblReference *reference) {
    bool fits = obl_is_inside_grid(&reading->position, reference),
         other_fits = obl_is_inside_grid(&other->position, reference);
    return fits != other_fits ? other_fits : reading->position.grid->axes[1].letter == 'X';
}

bool obl_place_on_grid(OblReading *reading, const OblGrid *grid, OblGridOrder order,
                       const OblReadOptions *options, GError **error) {
    if (!grid)
        return obl_refuse(error, GRID,
                          _("These are the coordinates of a map grid; name it with --grid"));
    if (grid->kind == OBL_GRID_AUTOMATIC)
        return obl_refuse(error, GRID,
                          _("UTM needs the zone before the easting, as in 32N 456947 5428872"));
    reading->position.grid = grid;
    for (int axis = 0; axis < 3; axis++)
        take_unit(reading, axis, grid);
    const OblReading as_given = *reading;
    take_zone_off(reading);
    if (order == OBL_ORDER_X_Y) {
        OblReading other = exchanged(&as_given);
        other.notes |= OBL_NOTE_X_IS_NORTH;
        *reading = x_is_north(reading, &other, options->reference) ? other : *reading;
    }

    g_autoptr(GError) cause = NULL;
    bool inside, located = locate(&reading->position, options->reference, &inside, &cause);
    if (inside)
        return true;
    OblReading other = exchanged(&as_given);
    bool other_fits =
        order == OBL_ORDER_KNOWN && obl_is_inside_grid(&other.position, options->reference);
    reading->notes |= OBL_NOTE_OUTSIDE_GRID | (other_fits ? OBL_NOTE_GRID_ORDER : 0);
    if (located || options->any_range)
        return true;
    return other_fits ? obl_refuse(error, RANGE, _("%s; easting and northing may be exchanged"),
                                   cause->message)
                      : obl_refuse(error, RANGE, "%s", cause->message);
}

/* On the central meridian and at the zone's edge, between which any point's latitude lies. */
static bool fits_band(OblZone zone, char band, double northing) {
    OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
    double south = NAN, north = NAN, middle = NAN, edge = NAN, lon;
    obl_band_limits(band, &south, &north);
    obl_zone_unproject(&wgs84, zone, (const double[]){500e3, northing}, &middle, &lon, NULL);
    obl_zone_unproject(&wgs84, zone, (const double[]){830e3, northing}, &edge, &lon, NULL);
    return fmax(middle, edge) >= south - BAND_SLACK && fmin(middle, edge) <= north + BAND_SLACK;
}

static const OblGrid *zone_by_letter(int number, char letter, double northing,
                                     const OblReadOptions *options, GError **error) {
    double south, north;
    if (!obl_band_limits(letter, &south, &north)) {
        (void)obl_refuse(error, INVALID, _("There is no zone %d%c"), number, letter);
        return NULL;
    }
    OblZone zone = {number, south >= 0};
    if (letter == 'N')
        return obl_grid_of_zone(zone);
    bool fits = fits_band(zone, letter, northing);
    if (letter == 'S' && (!fits || options->letter_is_hemisphere))
        return obl_grid_of_zone((OblZone){number, false});
    if (letter == 'S')
        (void)obl_refuse(error, AMBIGUOUS,
                         _("%dS may be band S, in the north, or the southern hemisphere; write “%d "
                           "north” or “%d south”"),
                         number, number, number);
    else if (!fits)
        (void)obl_refuse(error, RANGE, _("The northing does not lie in band %c"), letter);
    return letter != 'S' && fits ? obl_grid_of_zone(zone) : NULL;
}

const OblGrid *obl_read_zone(const char *text, double northing, const OblReadOptions *options,
                             GError **error) {
    const char *rest = text + strspn(text, "0123456789");
    gint64 number = rest == text ? OBL_UPS : g_ascii_strtoll(text, NULL, 10);
    g_autofree char *word = g_strstrip(g_ascii_strup(rest, -1));
    bool is_polar = rest == text,
         is_spelt_out =
             g_strv_contains((const char *const[]){"NORTH", "SOUTH", "NORD", NULL}, word);
    bool exists = is_polar ? *word && strchr("ABSYZN", *word) : number >= 1 && number <= 60;
    if (!exists || (strlen(word) > 1 && !is_spelt_out))
        (void)obl_refuse(error, INVALID, _("“%s” is no zone of UTM, such as 32N"), text);
    else if (!*word)
        (void)obl_refuse(error, AMBIGUOUS,
                         _("Zone %d needs its hemisphere or band, as in “%d north”"), (int)number,
                         (int)number);
    else if (is_polar || is_spelt_out)
        return obl_grid_of_zone((OblZone){(int)number, strchr("NYZ", *word) != NULL});
    else
        return zone_by_letter((int)number, *word, northing, options, error);
    return NULL;
}

void obl_write_zone_name(char text[OBL_ZONE_SIZE], int number, char letter) {
    if (number >= 10)
        *text++ = (char)('0' + number / 10);
    memcpy(text, (const char[]){(char)('0' + number % 10), letter, '\0'}, 3);
}

void obl_write_zone(char text[OBL_ZONE_SIZE], const OblPosition *position, bool for_from_utm) {
    OblZone zone = position->grid->zone;
    char letter = zone.north ? 'N' : 'S';
    if (zone.number == OBL_UPS) {
        g_snprintf(text, OBL_ZONE_SIZE, "%c",
                   (zone.north ? "YZ" : "AB")[position->value[0] >= POLE_EASTING]);
        return;
    }
    bool is_near_band_s = position->value[1] > BELOW_BAND_S && position->value[1] < ABOVE_BAND_S;
    if (!zone.north && !for_from_utm && is_near_band_s &&
        fits_band((OblZone){zone.number, true}, 'S', position->value[1])) {
        OblEllipsoid wgs84 = obl_ellipsoid_wgs84();
        double lat = 0, lon = 0;
        obl_zone_unproject(&wgs84, zone, (const double[]){500e3, position->value[1]}, &lat, &lon,
                           NULL);
        letter = obl_band_at(CLAMP(lat, -80, 0), lon);
    }
    obl_write_zone_name(text, zone.number, letter);
}

bool obl_awaits_height(const OblReading *reading) {
    const OblGrid *grid = reading->position.grid;
    return (!grid || grid->unit == 1) && reading->notes & OBL_NOTE_NO_HEIGHT;
}
