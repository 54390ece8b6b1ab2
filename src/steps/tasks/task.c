#include "task.h"

#include "conversion-worksheet.h"

#include <math.h>

#define MILLION 1000000

/* SplitMix64 (Steele, Lea and Flood, 2014), written out since no library promises its sequence
 * for ever. Everything is drawn as whole millimetres and microdegrees. */
static guint64 next(guint64 *state) {
    guint64 bits = *state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

/* From `lowest` up to, but without, `highest`. */
static int draw(guint64 *state, int lowest, int highest) {
    return lowest + (int)(next(state) % (guint64)(highest - lowest));
}

static int draw_either_way(guint64 *state, int lowest, int highest) {
    int size = draw(state, lowest, highest);
    return draw(state, 0, 2) ? -size : size;
}

/* Any four sheets in a row cover the four hemispheres, and any eight every quadrant of longitude
 * in both. Angles keep clear of the axes, where different slips give the same value. */
static void draw_anywhere(guint64 *state, const OblTask *task, int *lat, int *lon) {
    static const struct {
        int north, east, beyond_90;
    } OCTANTS[] = {{1, 1, 0}, {-1, -1, 1}, {1, -1, 0}, {-1, 1, 1},
                   {1, 1, 1}, {-1, -1, 0}, {1, -1, 1}, {-1, 1, 0}};
    int octant = (task->seed + task->number) % 8;
    *lat = OCTANTS[octant].north * draw(state, 10 * MILLION, 75 * MILLION);
    *lon = OCTANTS[octant].east *
           (draw(state, 5 * MILLION, 85 * MILLION) + OCTANTS[octant].beyond_90 * 90 * MILLION);
}

static void draw_nearby(guint64 *state, const OblTask *task, int *lat, int *lon) {
    *lat = CLAMP(task->place_lat, -8900, 8900) * 10000 + draw(state, -MILLION / 2, MILLION / 2);
    *lon = task->place_lon * 10000 + draw(state, -MILLION / 2, MILLION / 2);
    if (*lon > 180 * MILLION)
        *lon -= 360 * MILLION;
    else if (*lon <= -180 * MILLION)
        *lon += 360 * MILLION;
}

static OblGeodetic draw_point(guint64 *state, const OblTask *task) {
    int lat, lon;
    (task->has_place ? draw_nearby : draw_anywhere)(state, task, &lat, &lon);
    return (OblGeodetic){lat / 1e6, lon / 1e6, draw(state, 50000, 3000000) / 1e3};
}

static OblPosition draw_offset(guint64 *state) {
    OblPosition offset = {OBL_FRAME_ENU};
    offset.value[0] = draw_either_way(state, 500000, 9000000) / 1e3;
    offset.value[1] = draw_either_way(state, 500000, 9000000) / 1e3;
    offset.value[2] = draw_either_way(state, 5000, 45000) / 1e3;
    return offset;
}

/* Only whole metres come from trigonometry, so its last bit cannot change a printed digit. */
static OblPosition draw_millimetres(guint64 *state, OblEcef near) {
    OblPosition position = obl_position_from_ecef(near);
    for (int axis = 0; axis < 3; axis++)
        position.value[axis] = (round(position.value[axis]) * 1e3 + draw(state, 0, 1000)) / 1e3;
    return position;
}

OblSolution obl_task_solve(const OblTask *task) {
    /* With the kind, or one kind's sheet would print the answers to another's. */
    guint64 state = (guint64)task->seed << 32 | (guint64)task->kind << 24 | (guint64)task->number;
    state = next(&state);
    OblGeodetic point = draw_point(&state, task);
    const OblGeodetic *origin = obl_task_has_origin(task->kind) ? &point : NULL;
    OblPosition given = origin ? draw_offset(&state) : obl_position_from_geodetic(point);
    OblSolution solution = obl_solve(&task->ellipsoid, origin, given);
    if (task->kind == OBL_TASK_ECEF_TO_LLA || task->kind == OBL_TASK_TO_ENU)
        return obl_solve(&task->ellipsoid, origin, draw_millimetres(&state, solution.ecef));
    return solution;
}

OblTask obl_task(OblTaskKind kind, int seed, int number) {
    return (OblTask){.kind = kind,
                     .method = kind == OBL_TASK_ECEF_TO_LLA ? OBL_METHOD_BOWRING : OBL_METHOD_EXACT,
                     .seed = seed,
                     .number = number,
                     .ellipsoid = obl_ellipsoid_wgs84()};
}

void obl_task_set_place(OblTask *task, double lat, double lon) {
    task->has_place = true;
    task->place_lat = (int)lround(lat * 100);
    task->place_lon = (int)lround(remainder(lon, 360) * 100);
}

bool obl_task_allows(OblTaskKind kind, OblMethod method) {
    return method == OBL_METHOD_EXACT || kind == OBL_TASK_FROM_ENU ||
           (kind == OBL_TASK_ECEF_TO_LLA && !obl_method_needs_origin(method));
}

bool obl_task_has_origin(OblTaskKind kind) {
    return kind == OBL_TASK_TO_ENU || kind == OBL_TASK_FROM_ENU;
}

OblFrame obl_task_target(const OblTask *task) {
    if (task->kind == OBL_TASK_ECEF_TO_LLA || task->method != OBL_METHOD_EXACT)
        return OBL_FRAME_LLA;
    return task->kind == OBL_TASK_TO_ENU ? OBL_FRAME_ENU : OBL_FRAME_ECEF;
}

const char *const *obl_task_sought(const OblTask *task) {
    static const char *const GEOCENTRIC[] = {"psi", "r", NULL};
    static const char *const OF_FRAME[][4] = {
        [OBL_FRAME_ECEF] = {"X", "Y", "Z"},
        [OBL_FRAME_LLA] = {"phi", "lambda", "h"},
        [OBL_FRAME_ENU] = {"east", "north", "up"},
    };
    return task->kind == OBL_TASK_GEOCENTRIC ? GEOCENTRIC : OF_FRAME[obl_task_target(task)];
}

OblWorksheet *obl_task_worksheet(const OblTask *task) {
    OblSolution solution = obl_task_solve(task);
    OblWorksheet *sheet =
        obl_worksheet_new(&solution, obl_task_target(task), task->method, OBL_TASK_PRECISION);
    obl_worksheet_remove_extras(sheet, obl_task_sought(task));
    return sheet;
}
