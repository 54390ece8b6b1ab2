#include "mistakes-datum.h"

#include "datum-finding.h"

#include <math.h>

/* Metres. */
#define WIDEST_GAP 5000.0
#define FORMULA_LEEWAY 0.003 /* programs invert and round the parameters differently */
#define ITRF_LEEWAY 0.005    /* between the recent ITRFs */
#define LEAST_LOOSE_LEEWAY 0.5
#define MOST_LOOSE_LEEWAY 6.0
#define MOST_UNDULATION 110.0
#define EARTH_RADIUS 6.4e6

/* The share of gaps of its size that a usual finding may fit by chance. */
#define MOST_CHANCE 0.01
/* A loose fit ranks after a mistyped digit. */
#define LOOSE_COST 8.0

#define FIRST_EPOCH 1988.0
#define LAST_EPOCH 2040.0
#define USUAL_EPOCH 2024.0
#define MOST_YEARS 50.0

/* Boxes that hold each plate with room to spare. */
static const struct {
    const char *id;
    OblArea area;
} PLATE_AREAS[] = {
    {"ANTA", {-180, -90, 180, -35}}, {"ARAB", {33, 10, 62, 39}},   {"AUST", {65, -62, -172, 2}},
    {"EURA", {-36, -11, 150, 90}},   {"INDI", {56, -10, 98, 37}},  {"NAZC", {-116, -48, -69, 8}},
    {"NOAM", {130, 12, -10, 90}},    {"NUBI", {-47, -56, 44, 40}}, {"PCFC", {135, -67, -100, 61}},
    {"SOAM", {-83, -62, 1, 20}},     {"SOMA", {28, -48, 71, 15}},
};

/* One side under suspicion. */
typedef struct {
    const OblInquiry *inquiry;
    const OblEllipsoid *ellipsoid;
    OblSolution suspect, other;
    OblLocalFrame frame; /* at the other */
    double gap, gap_across;
    double across, up; /* tolerances; the second is infinite without a height */
    GArray *findings;
    const OblGrid *zone; /* of a suspect on UTM, or NULL */
} Search;

/* The share of gaps of this size that would fit as well. A fitted time takes up one direction. */
static double chance_of(const Search *self, const OblFinding *finding, double across, double up) {
    double share = finding->is_solved ? across / (G_PI * self->gap_across)
                                      : pow(across / self->gap_across, 2) / 2;
    return fmin(share, 1) * fmin(up / self->gap, 1) * exp(finding->rarity);
}

static void keep(Search *self, OblFinding finding, OblEcef point, double across, double up) {
    if (!(chance_of(self, &finding, across, up) <= MOST_CHANCE))
        return;
    finding.inquiry = self->inquiry;
    finding.corrected = obl_geodetic_from_ecef(self->ellipsoid, point);
    if (finding.left_height)
        finding.corrected.h = self->suspect.geodetic.h;
    /* B is suspected before A, and the user's operation before EPSG's. */
    finding.cost += finding.rarity + 0.5 * finding.residual / across + 0.1 * !self->inquiry->side -
                    finding.route.is_users + (finding.is_loose ? LOOSE_COST : 0);
    /* A digit that fits as well takes less on trust than a fitted time. */
    if (finding.is_solved && self->inquiry->diagnosis->n_causes > 0)
        finding.cost += LOOSE_COST;
    g_array_append_val(self->findings, finding);
}

/* Keeps the finding if `point`, the suspect with it undone, is where the other side is. */
static void judge(Search *self, const OblFinding *draft, OblEcef point) {
    OblEnu left = obl_enu_from_ecef(&self->frame, point);
    double off = sqrt(left.e * left.e + left.n * left.n);
    if (!(off <= self->across + MOST_LOOSE_LEEWAY))
        return;
    OblFinding finding = *draft;
    const OblRoute *route = &finding.route;
    double leeway = finding.kind >= OBL_FOUND_OTHER_EPOCH ? 0
                    : route->is_timed                     ? ITRF_LEEWAY
                                                          : FORMULA_LEEWAY;
    double rise = fabs(self->suspect.geodetic.h - self->other.geodetic.h);
    /* A shift in two dimensions may have been worked out at any height. */
    double flat_leeway =
        leeway + self->gap_across * 5 * (fabs(self->other.geodetic.h) + 200) / EARTH_RADIUS;
    bool is_flat = isinf(self->up) || rise <= self->up;
    finding.residual = off;
    if (isfinite(self->up) && off <= self->across + leeway && fabs(left.u) <= self->up + leeway) {
        finding.residual = hypot(off, left.u);
        keep(self, finding, point, self->across + leeway, self->up + leeway);
    } else if (is_flat && off <= self->across + flat_leeway) {
        finding.left_height = isfinite(self->up);
        finding.cost += 0.3;
        finding.rarity += finding.is_solved && finding.left_height;
        keep(self, finding, point, self->across + flat_leeway, INFINITY);
    } else if (finding.kind == OBL_FOUND_DATUM && !route->is_timed && finding.rarity == 0) {
        leeway = CLAMP(2 * route->accuracy, LEAST_LOOSE_LEEWAY, MOST_LOOSE_LEEWAY);
        finding.is_loose = true;
        finding.left_height = fabs(left.u) > self->up + leeway;
        if (off <= self->across + leeway && (!finding.left_height || rise <= MOST_UNDULATION))
            keep(self, finding, point, self->across + leeway, INFINITY);
    }
}

