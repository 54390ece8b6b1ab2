/* The real window, in the test's own process. */
#pragma once

#include "support.h"
#include "window-private.h"

typedef struct {
    OblWindow *window;
    OblModel *model;
    GSettings *settings;
} Fixture;

void start_window_tests(int *argc, char ***argv);

/* Closing checks that the window, its model and each of Oblate's widgets are freed, and waits
 * for the work in the background. */
void open_window(Fixture *fixture, gconstpointer unused);
void close_window(Fixture *fixture, gconstpointer unused);

typedef void (*WindowTest)(Fixture *fixture, gconstpointer unused);
#define add_window_test(path, test) g_test_add(path, Fixture, NULL, open_window, test, close_window)

/* Waits until a frame has been painted. */
void paint(Fixture *fixture);

/* By its id in a template, or by the name of its type. NULL if there is none. */
gpointer find(gpointer root, const char *name);

/* The first that is open, by the name of its type; or NULL. */
GtkWindow *window_of_type(const char *name);

/* The open chooser of grids, or NULL. */
GtkWindow *grid_dialog(void);

/* The pane's fields are 0 to 8, the origin's 9 to 11, and the grid's follow. */
enum { X, Y, Z, LATITUDE, LONGITUDE, HEIGHT, EAST, NORTH, UP, ORIGIN_LATITUDE, N_FIELDS = 12 };
enum { EASTING = N_FIELDS, NORTHING, GRID_HEIGHT };
OblField *field(Fixture *fixture, int index);
GtkEditable *entry(Fixture *fixture, int index);
const char *text_of(Fixture *fixture, int index);

/* Replaces the text a character at a time, with the focus in the field. */
void type(Fixture *fixture, int index, const char *text);

/* `action` is as in "win.view::steps". */
void activate(gpointer widget, const char *action);

/* The text of all labels that are shown under `root`, a line each, for g_free(). */
char *shown_text(gpointer root);
bool shows(gpointer root, const char *part);

/* Runs xdotool while the window goes on, and waits for it. */
void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);
