#include "labels.h"

#include <math.h>
#include <pango/pangocairo.h>

#define CELL 3.0         /* pixels in the grid that records where lines run */
#define EDGE 4.0         /* kept free around the picture */
#define CLEARANCE 2.0    /* between labels */
#define LEADER_FROM 16.0 /* farther from its anchor, a label gets a leader line */
#define DIRECTIONS 16

/* Costs, in pixels of distance from the anchor. */
#define COST_OF_CELL_CROSSED 9.0
#define COST_OF_WRONG_SIDE 14.0
#define COST_OF_LATER_ANCHOR 4.0
#define COST_OF_LEADER 12.0
#define DEAREST_OPTIONAL 70.0

#define MAX_CACHED_TEXTS 1000

/* Pango's objects belong to one thread, and a report is set in the background. */
static GPrivate own_context = G_PRIVATE_INIT(g_object_unref);
static GPrivate own_cache = G_PRIVATE_INIT((GDestroyNotify)g_hash_table_unref);

static PangoLayout *new_layout(void) {
    PangoContext *context = g_private_get(&own_context);
    if (!context) {
        context = pango_font_map_create_context(pango_cairo_font_map_get_default());
        g_private_set(&own_context, context);
        cairo_font_options_t *options = cairo_font_options_create();
        cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
        cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
        cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
        pango_cairo_context_set_font_options(context, options);
        cairo_font_options_destroy(options);
        pango_context_set_round_glyph_positions(context, FALSE);

        g_autoptr(PangoFontDescription) font =
            pango_font_description_from_string("Cantarell, Sans");
        pango_font_description_set_absolute_size(font, OBL_FONT_SIZE * PANGO_SCALE);
        pango_context_set_font_description(context, font);
    }
    return pango_layout_new(context);
}

/* Shaping is dear, and most texts are those of the last frame. */
PangoLayout *obl_shaped_text(const char *markup, double wrap) {
    GHashTable *cache = g_private_get(&own_cache);
    if (!cache) {
        cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
        g_private_set(&own_cache, cache);
    }
    int width = wrap > 0 ? pango_units_from_double(wrap) : -1;
    g_autofree char *key = g_strdup_printf("%d %s", width, markup);
    PangoLayout *layout = g_hash_table_lookup(cache, key);
    if (!layout) {
        if (g_hash_table_size(cache) >= MAX_CACHED_TEXTS)
            g_hash_table_remove_all(cache);
        layout = new_layout();
        pango_layout_set_markup(layout, markup, -1);
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_width(layout, width);
        g_hash_table_insert(cache, g_steal_pointer(&key), layout);
    }
    return g_object_ref(layout);
}

G_GNUC_PRINTF(4, 0)
static OblFigureLabel *add_label(OblScene *scene, OblLabelWish wish, double wrap,
                                 const char *format, va_list arguments) {
    g_autofree char *markup = g_markup_vprintf_escaped(format, arguments);
    OblFigureLabel label = {.layout = obl_shaped_text(markup, wrap), .wish = wish, .scale = 1};
    int width, height;
    pango_layout_get_pixel_size(label.layout, &width, &height);
    label.box = (OblRect){0, 0, width, height};
    g_array_append_val(scene->labels, label);
    return &g_array_index(scene->labels, OblFigureLabel, scene->labels->len - 1);
}

OblRect obl_scene_text(OblScene *scene, OblInk ink, OblXY at, OblXY align, double wrap,
                       const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    OblFigureLabel *label = add_label(scene, (OblLabelWish){ink}, wrap, format, arguments);
    va_end(arguments);
    label->box.x = round(at.x - align.x * label->box.width);
    label->box.y = round(at.y - align.y * label->box.height);
    label->placed = true;
    return label->box;
}

void obl_scene_add_layout(OblScene *scene, PangoLayout *layout, OblXY at, double scale) {
    int width, height;
    pango_layout_get_size(layout, &width, &height);
    OblRect box = {at.x, at.y, pango_units_to_double(width) * scale,
                   pango_units_to_double(height) * scale};
    OblFigureLabel label = {
        .layout = g_object_ref(layout), .box = box, .scale = scale, .placed = true};
    g_array_append_val(scene->labels, label);
}