/* The zone of a position on UTM, whatever datum its grid names; or NULL. */
static const OblGrid *zone_of(const OblGrid *grid) {
    if (!grid || grid->kind == OBL_GRID_ZONE)
        return grid;
    const char *words = grid->unit == 1 ? strstr(grid->name, "UTM zone ") : NULL;
    char *end = NULL;
    gint64 number = words ? g_ascii_strtoll(words + strlen("UTM zone "), &end, 10) : 0;
    g_autofree char *id = number > 0 ? g_strdup_printf("utm:%d%c", (int)number, *end) : NULL;
    return id ? obl_grid_find(id, NULL) : NULL;
}

static const OblEllipsoid *far_ellipsoid(const Search *self, const OblRoute *route) {
    return route->far ? &route->far->ellipsoid : self->ellipsoid;
}

/* A point whose latitude, longitude and height on the one ellipsoid are those on the other. */
static OblEcef relabelled(OblTaking taking, const OblEllipsoid *from, const OblEllipsoid *to,
                          OblEcef point) {
    return taking == OBL_AS_CARTESIAN
               ? point
               : obl_ecef_from_geodetic(to, obl_geodetic_from_ecef(from, point));
}

/* The years of `velocity` that bring `point` nearest to the other side. */
static double years_to_other(const Search *self, OblEcef point, OblEcef velocity) {
    OblEnu left = obl_enu_from_ecef(&self->frame, point);
    double east = obl_ecef_dot(velocity, self->frame.east),
           north = obl_ecef_dot(velocity, self->frame.north);
    return -(left.e * east + left.n * north) / (east * east + north * north);
}

static OblEcef yearly_change(const OblRoute *route, unsigned flags, OblEcef point) {
    return obl_ecef_difference(obl_route_run(route, flags, USUAL_EPOCH + 1, point),
                               obl_route_run(route, flags, USUAL_EPOCH, point));
}

static OblEcef drift_velocity(const OblFinding *finding, OblEcef point) {
    OblEcef rate = {NAN, NAN, NAN};
    if (!finding->plate)
        return yearly_change(&finding->route, OBL_RUN_HOME, point);
    obl_plate_rotation(finding->plate, &rate, NULL);
    return obl_plate_velocity(rate, point);
}

/* The suspect's values as a point on the route's other datum; NaN if they are none. */
static OblEcef taken_as_far(const Search *self, const OblRoute *route, OblTaking taking) {
    const OblEllipsoid *ellipsoid = far_ellipsoid(self, route);
    OblGeodetic place = self->suspect.geodetic;
    if (taking == OBL_AS_CARTESIAN)
        return self->suspect.ecef;
    if (taking == OBL_AS_UTM) {
        OblPosition position = self->inquiry->suspect.position;
        position.grid = self->zone;
        if (!self->zone || !obl_grid_unproject(&position, ellipsoid, &place, NULL))
            return (OblEcef){NAN, NAN, NAN};
        place.h = self->suspect.geodetic.h;
    }
    return obl_ecef_from_geodetic(ellipsoid, place);
}

