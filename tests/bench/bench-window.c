/* The work from a keystroke or a drag to the painted frame in each view, and large lists.
 * With the argument "globe", only turning and zooming the globe; a second one picks among those
 * by a part of the title, for profiling. */
#include "editing.h"
#include "export.h"
#include "globe-view-private.h"
#include "harness.h"
#include "paint.h"
#include "points-view.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>

#define N_FRAMES 200
#define FRAME_MS (1000.0 / 60)

static clockid_t clock_in_use = CLOCK_MONOTONIC;

static double now_ms(void) {
    struct timespec now;
    clock_gettime(clock_in_use, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare(const void *first, const void *second) {
    return (*(const double *)first > *(const double *)second) -
           (*(const double *)first < *(const double *)second);
}

static void report(const char *what, double *times) {
    qsort(times, N_FRAMES, sizeof *times, compare);
    printf("  %-34s median %5.1f ms, 95th percentile %5.1f ms, %.2f frames\n", what,
           times[N_FRAMES / 2], times[N_FRAMES * 95 / 100], times[N_FRAMES * 95 / 100] / FRAME_MS);
}

static double frame_began, frame_took;

static void before_paint(void) {
    frame_began = now_ms();
}

static void after_paint(void) {
    gdk_display_sync(gdk_display_get_default());
    frame_took = now_ms() - frame_began;
}

typedef void (*Deed)(Fixture *fixture, int round);

static void press_key(Fixture *fixture, int round) {
    int position = 4;
    if (round % 2)
        gtk_editable_delete_text(entry(fixture, LATITUDE), 4, 5);
    else
        gtk_editable_insert_text(entry(fixture, LATITUDE), &"123456789"[round % 9], 1, &position);
}

static void drag_point(Fixture *fixture, int round) {
    obl_model_move_over(fixture->model, false, 70 - round * 0.4, -30 + round * 0.2, fixture);
}

static void turn_globe(Fixture *fixture, int round) {
    fixture->window->camera.lon += 1.7;
    gtk_widget_queue_draw(find(find(fixture->window, "OblGlobeView"), "area"));
}

/* In a circle of 150 pixels, so that new ground keeps coming into view. */
static void drag_ground(Fixture *fixture, int round) {
    OblGlobeView *view = find(fixture->window, "OblGlobeView");
    OblGlobeGeometry geometry = obl_globe_view_geometry(view);
    OblAnchor anchor = {.pixel = obl_globe_middle(&geometry)};
    obl_globe_pick(&geometry, obl_xy_along(anchor.pixel, obl_xy_at_angle(round * 3.6), 9.4),
                   &anchor.place);
    view->grab = OBL_GRAB_GLOBE;
    view->dragging = round < N_FRAMES - 1;
    view->pointer = obl_xy_along(anchor.pixel, obl_xy_at_angle(round * 3.6), -150);
    obl_globe_view_set_camera(view, obl_camera_holding(&geometry, anchor, geometry.camera.zoom));
}

/* In and out at the point, by up to a factor of 2.7 either way. */
static void zoom_globe(Fixture *fixture, int round) {
    OblGlobeView *view = find(fixture->window, "OblGlobeView");
    if (round == 0)
        obl_globe_view_hold(view, view->drawn.point);
    obl_globe_view_zoom_to(view, view->from.zoom * exp(sin(round * 0.1)));
}

static void scroll_list(Fixture *fixture, int round) {
    gtk_adjustment_set_value(
        gtk_scrollable_get_vadjustment(find(find(fixture->window, "OblPointTable"), "view")),
        round * 70.0);
}

/* Leaves out the wait for the frame clock's next tick, which no program can shorten. */
static void measure(Fixture *fixture, const char *what, Deed deed) {
    double times[N_FRAMES];
    obl_field_focus(field(fixture, LATITUDE));
    paint(fixture);
    for (int round = 0; round < N_FRAMES; round++) {
        double start = now_ms();
        deed(fixture, round);
        times[round] = now_ms() - start;
        for (frame_took = 0; frame_took == 0;) {
            gdk_frame_clock_request_phase(gtk_widget_get_frame_clock(GTK_WIDGET(fixture->window)),
                                          GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
            g_main_context_iteration(NULL, TRUE);
        }
        times[round] += frame_took;
    }
    report(what, times);
}

static void measure_views(Fixture *fixture) {
    static const char *const VIEWS[] = {"section", "steps", "globe", "check", "points"};
    g_settings_set_string(fixture->settings, "check-position", "49.01124240 8.411255267 182.8984");
    for (size_t i = 0; i < G_N_ELEMENTS(VIEWS); i++) {
        g_autofree char *key = g_strconcat(VIEWS[i], ", keystroke", NULL),
                        *drag = g_strconcat(VIEWS[i], ", dragging the point", NULL);
        activate(fixture->window, "win.example::worked-example");
        activate(fixture->window, "win.example::none");
        obl_window_show_view(fixture->window, VIEWS[i]);
        measure(fixture, key, press_key);
        if (i == 0 || i == 2)
            measure(fixture, drag, drag_point);
        if (i == 2)
            measure(fixture, "globe, turning", turn_globe);
    }
}

static void measure_zooms(Fixture *fixture, const char *picked) {
    static const double ZOOMS[] = {1, 2.5, 6, 20, 100, 3e3, 1e6};
    activate(fixture->window, "win.example::worked-example");
    activate(fixture->window, "win.example::none");
    obl_window_show_view(fixture->window, "globe");
    OblGeodetic point = obl_model_get_solution(fixture->model)->geodetic;
    printf("The globe at each zoom, in processor time\n");
    clock_in_use = CLOCK_PROCESS_CPUTIME_ID;
    for (size_t i = 0; i < 4 * G_N_ELEMENTS(ZOOMS); i++) {
        bool with_geoid = i >= 2 * G_N_ELEMENTS(ZOOMS);
        double zoom = ZOOMS[i / 2 % G_N_ELEMENTS(ZOOMS)];
        g_autofree char *what = g_strdup_printf("%s at %g%s", i % 2 ? "zooming" : "turning", zoom,
                                                with_geoid ? ", geoid" : "");
        if (!strstr(what, picked))
            continue;
        g_settings_set_boolean(fixture->settings, "show-geoid", with_geoid);
        obl_globe_view_set_camera(find(fixture->window, "OblGlobeView"),
                                  (OblCamera){point.lat, point.lon, zoom, point.h});
        measure(fixture, what, i % 2 ? zoom_globe : drag_ground);
    }
    clock_in_use = CLOCK_MONOTONIC;
    g_settings_set_boolean(fixture->settings, "show-geoid", false);
    fixture->window->camera = obl_camera_facing(point);
}

static void measure_grid(Fixture *fixture) {
    activate(fixture->window, "win.example::worked-example");
    activate(fixture->window, "win.example::none");
    obl_window_show_view(fixture->window, "section");
    obl_model_set_grid(fixture->model, obl_grid_find("EPSG:25832", NULL), NULL);
    activate(fixture->window, "win.grid-height::sea-level");
    measure(fixture, "section and Grid pane, keystroke", press_key);
    obl_model_set_grid(fixture->model, NULL, NULL);
}

static void measure_globe_alone(void) {
    OblSolution solution = solve_on_wgs84(obl_position_from_ecef(EXAMPLE_ECEF));
    cairo_surface_t *surface =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT);
    cairo_t *cr = cairo_create(surface);
    double times[N_FRAMES];
    for (int round = 0; round < N_FRAMES; round++) {
        double start = now_ms();
        g_autoptr(OblScene) scene = obl_globe_page(
            &solution,
            &(OblGlobeOptions){
                OBL_DEFAULT_FLATTENING, OBL_FORMAT_DEFAULTS, {25, round * 1.8, 1}, true},
            OBL_EXPORT_WIDTH, OBL_EXPORT_HEIGHT);
        obl_set_ink(cr, &(OblLook){0}, OBL_INK_PAPER, 1);
        cairo_paint(cr);
        obl_scene_paint(scene, cr, &(OblLook){0});
        times[round] = now_ms() - start;
    }
    report("globe alone at 900 x 650", times);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void measure_list(Fixture *fixture, int count) {
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autofree char *path = scratch_path("points.csv");
    FILE *file = fopen(path, "w");
    fputs("name,lat,lon,h\n", file);
    for (int i = 0; i < count; i++) {
        OblGeodetic point = random_geodetic(rand, 0, 3000);
        fprintf(file, "P%d,%.9f,%.9f,%.4f\n", i, point.lat, point.lon, point.h);
    }
    fclose(file);

    OblPointsView *view = OBL_POINTS_VIEW(obl_window_show_view(fixture->window, "points"));
    double start = now_ms(), longest = 0;
    obl_points_view_open(view, path);
    while (obl_points_view_is_busy(view)) {
        double before = now_ms();
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(1000);
        longest = MAX(longest, now_ms() - before);
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%d points: open in %.2f s, the window stands for %.0f ms at most, %ld MB in all\n",
           count, (now_ms() - start) / 1000, longest, usage.ru_maxrss / 1024);
    measure(fixture, "points, scrolling", scroll_list);
    measure(fixture, "points, keystroke", press_key);
    obl_window_show_view(fixture->window, "globe");
    measure(fixture, "globe, turning", turn_globe);
}

static gboolean set_flag(gpointer flag) {
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

static void rest(guint seconds) {
    bool done = false;
    g_timeout_add(seconds * 1000, set_flag, &done);
    while (!done)
        g_main_context_iteration(NULL, TRUE);
}

static void measure_idle(Fixture *fixture) {
    gtk_widget_grab_focus(find(obl_window_show_view(fixture->window, "section"), "area"));
    rest(3);
    clock_t start = clock();
    rest(3);
    printf("Idle for 3 s: %.1f ms of processor time\n",
           (double)(clock() - start) * 1000 / CLOCKS_PER_SEC);
}

int main(int argc, char **argv) {
    Fixture fixture;
    start_window_tests(&argc, &argv);
    g_log_set_default_handler(g_log_default_handler, NULL);
    open_window(&fixture, NULL);
    GdkFrameClock *frames = gtk_widget_get_frame_clock(GTK_WIDGET(fixture.window));
    g_signal_connect(frames, "before-paint", before_paint, NULL);
    g_signal_connect(frames, "after-paint", after_paint, NULL);
    printf("From the event to the painted frame, at 1280 x 720 with software rendering\n");
    if (argc > 1 && g_str_equal(argv[1], "globe")) {
        measure_zooms(&fixture, argc > 2 ? argv[2] : "");
        return 0;
    }
    measure_grid(&fixture);
    measure_views(&fixture);
    measure_globe_alone();
    measure_zooms(&fixture, "");
    measure_idle(&fixture);
    measure_list(&fixture, 100000);
    measure_list(&fixture, 1000000);
    return 0;
}