void obl_scene_label(OblScene *scene, OblLabelWish wish, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    wish.n_anchors = MAX(wish.n_anchors, 1);
    add_label(scene, wish, fmax(scene->width - 2 * EDGE, 1), format, arguments);
    va_end(arguments);
}

OblLabelWish obl_wish_beside(OblPen pen, OblXY from, OblXY to, int side) {
    static const double SHARES[OBL_MAX_ANCHORS] = {0.55, 0.4, 0.7, 0.25, 0.85};
    OblXY along = obl_xy_direction(from, to);
    OblLabelWish wish = {pen.ink == OBL_INK_GUIDE ? OBL_INK_MUTED : pen.ink, pen.quantity,
                         .n_anchors = OBL_MAX_ANCHORS, .toward = {along.y * side, -along.x * side}};
    for (int i = 0; i < OBL_MAX_ANCHORS; i++)
        wish.anchors[i] = obl_xy_between(from, to, SHARES[i]);
    return wish;
}

/* After sum_up(), each cell holds the number of inked cells above and to the left of it. */
typedef struct {
    int columns, rows;
    int *cells;
    bool is_strict; /* no place may be crossed */
} Grid;

static int *cell_at(const Grid *grid, double x, double y) {
    int column = (int)CLAMP(x / CELL, 0, grid->columns - 1),
        row = (int)CLAMP(y / CELL, 0, grid->rows - 1);
    return &grid->cells[row * grid->columns + column];
}

static void ink_line(Grid *grid, const OblScene *scene, const OblShape *shape, OblXY from,
                     OblXY to) {
    OblRect area =
        shape->clip.width > 0 ? shape->clip : (OblRect){0, 0, scene->width, scene->height};
    int steps = 1 + (int)fmin(obl_xy_distance(from, to) / (CELL - 1), 4000);
    for (int i = 0; i <= steps; i++) {
        OblXY point = obl_xy_between(from, to, (double)i / steps);
        if (obl_rects_overlap((OblRect){point.x, point.y, 0, 0}, area))
            *cell_at(grid, point.x + CELL, point.y + CELL) = 1;
    }
}

static void ink_shape(Grid *grid, const OblScene *scene, const OblShape *shape) {
    const OblXY *points = &g_array_index(scene->points, OblXY, shape->first);
    if (shape->radius > 0 && shape->radius < 12) {
        for (int row = -4; row <= 4; row++) {
            OblXY middle = obl_xy_along(points[0], (OblXY){0, 1}, shape->radius * row / 4);
            ink_line(grid, scene, shape, obl_xy_along(middle, (OblXY){1, 0}, -shape->radius),
                     obl_xy_along(middle, (OblXY){1, 0}, shape->radius));
        }
    }
    for (guint i = 1; i < shape->count; i++)
        if (!isnan(points[i - 1].x) && !isnan(points[i].x))
            ink_line(grid, scene, shape, points[i - 1], points[i]);
}

static void sum_up(Grid *grid) {
    for (int row = 0; row < grid->rows; row++) {
        int *cells = grid->cells + row * grid->columns, in_row = 0;
        for (int column = 0; column < grid->columns; column++) {
            in_row += cells[column];
            cells[column] = in_row + (row > 0 ? cells[column - grid->columns] : 0);
        }
    }
}

static int cells_crossed(const Grid *grid, OblRect box) {
    /* Glyphs do not reach the top and bottom of their line. */
    double top = box.y + 2, bottom = box.y + box.height - 2 + CELL,
           right = box.x + box.width + CELL;
    return *cell_at(grid, right, bottom) - *cell_at(grid, box.x, bottom) -
           *cell_at(grid, right, top) + *cell_at(grid, box.x, top);
}