/* The suspect with the finding undone. `far` is the suspect on the route's other datum. */
static OblEcef undone(const Search *self, const OblFinding *finding, OblEcef far) {
    const OblRoute *route = &finding->route;
    const OblEllipsoid *ellipsoid = far_ellipsoid(self, route);
    OblEcef point = self->suspect.ecef;
    double epoch = finding->is_solved ? finding->time : self->inquiry->setup->reference.epoch;
    switch (finding->kind) {
    case OBL_FOUND_DATUM:
    case OBL_FOUND_DATUM_AT_EPOCH:
        return obl_route_run(route, OBL_RUN_HOME, epoch, far);
    case OBL_FOUND_DATUM_OTHER_SIGN:
        return obl_route_run(route, OBL_RUN_OTHER_SIGN, epoch, far);
    case OBL_FOUND_BACKWARDS:
        return obl_route_run(route, OBL_RUN_AWAY, epoch, far);
    case OBL_FOUND_TWICE:
        point = obl_route_run(route, OBL_RUN_HOME, epoch, far);
        return obl_route_run(route, OBL_RUN_HOME, epoch,
                             relabelled(finding->taking, self->ellipsoid, ellipsoid, point));
    case OBL_FOUND_OTHER_SIGN:
        if (!finding->is_far) {
            point = obl_route_run(route, OBL_RUN_AWAY | OBL_RUN_OTHER_SIGN, epoch, point);
            return obl_route_run(route, OBL_RUN_HOME, epoch, point);
        }
        point = obl_route_run(route, OBL_RUN_OTHER_SIGN, epoch, far);
        return relabelled(finding->taking, ellipsoid, self->ellipsoid,
                          obl_route_run(route, OBL_RUN_AWAY, epoch, point));
    default:
        return obl_ecef_along(point, drift_velocity(finding, point), -finding->time);
    }
}

static void try_finding(Search *self, const OblFinding *finding, OblEcef far) {
    judge(self, finding, undone(self, finding, far));
}

/* The same datum on both sides, and the suspect some years away. */
static void try_drift(Search *self, OblFinding finding) {
    OblEcef point = self->suspect.ecef;
    finding.time = -years_to_other(self, point, drift_velocity(&finding, point));
    finding.is_solved = true;
    if (self->inquiry->side == 1 && fabs(finding.time) <= MOST_YEARS)
        try_finding(self, &finding, point);
}

/* The suspect is `far`, on the route's other datum, at the epoch that is known or that fits. */
static void try_other_datum(Search *self, OblFinding finding, OblEcef far) {
    const OblReference *reference = &self->inquiry->setup->reference;
    const OblRoute *route = &finding.route;
    guint n_before = self->findings->len;
    if (!route->is_timed || reference->epoch != 0)
        try_finding(self, &finding, far);
    if (!route->is_timed || self->findings->len > n_before || finding.kind != OBL_FOUND_DATUM)
        return;
    finding.time =
        USUAL_EPOCH + years_to_other(self, obl_route_run(route, OBL_RUN_HOME, USUAL_EPOCH, far),
                                     yearly_change(route, OBL_RUN_HOME, far));
    finding.is_solved = true;
    finding.cost += 0.5 + 0.04 * fabs(finding.time - USUAL_EPOCH);
    if (reference->epoch != 0 && route->far && !route->far->is_dynamic)
        finding.kind = OBL_FOUND_DATUM_AT_EPOCH;
    if (finding.time >= FIRST_EPOCH && finding.time <= LAST_EPOCH)
        try_finding(self, &finding, far);
}

/* A transformation with the wrong signs, backwards or twice. */
static void try_slips(Search *self, const OblRoute *route, OblTaking taking, OblEcef far) {
    OblFinding slip = {OBL_FOUND_DATUM_OTHER_SIGN, NULL, *route, .rarity = 2, .taking = taking};
    if (route->is_timed && self->inquiry->setup->reference.epoch == 0)
        return;
    if (route->has_rotation)
        try_finding(self, &slip, far);
    for (slip.kind = OBL_FOUND_BACKWARDS; slip.kind <= OBL_FOUND_TWICE; slip.kind++)
        try_finding(self, &slip, far);
    slip.kind = OBL_FOUND_OTHER_SIGN;
    slip.rarity = 1.6;
    for (int is_far = 0; is_far < 2 && route->has_rotation; is_far++) {
        slip.is_far = is_far;
        try_finding(self, &slip, far);
    }
}

static void try_route(Search *self, const OblRoute *route) {
    bool is_cartesian = self->inquiry->suspect.position.frame == OBL_FRAME_ECEF,
         is_same_shape = fabs(far_ellipsoid(self, route)->a - self->ellipsoid->a) < 0.01;
    OblTaking usual = self->zone     ? OBL_AS_UTM
                      : is_cartesian ? OBL_AS_CARTESIAN
                                     : OBL_AS_GEODETIC,
              last = self->zone ? OBL_AS_UTM : OBL_AS_CARTESIAN;
    for (OblTaking taking = OBL_AS_GEODETIC; taking <= last; taking++) {
        if (taking != usual && is_same_shape)
            continue;
        OblEcef far = taken_as_far(self, route, taking);
        if (isnan(far.x))
            continue;
        try_other_datum(self,
                        (OblFinding){OBL_FOUND_DATUM, NULL, *route, .rarity = taking != usual,
                                     .taking = taking},
                        far);
        if (taking == usual)
            try_slips(self, route, taking, far);
    }
    if (route->is_timed)
        try_drift(self,
                  (OblFinding){OBL_FOUND_OTHER_EPOCH, NULL, *route, .rarity = 1, .cost = 1.6});
}

