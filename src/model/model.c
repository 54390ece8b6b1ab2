#include "model-state.h"

#include "grid-fields.h"
#include "read.h"

#define MAX_HISTORY 500

struct _OblModel {
    GObject parent_instance;

    OblState state;
    OblSolution solution;
    GArray *past, *future; /* of OblState, the nearest last */
    gconstpointer editor;
    guint revision;

    OblFrame unreadable_frame;
    unsigned unreadable_point, unreadable_origin; /* a bit for each axis */
    bool marks_changed;                           /* since the last notification */

    OblFormat format;
    OblFrame local_frame;
    bool sea_level;
    OblQuantity highlight;
};

G_DEFINE_FINAL_TYPE(OblModel, obl_model, G_TYPE_OBJECT)

#define ALL_AXES 7u

static const OblSpelling COMPUTED = {0};
static guint changed_signal, highlight_signal;

static void solve(OblModel *self) {
    const double *value = self->state.origin.position.value;
    self->state.reference =
        obl_reference_about(self->state.reference, (OblGeodetic){value[0], value[1], value[2]});
    self->solution = obl_reference_solve(&self->state.reference, self->state.point.position);
    self->revision++;
}

static void notify(OblModel *self) {
    self->marks_changed = false;
    g_signal_emit(self, changed_signal, 0);
}

static void set_marks(OblModel *self, unsigned *marks, unsigned value) {
    self->marks_changed |= *marks != value;
    *marks = value;
}

static bool same_places(const OblState *first, const OblState *second) {
    return obl_reference_same_for(&first->reference, &second->reference, OBL_FRAME_GRID) &&
           first->reference.geoid == second->reference.geoid &&
           first->reference.geoid_datum == second->reference.geoid_datum &&
           first->reference.geoid_operation == second->reference.geoid_operation &&
           first->has_shift == second->has_shift &&
           obl_uncertainty_equal(&first->point.uncertainty, &second->point.uncertainty) &&
           first->shift.change.operation == second->shift.change.operation &&
           obl_position_equal(&first->origin.position, &second->origin.position) &&
           obl_position_equal(&first->point.position, &second->point.position);
}

static bool same_digits(const OblReading *first, const OblReading *second) {
    for (int axis = 0; axis < 3; axis++)
        if (obl_spelling_resolution(&first->spellings[axis]) !=
            obl_spelling_resolution(&second->spellings[axis]))
            return false;
    return (first->notes & OBL_HEIGHT_KIND) == (second->notes & OBL_HEIGHT_KIND);
}

static bool same_rounding(const OblState *first, const OblState *second) {
    return first->rounded_origin == second->rounded_origin &&
           first->rounded_point == second->rounded_point;
}

/* A point on a grid brings that grid along; a zone of UTM comes as the automatic one. */
static void adopt_grid(OblState *state) {
    const OblGrid *own = state->point.position.grid;
    if (own && own != state->reference.grid)
        state->reference.grid = own->kind == OBL_GRID_ZONE ? obl_grid_automatic() : own;
}

/* Makes latitude and longitude the source, for a point that has to leave its grid. */
static void keep_place(OblModel *self, OblState *next) {
    next->point = (OblReading){.position = obl_position_from_geodetic(self->solution.geodetic),
                               .notes = self->state.point.notes & OBL_HEIGHT_KIND,
                               .uncertainty = self->state.point.uncertainty};
    next->rounded_point = 0;
}

static bool is_a_place(const OblState *state, OblPosition position) {
    OblSolution unused;
    return !position.grid || obl_reference_locate(&state->reference, position, &unused, NULL);
}

static void change(OblModel *self, OblState *next, gconstpointer editor) {
    if (is_a_place(next, next->point.position))
        adopt_grid(next);
    else
        keep_place(self, next);
    next->origin.uncertainty = (OblUncertainty){0};
    bool same = same_places(&self->state, next) && same_digits(&self->state.point, &next->point) &&
                same_digits(&self->state.origin, &next->origin) &&
                same_rounding(&self->state, next);
    if (same) {
        if (self->marks_changed)
            notify(self);
        return;
    }
    if (!editor || editor != self->editor) {
        if (self->past->len == MAX_HISTORY)
            g_array_remove_index(self->past, 0);
        g_array_append_val(self->past, self->state);
    }
    g_array_set_size(self->future, 0);
    self->editor = editor;
    self->state = *next;
    solve(self);
    notify(self);
}

static void obl_model_finalize(GObject *object) {
    OblModel *self = OBL_MODEL(object);
    g_array_unref(self->past);
    g_array_unref(self->future);
    G_OBJECT_CLASS(obl_model_parent_class)->finalize(object);
}