static bool is_free(const OblScene *scene, OblRect box) {
    if (!(box.x >= EDGE && box.y >= EDGE && box.x + box.width <= scene->width - EDGE &&
          box.y + box.height <= scene->height - EDGE))
        return false;
    OblRect padded = {box.x - 2 * CLEARANCE, box.y - CLEARANCE / 2, box.width + 4 * CLEARANCE,
                      box.height + CLEARANCE};
    for (guint i = 0; i < scene->labels->len; i++) {
        const OblFigureLabel *other = &g_array_index(scene->labels, OblFigureLabel, i);
        if (other->placed && obl_rects_overlap(padded, other->box))
            return false;
    }
    for (guint i = 0; i < scene->reserved->len; i++)
        if (obl_rects_overlap(padded, g_array_index(scene->reserved, OblRect, i)))
            return false;
    return true;
}

typedef struct {
    OblRect box;
    OblXY anchor;
    double cost;
} Place;

static double cost_of_straying(OblRect box, OblRect home) {
    static const double COST = 150;
    bool is_inside = box.x >= home.x && box.x + box.width <= home.x + home.width &&
                     box.y >= home.y && box.y + box.height <= home.y + home.height;
    return home.width == 0 || is_inside ? 0 : COST;
}

static OblXY nearest_in_box(OblRect box, OblXY point) {
    return (OblXY){CLAMP(point.x, box.x, box.x + box.width),
                   CLAMP(point.y, box.y, box.y + box.height)};
}

static bool has_leader(const OblScene *scene, Place place, double gap) {
    double distance = obl_xy_distance(place.anchor, nearest_in_box(place.box, place.anchor));
    return distance > LEADER_FROM + gap && distance < scene->width + scene->height;
}

static bool runs_through(OblXY from, OblXY to, OblRect box) {
    int steps = 1 + (int)obl_xy_distance(from, to);
    OblRect padded = {box.x - 1, box.y - 1, box.width + 2, box.height + 2};
    if (!obl_rects_overlap((OblRect){fmin(from.x, to.x), fmin(from.y, to.y), fabs(to.x - from.x),
                                     fabs(to.y - from.y)},
                           padded))
        return false;
    for (int i = 0; i <= steps; i++) {
        OblXY point = obl_xy_between(from, to, (double)i / steps);
        if (obl_rects_overlap((OblRect){point.x, point.y, 0, 0}, padded))
            return true;
    }
    return false;
}

/* Whether its leader would run through a label, or a label's through it. */
static bool tangles(const OblScene *scene, Place place) {
    bool is_led = has_leader(scene, place, 0);
    for (guint i = 0; i < scene->labels->len; i++) {
        const OblFigureLabel *other = &g_array_index(scene->labels, OblFigureLabel, i);
        if (other->placed &&
            ((is_led &&
              runs_through(place.anchor, nearest_in_box(place.box, place.anchor), other->box)) ||
             (other->has_leader && runs_through(other->leader_from, other->leader_to, place.box))))
            return true;
    }
    return false;
}

static void consider(const OblScene *scene, const Grid *grid, Place place, Place *best) {
    if (place.cost >= best->cost)
        return;
    place.box.x = round(place.box.x);
    place.box.y = round(place.box.y);
    int crossed = cells_crossed(grid, place.box);
    place.cost += COST_OF_CELL_CROSSED * crossed;
    if (place.cost < best->cost && !(grid->is_strict && crossed > 0) && is_free(scene, place.box) &&
        !(grid->is_strict && tangles(scene, place)))
        *best = place;
}

