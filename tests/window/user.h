/* Works the real window as a user would, with X input from xdotool. The window is in the test's own
 * process, so that what it shows can be checked. Any GTK warning fails the test. */
#pragma once

#include "../files/support.h"
#include "render/points/points.h"
#include "render/tiles/tiles.h"
#include "ui/window.h"

void user_init(int *argc, char ***argv);

/* The window that the test works on. */
extern MainWindow *window;

/* `settings` is "key=value|key=value", or NULL to start as a user does. Waits for a first frame. */
void open_window(const char *settings);

/* Waits until all is on disk. The test's last window also takes the home folder's files along. */
void close_window(void);
void close_last_window(void);

#define WAIT_FOR(condition)                                                                        \
  for (const gint64 began_ = g_get_monotonic_time(); !(condition);)                                \
  keep_waiting(began_, G_STRLOC ": " #condition)

void keep_waiting(gint64 began, const char *what);
void pass_time(int milliseconds);

const WindowParts *parts(void);
Document *document(void);
GtkWidget *area(void);

/* These last only until the window next runs, as it may in any wait, find() included. */
const Scene *scene(void);
const Frame *frame(void);

/* For keeping a frame longer. */
Frame *hold_frame(const Frame *frame);

const Density *density_of(const Picture *picture);
const Tiles *tiles_of(const Picture *picture);
double value_of(const char *key);

/* Whether the scene has these values, and the canvas a frame of it. */
gboolean shows(const char *settings);
gboolean is_finished(void);

/* A widget on screen by its name, in any window; find() waits for it. */
GtkWidget *lookup(const char *name);
GtkWidget *find(const char *name);
gboolean says(const char *name, const char *words);

void xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* `at` is in the widget's coordinates. */
void point_at(GtkWidget *widget, Point at);

/* Scrolls the widget into sight, and points at a place given as shares of its size. */
void hover(const char *name, double x, double y);
void click(const char *name);
void click_canvas(Point at, int times);
void drag_canvas(Point from, Point to);
void drag_in(GtkWidget *widget, Point from, Point to);
void type_into(const char *name, const char *text);
void choose(const char *name, guint position);
void choose_system(const char *name);
void answer_file_dialog(const char *path);
void resize_window(int width, int height);

/* From a window of its own, as from a file manager. */
void drop_file(const char *path);

/* From now on, the desktop opens files of these types by adding their paths to the file ~/opened.
 */
void play_viewer(const char *types);

gboolean file_has(const char *path, const char *words);

/* Runs a shell command, while the window goes on serving the clipboard. */
void run_beside(const char *command);

Point pixel_of(Point world);

/* What is on the X display where the widget is. */
cairo_surface_t *screenshot(GtkWidget *widget);

/* All of the display, with the windows of other processes. */
cairo_surface_t *screenshot_of_screen(void);

/* 0xRRGGBB */
guint32 color_seen(cairo_surface_t *surface, Point at);

/* The share of the pixels that differ clearly from the top left one, or from those of `other`. */
double inked_share(cairo_surface_t *surface);
double differing_share(cairo_surface_t *surface, cairo_surface_t *other);

/* The command line's picture of the canvas's scene has exactly the canvas's pixels. */
void assert_picture_is_true(void);