static void obl_model_class_init(OblModelClass *class) {
    G_OBJECT_CLASS(class)->finalize = obl_model_finalize;
    changed_signal = g_signal_new("changed", OBL_TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
    highlight_signal = g_signal_new("highlight-changed", OBL_TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
}

static void obl_model_init(OblModel *self) {
    self->past = g_array_new(FALSE, FALSE, sizeof(OblState));
    self->future = g_array_new(FALSE, FALSE, sizeof(OblState));
    self->format = OBL_FORMAT_DEFAULTS;
    self->local_frame = OBL_FRAME_ENU;
    self->state.reference = obl_reference_default();
    self->state.origin.position = (OblPosition){OBL_FRAME_LLA, {49, 8.4, 100}};
    obl_read_position("4146524.660 613137.825 4791516.962", &OBL_READ_DEFAULTS, &self->state.point,
                      NULL);
    solve(self);
}

OblModel *obl_model_new(void) {
    return g_object_new(OBL_TYPE_MODEL, NULL);
}

const OblSolution *obl_model_get_solution(OblModel *self) {
    return &self->solution;
}

const OblReference *obl_model_get_reference(OblModel *self) {
    return &self->state.reference;
}

static OblGridFields grid_fields(OblModel *self) {
    return (OblGridFields){&self->state.reference, &self->solution, self->sea_level};
}

bool obl_model_get_position(OblModel *self, OblFrame frame, OblPosition *position, GError **error) {
    if (frame == OBL_FRAME_GRID)
        return obl_grid_fields_get(grid_fields(self), position, error);
    *position = obl_solution_in(&self->solution, frame);
    return true;
}

double obl_model_get_value(OblModel *self, OblSlot slot) {
    OblPosition position = obl_position_from_geodetic(self->solution.origin);
    if (!slot.is_origin)
        obl_model_get_position(self, slot.frame, &position, NULL);
    return position.value[slot.axis];
}

const OblSpelling *obl_model_get_spelling(OblModel *self, OblSlot slot) {

    const OblReading *reading = slot.is_origin ? &self->state.origin : &self->state.point;
    return reading->position.frame == slot.frame ? &reading->spellings[slot.axis] : &COMPUTED;
}

const OblSpelling *obl_model_get_shown_spelling(OblModel *self, OblSlot slot) {
    unsigned rounded = slot.is_origin ? self->state.rounded_origin : self->state.rounded_point;
    return rounded & 1u << slot.axis ? &COMPUTED : obl_model_get_spelling(self, slot);
}

unsigned obl_model_get_height_kind(OblModel *self, bool is_origin) {
    return (is_origin ? self->state.origin : self->state.point).notes & OBL_HEIGHT_KIND;
}

static void clear_mark(OblModel *self, OblSlot slot) {
    unsigned others = ~(1u << slot.axis);
    if (slot.is_origin)
        set_marks(self, &self->unreadable_origin, self->unreadable_origin & others);
    else
        set_marks(self, &self->unreadable_point,
                  self->unreadable_frame == slot.frame ? self->unreadable_point & others : 0);
}

bool obl_model_try_value(OblModel *self, OblSlot slot, OblValueReading *value, gconstpointer editor,
                         GError **error) {
    OblState next = self->state;
    OblReading *reading = slot.is_origin ? &next.origin : &next.point;
    if (slot.frame == OBL_FRAME_GRID) {
        g_return_val_if_fail(next.reference.grid, false);
        if (!obl_grid_fields_set(grid_fields(self), slot.axis, value, reading, error))
            return false;
    } else {
        if (reading->position.frame != slot.frame)
            *reading = (OblReading){.position = obl_solution_in(&self->solution, slot.frame)};
        reading->position.value[slot.axis] = value->value;
        reading->spellings[slot.axis] = value->spelling;
        if (slot.axis == 2)
            reading->notes &= ~OBL_HEIGHT_KIND;
    }
    next.point.uncertainty = self->state.point.uncertainty;
    *(slot.is_origin ? &next.rounded_origin : &next.rounded_point) &= ~(1u << slot.axis);
    clear_mark(self, slot);
    change(self, &next, editor);
    return true;
}

void obl_model_set_value(OblModel *self, OblSlot slot, const OblValueReading *value,
                         gconstpointer editor) {
    OblValueReading copy = *value;
    obl_model_try_value(self, slot, &copy, editor, NULL);
}

void obl_model_set_point(OblModel *self, const OblReading *point, gconstpointer editor) {
    OblState next = self->state;
    next.point = *point;
    next.rounded_point = 0;
    set_marks(self, &self->unreadable_point, 0);
    change(self, &next, editor);
}

static OblReading as_geodetic(OblModel *self, const OblReading *reading) {
    if (reading->position.frame == OBL_FRAME_LLA)
        return *reading;
    OblSolution solution = obl_reference_solve(&self->state.reference, reading->position);
    return (OblReading){.position = obl_position_from_geodetic(solution.geodetic),
                        .notes = reading->position.grid ? reading->notes & OBL_HEIGHT_KIND : 0};
}

void obl_model_set_origin(OblModel *self, const OblReading *origin, gconstpointer editor) {
    OblState next = self->state;
    next.origin = as_geodetic(self, origin);
    next.rounded_origin = 0;
    set_marks(self, &self->unreadable_origin, 0);
    change(self, &next, editor);
}

void obl_model_set_ellipsoid(OblModel *self, const OblEllipsoid *ellipsoid, gconstpointer editor) {
    OblState next = self->state;
    next.reference = obl_reference_on(next.reference, NULL);
    next.reference.epoch = 0;
    next.reference.ellipsoid = *ellipsoid;
    change(self, &next, editor);
}

/* The user can mend that, with an epoch or an operation. */
static bool lacks_shift(OblModel *self, const OblReference *reference) {
    OblGeodetic place;
    return !obl_reference_on_grid_datum(reference, reference->grid, self->solution.geodetic, &place,
                                        NULL);
}

bool obl_model_set_grid(OblModel *self, const OblGrid *grid, GError **error) {
    OblState next = self->state;
    if (grid == next.reference.grid)
        return true;
    next.reference.grid = grid;
    OblPosition position = {0};
    g_autoptr(GError) failure = NULL;
    /* A grid that cannot show this point may be meant for the next. */
    if (grid &&
        !obl_reference_express(&next.reference, &self->solution, OBL_FRAME_GRID, &position,
                               &failure) &&
        !g_error_matches(failure, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_OUTSIDE) &&
        !lacks_shift(self, &next.reference)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return false;
    }
    if (next.point.position.grid && next.point.position.grid != position.grid)
        keep_place(self, &next);
    if (self->unreadable_frame == OBL_FRAME_GRID)
        set_marks(self, &self->unreadable_point, 0);
    change(self, &next, NULL);
    return true;
}

static void clear_all_marks(OblModel *self) {
    set_marks(self, &self->unreadable_point, 0);
    set_marks(self, &self->unreadable_origin, 0);
}

const OblState *obl_model_get_state(OblModel *self) {
    return &self->state;
}

void obl_model_set_state(OblModel *self, OblState *next, gconstpointer editor) {
    clear_all_marks(self);
    change(self, next, editor);
}

void obl_model_load(OblModel *self, const OblReference *reference, const OblReading *origin,
                    const OblReading *point) {
    OblState next = {*reference, *origin, *point};
    next.reference.geoid = self->state.reference.geoid;
    obl_model_set_state(self, &next, NULL);
}

void obl_model_set_origin_to_point(OblModel *self) {
    OblReading origin = as_geodetic(self, &self->state.point), point = self->state.point;
    if (obl_frame_is_local(point.position.frame))
        point =
            (OblReading){.position.frame = point.position.frame, .uncertainty = point.uncertainty};
    obl_model_load(self, &self->state.reference, &origin, &point);
}

void obl_model_swap(OblModel *self) {
    OblReading origin = as_geodetic(self, &self->state.point);
    obl_model_load(self, &self->state.reference, &origin, &self->state.origin);
}

void obl_model_mark_unreadable(OblModel *self, OblSlot slot) {
    unsigned bit = 1u << slot.axis;
    if (slot.is_origin) {
        set_marks(self, &self->unreadable_origin, self->unreadable_origin | bit);
    } else {
        if (self->unreadable_frame != slot.frame)
            set_marks(self, &self->unreadable_point, 0);
        self->unreadable_frame = slot.frame;
        set_marks(self, &self->unreadable_point, self->unreadable_point | bit);
    }
    if (self->marks_changed)
        notify(self);
}

bool obl_model_is_unreadable(OblModel *self, OblSlot slot) {
    unsigned marks = slot.is_origin                         ? self->unreadable_origin
                     : self->unreadable_frame == slot.frame ? self->unreadable_point
                                                            : 0;
    return marks & 1u << slot.axis;
}

bool obl_model_point_is_stale(OblModel *self) {
    return self->unreadable_point ||
           (self->unreadable_origin && obl_frame_is_local(self->solution.source.frame));
}

bool obl_model_pane_is_stale(OblModel *self, OblFrame frame) {
    if (self->unreadable_point)
        return frame != self->unreadable_frame;
    /* The origin links the local pane with the other two. */
    return self->unreadable_origin &&
           obl_frame_is_local(frame) != obl_frame_is_local(self->solution.source.frame);
}

guint obl_model_get_revision(OblModel *self) {
    return self->revision;
}

void obl_model_end_edit(OblModel *self, gconstpointer editor) {
    if (self->editor == editor)
        self->editor = NULL;
}

/* Moves to the last state of `from`, and leaves the present one on `to`, if given. */
static void travel(OblModel *self, GArray *from, GArray *to) {
    if (to)
        g_array_append_val(to, self->state);
    self->state = g_array_index(from, OblState, from->len - 1);
    g_array_set_size(from, from->len - 1);
    self->editor = NULL;
    solve(self);
    notify(self);
}

void obl_model_cancel_edit(OblModel *self, OblSlot slot, gconstpointer editor) {
    if (obl_model_is_unreadable(self, slot))
        clear_mark(self, slot);
    if (editor && self->editor == editor)
        travel(self, self->past, NULL);
    else if (self->marks_changed)
        notify(self);
}

bool obl_model_can_undo(OblModel *self) {
    return self->past->len > 0 || self->unreadable_point || self->unreadable_origin;
}

bool obl_model_can_redo(OblModel *self) {
    return self->future->len > 0;
}

void obl_model_undo(OblModel *self) {
    clear_all_marks(self);
    /* Unreadable text that changed no value is a step of its own. */
    if (self->marks_changed && !self->editor)
        notify(self);
    else if (self->past->len > 0)
        travel(self, self->past, self->future);
}

void obl_model_redo(OblModel *self) {
    if (self->future->len == 0)
        return;
    clear_all_marks(self);
    travel(self, self->future, self->past);
}

void obl_model_forget_history(OblModel *self) {
    g_array_set_size(self->past, 0);
    g_array_set_size(self->future, 0);
    self->editor = NULL;
}

const OblFormat *obl_model_get_format(OblModel *self) {
    return &self->format;
}

void obl_model_set_format(OblModel *self, const OblFormat *format) {
    const OblFormat *old = &self->format;
    if (old->angles == format->angles && old->lengths == format->lengths &&
        old->precision == format->precision && old->decimal_mark == format->decimal_mark)
        return;
    /* Asking for fewer decimals hides the digits typed earlier. They still count in a check. */
    if (format->precision < old->precision)
        self->state.rounded_point = self->state.rounded_origin = ALL_AXES;
    self->format = *format;
    self->editor = NULL;
    notify(self);
}

OblReadOptions obl_model_read_options(OblModel *self) {
    return (OblReadOptions){.angles = self->format.angles,
                            .lengths = self->format.lengths,
                            .reference = &self->state.reference};
}

OblFrame obl_model_get_local_frame(OblModel *self) {
    return self->local_frame;
}

void obl_model_set_local_frame(OblModel *self, OblFrame frame) {
    g_return_if_fail(obl_frame_is_local(frame));
    if (self->local_frame == frame)
        return;
    if (self->unreadable_frame == self->local_frame)
        self->unreadable_point = 0;
    self->local_frame = frame;
    self->editor = NULL;
    notify(self);
}

bool obl_model_get_sea_level(OblModel *self) {
    return self->sea_level;
}

void obl_model_set_sea_level(OblModel *self, bool sea_level) {
    if (self->sea_level == sea_level)
        return;
    self->sea_level = sea_level;
    self->editor = NULL;
    notify(self);
}

OblQuantity obl_model_get_highlight(OblModel *self) {
    return self->highlight;
}

void obl_model_set_highlight(OblModel *self, OblQuantity quantity) {
    if (self->highlight == quantity)
        return;
    self->highlight = quantity;
    g_signal_emit(self, highlight_signal, 0);
}

OblQuantity obl_slot_quantity(OblSlot slot) {
    static const OblQuantity QUANTITIES[OBL_FRAME_COUNT][3] = {
        [OBL_FRAME_ECEF] = {OBL_QUANTITY_X, OBL_QUANTITY_Y, OBL_QUANTITY_Z},
        [OBL_FRAME_LLA] = {OBL_QUANTITY_LATITUDE, OBL_QUANTITY_LONGITUDE, OBL_QUANTITY_HEIGHT},
        [OBL_FRAME_ENU] = {OBL_QUANTITY_EAST, OBL_QUANTITY_NORTH, OBL_QUANTITY_UP},
        [OBL_FRAME_NED] = {OBL_QUANTITY_NORTH, OBL_QUANTITY_EAST, OBL_QUANTITY_UP},
        [OBL_FRAME_AER] = {OBL_QUANTITY_AZIMUTH, OBL_QUANTITY_ELEVATION, OBL_QUANTITY_RANGE},
        [OBL_FRAME_GRID] = {OBL_QUANTITY_NONE, OBL_QUANTITY_NONE, OBL_QUANTITY_HEIGHT},
    };
    return slot.is_origin ? OBL_QUANTITY_ORIGIN : QUANTITIES[slot.frame][slot.axis];
}
