/* The geoid's undulation as colours on the ground, with their legend. */
#include "globe-parts.h"

#include "degrees.h"
#include "display-numbers.h"
#include "labels.h"
#include "local-view.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_CELLS 4500
#define NODES_TO_A_DEGREE 128 /* on the finest lattice, which is finer than a minute of arc */
#define N_STRIDES 9
#define COARSEST (1 << (N_STRIDES - 1)) /* of those between nodes */
#define KEPT_ROWS 256
#define KEPT_COLUMNS 512
#define RAMP_HEIGHT 9.0
#define RAMP_PIECES 32

typedef struct {
    guint32 key; /* 0 while it is unused */
    float metres;
} Node;

/* PROJ is too slow to ask for every cell of every frame, so its answers are kept: for each stride
 * in a table that wraps round, where neighbours on the ground are neighbours in memory. */
static Node *kept_nodes(const OblGeoid *geoid, int stride) {
    static Node *kept[N_STRIDES];
    static const OblGeoid *kept_for;
    for (int i = 0; i < N_STRIDES && geoid != kept_for; i++)
        g_clear_pointer(&kept[i], g_free);
    kept_for = geoid;
    Node **nodes = &kept[g_bit_nth_lsf((gulong)stride, -1)];
    if (!*nodes)
        *nodes = g_new0(Node, (gsize)KEPT_ROWS * KEPT_COLUMNS);
    return *nodes;
}

typedef struct {
    const OblGeoid *geoid;
    int stride;
    Node *kept;
    int row, column, across; /* of the mesh last used */
    double corners[4];
} Sampler;

static double node_value(const Sampler *sampler, int row, int column, int across) {
    Node *node = &sampler->kept[row / sampler->stride % KEPT_ROWS * KEPT_COLUMNS +
                                column / across % KEPT_COLUMNS];
    guint32 key = (guint32)row * (361 * NODES_TO_A_DEGREE) + (guint32)column + 1;
    if (node->key != key) {
        double metres;
        bool is_known = obl_geoid_at(sampler->geoid, (double)row / NODES_TO_A_DEGREE - 90,
                                     (double)column / NODES_TO_A_DEGREE - 180, &metres, NULL);
        *node = (Node){key, is_known ? (float)metres : NAN};
    }
    return (double)node->metres;
}

static double sample(Sampler *sampler, OblEcef normal) {
    double from_axis = sqrt(normal.x * normal.x + normal.y * normal.y);
    double y = (atan2(normal.z, from_axis) * OBL_DEGREES_PER_RADIAN + 90) * NODES_TO_A_DEGREE,
           x = (atan2(normal.y, normal.x) * OBL_DEGREES_PER_RADIAN + 180) * NODES_TO_A_DEGREE;
    int up = sampler->stride, across = up;
    while (across < 4 * COARSEST && across * from_axis < 0.3 * up * fabs(normal.z))
        across *= 2;
    int row = MIN((int)y, 180 * NODES_TO_A_DEGREE - 1) / up * up,
        column = MIN((int)x, 360 * NODES_TO_A_DEGREE - 1) / across * across;
    if (row != sampler->row || column != sampler->column || across != sampler->across) {
        bool is_next =
            row == sampler->row && across == sampler->across && column == sampler->column + across;
        for (int i = 0; i < 4; i++)
            sampler->corners[i] =
                is_next && i % 2 == 0
                    ? sampler->corners[i + 1]
                    : node_value(sampler, row + i / 2 * up, column + i % 2 * across, across);
        sampler->row = row;
        sampler->column = column;
        sampler->across = across;
    }
    const double *corner = sampler->corners;
    double east = (x - column) / across, north = (y - row) / up;
    return (corner[0] + (corner[1] - corner[0]) * east) * (1 - north) +
           (corner[2] + (corner[3] - corner[2]) * east) * north;
}

/* Fills the scene's shading with metres, and gives their range, which is empty if there are none.
 */
static void sample_view(const OblGlobe *globe, double *low, double *high) {
    const OblProjection *projection = &globe->at.projection;
    double cell = fmax(ceil(sqrt(globe->view.width * globe->view.height / MOST_CELLS)), 4);
    OblShading *shading = obl_scene_shade(globe->scene, globe->view, cell);
    Sampler sampler = {globe->options->geoid, 1};
    double wanted = cell / projection->scale * OBL_DEGREES_PER_RADIAN * NODES_TO_A_DEGREE;
    while (sampler.stride < COARSEST && sampler.stride < wanted)
        sampler.stride *= 2;
    sampler.kept = kept_nodes(sampler.geoid, sampler.stride);
    *low = INFINITY;
    *high = -INFINITY;
    for (int row = 0; row < shading->rows; row++) {
        for (int column = 0; column < shading->columns; column++) {
            OblEcef normal;
            /* Cells just beyond the limb take its colour, so that the edge stays clean. */
            double metres =
                obl_normal_at(projection, (OblXY){(column + 0.5) * cell, (row + 0.5) * cell},
                              2 * cell, &normal)
                    ? sample(&sampler, normal)
                    : (double)NAN;
            shading->tones[row * shading->columns + column] = (float)metres;
            *low = metres < *low ? metres : *low;
            *high = metres > *high ? metres : *high;
        }
    }
}