static void try_plates(Search *self) {
    OblGeodetic place = self->other.geodetic;
    for (size_t i = 0; i < G_N_ELEMENTS(PLATE_AREAS); i++) {
        const OblPlate *plate = obl_area_holds(&PLATE_AREAS[i].area, place.lat, place.lon, 0)
                                    ? obl_plate_find(PLATE_AREAS[i].id, NULL)
                                    : NULL;
        if (plate)
            try_drift(self, (OblFinding){OBL_FOUND_PLATE, .plate = plate, .cost = 0.9});
    }
}

static OblSolution at_height(const OblEllipsoid *ellipsoid, OblGeodetic place, double height) {
    place.h = height;
    return obl_solve(ellipsoid, NULL, obl_position_from_geodetic(place));
}

static Search search_for(const OblInquiry *inquiry, GArray *findings) {
    const OblReference *reference = &inquiry->setup->reference;
    const OblComparison *before = &inquiry->diagnosis->comparison;
    const double *tolerance = before->tolerance;
    Search self = {inquiry,
                   &reference->ellipsoid,
                   obl_reference_solve(reference, inquiry->suspect.position),
                   obl_reference_solve(reference, inquiry->other.position),
                   .gap = before->judged_distance,
                   .across = before->by_digits ? hypot(tolerance[0], tolerance[1]) : tolerance[0],
                   .up = tolerance[2],
                   .findings = findings,
                   .zone = zone_of(inquiry->suspect.position.grid)};
    if (before->axes == OBL_FRAME_ECEF && before->by_digits)
        self.across = self.up = hypot(self.across, self.up);
    if (isinf(inquiry->suspect.resolution[2]))
        self.suspect = at_height(self.ellipsoid, self.suspect.geodetic, self.other.geodetic.h);
    self.frame = obl_local_frame(self.ellipsoid, self.other.geodetic);
    self.gap_across = hypot(before->enu.e, before->enu.n);
    return self;
}

bool obl_datums_are_worth_trying(const OblDiagnosis *diagnosis) {
    const OblComparison *comparison = &diagnosis->comparison;
    for (int i = 0; i < diagnosis->n_causes; i++)
        if (!g_str_equal(diagnosis->causes[i].id, "digit-slip"))
            return false;
    return !comparison->agree && !comparison->out_of_range[0] && !comparison->out_of_range[1] &&
           comparison->judged_distance <= WIDEST_GAP;
}

void obl_undo_datums(const OblInquiry inquiries[2]) {
    g_autoptr(GArray) findings = g_array_new(FALSE, FALSE, sizeof(OblFinding)), routes = NULL;
    for (int side = 1; side >= 0; side--) {
        Search search = search_for(&inquiries[side], findings);
        if (routes && inquiries[0].setup->reference.datum != inquiries[1].setup->reference.datum)
            g_clear_pointer(&routes, g_array_unref);
        routes = routes ? routes : obl_routes_at(inquiries[side].setup, search.other.geodetic);
        for (guint i = 0; i < routes->len; i++)
            try_route(&search, &g_array_index(routes, OblRoute, i));
        try_plates(&search);
    }
    obl_list_findings(findings);
}

OblGeodetic obl_undo_datum_slip(const OblInquiry *inquiry, const OblFinding *slip,
                                OblGeodetic place) {
    const OblEllipsoid *ellipsoid = &inquiry->setup->reference.ellipsoid;
    Search self = {inquiry,
                   ellipsoid,
                   {.ecef = obl_ecef_from_geodetic(ellipsoid, place), .geodetic = place},
                   .zone =
                       slip->taking == OBL_AS_UTM ? zone_of(inquiry->suspect.position.grid) : NULL};
    OblGeodetic corrected = obl_geodetic_from_ecef(
        ellipsoid, undone(&self, slip, taken_as_far(&self, &slip->route, slip->taking)));
    if (slip->left_height)
        corrected.h = place.h;
    return corrected;
}