static void search_around(const OblScene *scene, const Grid *grid, const OblFigureLabel *label,
                          int anchor_index, Place *best) {
    static const double DISTANCES[] = {5, 9, 14, 24, 36, 52, 72, 100, 140};
    const OblLabelWish *wish = &label->wish;
    OblXY anchor = wish->anchors[anchor_index];
    for (int turn = 0; turn < DIRECTIONS; turn++) {
        OblXY way = obl_xy_at_angle(360.0 * turn / DIRECTIONS);
        /* The point of the box that faces the anchor: a corner, or a side near an axis. */
        OblXY facing = {CLAMP(0.5 - 1.3 * way.x, 0, 1), CLAMP(0.5 - 0.7 * way.y, 0, 1)};
        double side_cost =
            COST_OF_WRONG_SIDE * (1 - (way.x * wish->toward.x + way.y * wish->toward.y));
        for (size_t i = 0; i < (wish->stays_close ? 2 : G_N_ELEMENTS(DISTANCES)); i++) {
            OblXY near = obl_xy_along(anchor, way, DISTANCES[i] + wish->gap);
            OblRect box = label->box;
            box.x = near.x - facing.x * box.width;
            box.y = near.y - facing.y * box.height;
            double cost = DISTANCES[i] + side_cost + COST_OF_LATER_ANCHOR * anchor_index +
                          (DISTANCES[i] > LEADER_FROM ? COST_OF_LEADER : 0) +
                          cost_of_straying(box, wish->home);
            consider(scene, grid, (Place){box, anchor, cost}, best);
        }
    }
}

static void search_everywhere(const OblScene *scene, const Grid *grid, const OblFigureLabel *label,
                              Place *best) {
    OblXY anchor = label->wish.anchors[0];
    for (int y = (int)EDGE; y < scene->height; y += 6) {
        for (int x = (int)EDGE; x < scene->width; x += 8) {
            OblRect box = {x, y, label->box.width, label->box.height};
            consider(scene, grid,
                     (Place){box, anchor, obl_xy_distance(anchor, nearest_in_box(box, anchor))},
                     best);
        }
    }
}

static void place_label(const OblScene *scene, const Grid *grid, OblFigureLabel *label) {
    Place best = {.cost = label->wish.optional ? DEAREST_OPTIONAL : G_MAXDOUBLE};
    for (int i = 0; i < label->wish.n_anchors; i++)
        search_around(scene, grid, label, i, &best);
    if (best.box.width == 0 && !label->wish.optional)
        search_everywhere(scene, grid, label, &best);
    if (best.box.width == 0)
        return;
    label->box = best.box;
    label->placed = true;
    OblXY edge = nearest_in_box(best.box, best.anchor);
    label->has_leader = has_leader(scene, best, label->wish.gap);
    label->leader_from =
        obl_xy_along(best.anchor, obl_xy_direction(best.anchor, edge), 2 + label->wish.gap);
    label->leader_to = obl_xy_along(edge, obl_xy_direction(edge, best.anchor), 2);
}

static void place_waiting(OblScene *scene, const Grid *grid,
                          bool (*is_due)(const OblFigureLabel *label)) {
    for (guint i = 0; i < scene->labels->len; i++) {
        OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (!label->placed && (!is_due || is_due(label)))
            place_label(scene, grid, label);
    }
}

static bool is_needed(const OblFigureLabel *label) {
    return !label->wish.optional;
}

static Grid new_grid(const OblScene *scene) {
    Grid grid = {(int)(scene->width / CELL) + 3, (int)(scene->height / CELL) + 3, NULL};
    grid.cells = g_new0(int, grid.columns *grid.rows);
    for (guint i = 0; i < scene->shapes->len; i++) {
        const OblShape *shape = &g_array_index(scene->shapes, OblShape, i);
        const OblPen *pen = &shape->pen;
        if (!pen->faint && !pen->specks &&
            (pen->width > 0 || (pen->fill == 1 && shape->count <= 3)))
            ink_shape(&grid, scene, shape);
    }
    sum_up(&grid);
    return grid;
}

void obl_scene_place_labels(OblScene *scene) {
    Grid grid = new_grid(scene);
    place_waiting(scene, &grid, NULL);
    g_free(grid.cells);
}

void obl_scene_clear_labels(OblScene *scene) {
    for (guint i = 0; i < scene->labels->len; i++) {
        OblFigureLabel *label = &g_array_index(scene->labels, OblFigureLabel, i);
        if (label->wish.n_anchors > 0)
            label->placed = label->has_leader = false;
    }
    Grid grid = new_grid(scene);
    grid.is_strict = true;
    place_waiting(scene, &grid, is_needed);
    place_waiting(scene, &grid, NULL);
    grid.is_strict = false;
    place_waiting(scene, &grid, is_needed);
    g_free(grid.cells);
}