/* Returns the legend's card, at the bottom right. */
static OblRect add_heading(const OblGlobe *globe, const char *text, double room_below) {
    double width = globe->small ? 158 : 210;
    OblXY corner = {globe->view.width - OBL_GLOBE_MARGIN - width,
                    globe->view.height - (globe->at.camera.zoom < 2 ? 6 : 26) - room_below};
    OblRect heading = obl_scene_text(globe->scene, OBL_INK_TEXT, corner, (OblXY){0, 1}, width,
                                     "<small>%s</small>", text);
    OblRect card = {corner.x - 7, heading.y - 4, width + 14, heading.height + room_below + 7};
    return card;
}

OblRect obl_add_geoid(const OblGlobe *globe) {
    static const double LEAST_SPAN = 0.3; /* metres */
    const OblGeoid *geoid = globe->options->geoid;
    if (!geoid && globe->solution->ellipsoid.body != OBL_BODY_EARTH)
        return add_heading(globe, _("EGM96 is a geoid of the Earth only"), 0);
    double low, high;
    g_autoptr(GError) error = NULL;
    if (!obl_geoid_at(geoid, 0, 0, &low, &error) &&
        !g_error_matches(error, OBL_SYSTEM_ERROR, OBL_SYSTEM_ERROR_OUTSIDE))
        return add_heading(globe, error->message, 0);
    sample_view(globe, &low, &high);
    if (low > high) {
        g_autofree char *text =
            g_strdup_printf(_("The geoid %s has no value in this view"), obl_geoid_name(geoid));
        g_clear_pointer(&globe->scene->shading.tones, g_free);
        return add_heading(globe, text, 0);
    }
    /* From orbit, colours keep their meaning while the globe turns. Closer, they span the view. */
    double padding = fmax(LEAST_SPAN - (high - low), 0) / 2;
    low -= padding;
    high += padding;
    double step = obl_round_length((high - low) / 2.5);
    bool is_global = !geoid && globe->at.camera.zoom < 2.5;
    low = is_global ? -110 : floor(low / step) * step;
    high = is_global ? 110 : ceil(high / step) * step;
    OblShading *shading = &globe->scene->shading;
    for (int i = 0; i < shading->rows * shading->columns; i++)
        shading->tones[i] = (float)(((double)shading->tones[i] - low) / (high - low));

    g_autofree char *heading = geoid
                                   ? g_strdup_printf(_("Geoid %s above the ellipsoid"), geoid->name)
                                   : g_strdup(_("Geoid EGM96 above WGS\u00a084"));
    OblRect card = add_heading(globe, heading, RAMP_HEIGHT + 22);
    for (int i = 0; i <= 2; i++)
        obl_scene_text(globe->scene, OBL_INK_TEXT,
                       (OblXY){card.x + 7 + (card.width - 14) * i / 2, card.y + card.height - 3},
                       (OblXY){i / 2.0, 1}, 0, "<span size='75%%'>%s%s</span>",
                       obl_prose_trimmed(low + (high - low) * i / 2, 2).text,
                       i == 2 ? "\u00a0m" : "");
    return card;
}

void obl_add_geoid_ramp(const OblGlobe *globe, OblRect card) {
    obl_scene_card(globe->scene, card);
    double left = round(card.x + 7), width = card.width - 14,
           top = round(card.y + card.height - 22 - RAMP_HEIGHT);
    for (int i = 0; i < RAMP_PIECES && globe->scene->shading.tones; i++) {
        double from = round(width * i / RAMP_PIECES), to = round(width * (i + 1) / RAMP_PIECES);
        obl_scene_rect(globe->scene,
                       (OblPen){OBL_INK_RAMP, .fill = 1, .tone = (i + 0.5) / RAMP_PIECES},
                       (OblRect){left + from, top, to - from, RAMP_HEIGHT});
    }
    for (int i = 0; i <= 2 && globe->scene->shading.tones; i++) {
        double x = left + round((width - 1) * i / 2) + 0.5;
        obl_scene_line(globe->scene, (OblPen){OBL_INK_TEXT, 1}, (OblXY){x, top},
                       (OblXY){x, top + RAMP_HEIGHT + 3});
    }
}
