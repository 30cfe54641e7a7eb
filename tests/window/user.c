#include "user.h"

#include "ui/application.h"

#include <cairo-xlib.h>
#include <gdk/x11/gdkx.h>
#include <stdio.h>

MainWindow *window;

static GtkApplication *application;

void user_init(int *argc, char ***argv) {
  g_autofree char *display = g_strdup(g_getenv("DISPLAY"));
  if (!display || g_strcmp0(g_get_home_dir(), g_getenv("XDG_RUNTIME_DIR")) != 0)
    g_error("run this through tests/window/on-display");
  support_init(argc, argv);
  g_setenv("DISPLAY", display, TRUE);
  g_autofree char *schemas = g_test_build_filename(G_TEST_BUILT, "..", "data", NULL);
  g_setenv("GSETTINGS_SCHEMA_DIR", schemas, TRUE);
  application = application_new();
  g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
  g_object_set(gtk_settings_get_default(), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
               FALSE, NULL);
}

static void note_time_up(gpointer is_up) {
  *(gboolean *)is_up = TRUE;
}

void pass_time(int milliseconds) {
  gboolean is_up = FALSE;
  g_timeout_add_once(milliseconds, note_time_up, &is_up);
  while (!is_up)
    g_main_context_iteration(NULL, TRUE);
}

void keep_waiting(gint64 began, const char *what) {
  pass_time(5);
  if (g_get_monotonic_time() - began < (gint64)40 * G_USEC_PER_SEC)
    return;
  if (window) {
    g_autoptr(cairo_surface_t) surface = screenshot(GTK_WIDGET(window));
    cairo_surface_write_to_png(surface, "failure.png");
  }
  g_error("waited in vain, in %s, for %s", g_get_current_dir(), what);
}

static void note_painted(gboolean *is_painted) {
  *is_painted = TRUE;
}

/* Until the input so far is handled, and what it changed is laid out and on the display. */
static void settle(void) {
  gdk_display_sync(gdk_display_get_default());
  for (int round = 0; round < 2 && window; round++) {
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(GTK_WIDGET(window)));
    gboolean is_painted = FALSE;
    const gulong handler =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(note_painted), &is_painted);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
    WAIT_FOR(is_painted || !window);
    if (g_signal_handler_is_connected(clock, handler))
      g_signal_handler_disconnect(clock, handler);
  }
}

static void forget_window(void) {
  window = NULL;
}

void open_window(const char *settings) {
  g_autoptr(Scene) first = settings ? scene_new(NULL) : NULL;
  if (first)
    scene_set_all(first, settings);
  xdotool("mousemove 0 0");
  window = main_window_new(application, first, NULL);
  g_signal_connect(window, "unrealize", forget_window, NULL);
  gtk_window_set_default_size(GTK_WINDOW(window), 1024, 720);
  gtk_window_present(GTK_WINDOW(window));
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(window)) && frame());
  settle();
}

static gboolean has_thread(const char *name) {
  g_autofree char *names = shell_output("cat /proc/%d/task/*/comm 2>&1 || true", getpid());
  return strstr(names, name) != NULL;
}

void close_window(void) {
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(window)));
  xdotool("key ctrl+w");
  WAIT_FOR(!window && !has_thread("driver"));
  pass_time(50);
}

void close_last_window(void) {
  close_window();
  shell("rm -rf ~/.local/state/stipple ~/.local/share/stipple");
}

const WindowParts *parts(void) {
  return main_window_parts(window);
}

Document *document(void) {
  return parts()->context.document;
}

GtkWidget *area(void) {
  return canvas_widget(parts()->canvas);
}

const Density *density_of(const Picture *picture) {
  g_assert_true(scene_has(picture->scene, TRAIT_POINTS));
  return ((const PointPicture *)picture)->density;
}

const Tiles *tiles_of(const Picture *picture) {
  g_assert_true(renderer_of(picture->scene) == &tile_renderer);
  return &((const TilePicture *)picture)->tiles;
}

const Scene *scene(void) {
  return document_scene(document());
}

const Frame *frame(void) {
  return player_frame(parts()->player);
}

Frame *hold_frame(const Frame *frame) {
  return frame_ref((Frame *)frame);
}

double value_of(const char *key) {
  g_assert_cmpint(scene_find(scene(), key), >=, 0);
  return scene()->values[scene_find(scene(), key)].number;
}

gboolean shows(const char *settings) {
  g_autoptr(Scene) expected = scene_copy(scene()), sent = player_scene(parts()->player);
  g_auto(GStrv) pairs = g_strsplit(settings, "|", -1);
  for (char **pair = pairs; *pair; pair++) {
    g_auto(GStrv) parts = g_strsplit(*pair, "=", 2);
    if (!scene_set(expected, parts[0], parts[1], NULL) || !scene_equal(expected, scene()))
      return FALSE;
  }
  return frame() && sent && scene_equal(frame()->scene, sent);
}

gboolean is_finished(void) {
  return shows("") && frame()->state == LIVE_DONE;
}

/* NOLINTNEXTLINE(misc-no-recursion): widgets are a tree */
static GtkWidget *search(GtkWidget *widget, const char *name) {
  if (!gtk_widget_get_mapped(widget))
    return NULL;
  if (strcmp(gtk_widget_get_name(widget), name) == 0)
    return widget;
  GtkWidget *found = NULL;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child && !found;
       child = gtk_widget_get_next_sibling(child))
    found = search(child, name);
  return found;
}

GtkWidget *lookup(const char *name) {
  GListModel *windows = gtk_window_get_toplevels();
  GtkWidget *found = NULL;
  for (guint i = g_list_model_get_n_items(windows); !found && i-- > 0;) {
    g_autoptr(GtkWidget) each = g_list_model_get_item(windows, i);
    found = search(each, name);
  }
  return found;
}

GtkWidget *find(const char *name) {
  for (const gint64 began = g_get_monotonic_time();
       !lookup(name) || gtk_widget_get_allocated_width(lookup(name)) == 0;)
    keep_waiting(began, name);
  return lookup(name);
}

gboolean says(const char *name, const char *words) {
  GtkWidget *widget = lookup(name);
  return widget && strstr(GTK_IS_LABEL(widget) ? gtk_label_get_text(GTK_LABEL(widget))
                                               : gtk_editable_get_text(GTK_EDITABLE(widget)),
                          words);
}

void xdotool(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *command = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  shell("xdotool %s", command);
  settle();
}

static Window xid_of(GtkWidget *widget) {
  return gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget)));
}

/* In the pixels of its X window. */
static Point place_of(GtkWidget *widget, Point at) {
  GtkNative *native = gtk_widget_get_native(widget);
  Point origin;
  gtk_native_get_surface_transform(native, &origin.x, &origin.y);
  g_assert_true(
      gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), at.x, at.y, &at.x, &at.y));
  const int scale = gtk_widget_get_scale_factor(widget);
  return (Point){(origin.x + at.x) * scale, (origin.y + at.y) * scale};
}

void point_at(GtkWidget *widget, Point at) {
  at = place_of(widget, at);
  xdotool("mousemove --window %lu %ld %ld", xid_of(widget), lround(at.x), lround(at.y));
}

void hover(const char *name, double x, double y) {
  GtkWidget *widget = find(name), *scroller = gtk_widget_get_ancestor(widget, GTK_TYPE_VIEWPORT);
  settle();
  if (scroller && gtk_widget_get_native(scroller) == gtk_widget_get_native(widget)) {
    GtkAdjustment *place = gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(scroller));
    double top = 0;
    gtk_widget_translate_coordinates(widget, scroller, 0, 0, NULL, &top);
    top += gtk_adjustment_get_value(place);
    gtk_adjustment_clamp_page(place, top - 10, top + gtk_widget_get_height(widget) + 10);
    settle();
  }
  point_at(widget, (Point){x * gtk_widget_get_width(widget), y * gtk_widget_get_height(widget)});
}

void click(const char *name) {
  WAIT_FOR(gtk_widget_is_sensitive(find(name)) &&
           gtk_window_is_active(GTK_WINDOW(gtk_widget_get_root(find(name)))));
  hover(name, 0.5, 0.5);
  /* After a popover, GTK can miss a pointer that only jumps. */
  xdotool("mousemove_relative 1 0 click --delay 0 1");
}

void click_canvas(Point at, int times) {
  enum { DOUBLE_CLICK_MILLISECONDS = 400 };
  pass_time(DOUBLE_CLICK_MILLISECONDS);
  point_at(area(), at);
  xdotool("click --repeat %d --delay 30 1", times);
}

void drag_canvas(Point from, Point to) {
  drag_in(area(), from, to);
}

void drag_in(GtkWidget *widget, Point from, Point to) {
  enum { STEPS = 4 };
  point_at(widget, from);
  xdotool("mousedown 1");
  for (int i = 1; i <= STEPS; i++)
    point_at(widget,
             (Point){from.x + (to.x - from.x) * i / STEPS, from.y + (to.y - from.y) * i / STEPS});
  xdotool("mouseup 1");
}

static void type_line(const char *text) {
  g_autofree char *quoted = g_shell_quote(text);
  xdotool("key ctrl+a type --delay 1 -- %s", quoted);
  xdotool("key Return");
}

void type_into(const char *name, const char *text) {
  click(name);
  type_line(text);
}

void choose(const char *name, guint position) {
  click(name);
  find("GtkListView");
  /* A row under the pointer would take the selection from the keys. */
  xdotool("mousemove 0 0");
  pass_time(100);
  xdotool("key Home");
  for (guint i = 0; i < position; i++)
    xdotool("key Down");
  xdotool("key Return");
  WAIT_FOR(!lookup("GtkListView"));
}

void choose_system(const char *name) {
  click("system");
  click(name);
  WAIT_FOR(!lookup(name));
}

void answer_file_dialog(const char *path) {
  GtkWidget *dialog = find("GtkFileChooserDialog");
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(dialog)));
  if (!lookup("GtkFileChooserEntry"))
    xdotool("key ctrl+l");
  /* Typing would race with the entry's completion. */
  gtk_editable_set_text(GTK_EDITABLE(find("GtkFileChooserEntry")), absolute);
  WAIT_FOR(gtk_widget_is_sensitive(gtk_window_get_default_widget(GTK_WINDOW(dialog))));
  pass_time(300);
  xdotool("key Return");
}

void resize_window(int width, int height) {
  const int before = gtk_widget_get_width(area());
  xdotool("windowsize %lu %d %d", xid_of(GTK_WIDGET(window)), width, height);
  WAIT_FOR(gtk_widget_get_width(area()) != before && shows(""));
}

Point pixel_of(Point world) {
  const Viewport viewport = canvas_viewport(parts()->canvas);
  const Camera camera = viewport_camera(&viewport);
  return camera_to_pixel(&camera, world);
}

static cairo_surface_t *copy_of_window(Window xid, Point origin, int width, int height) {
  Display *display = gdk_x11_display_get_xdisplay(gdk_display_get_default());
  XWindowAttributes attributes;
  XGetWindowAttributes(display, xid, &attributes);
  g_autoptr(cairo_surface_t) screen = cairo_xlib_surface_create(
      display, xid, attributes.visual, attributes.width, attributes.height);
  cairo_surface_t *copy = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  g_autoptr(cairo_t) cr = cairo_create(copy);
  cairo_set_source_surface(cr, screen, -origin.x, -origin.y);
  cairo_paint(cr);
  cairo_surface_flush(copy);
  return copy;
}

cairo_surface_t *screenshot(GtkWidget *widget) {
  const int scale = gtk_widget_get_scale_factor(widget);
  return copy_of_window(xid_of(widget), place_of(widget, (Point){0, 0}),
                        gtk_widget_get_width(widget) * scale,
                        gtk_widget_get_height(widget) * scale);
}

cairo_surface_t *screenshot_of_screen(void) {
  Screen *screen = DefaultScreenOfDisplay(gdk_x11_display_get_xdisplay(gdk_display_get_default()));
  return copy_of_window(RootWindowOfScreen(screen), (Point){0, 0}, WidthOfScreen(screen),
                        HeightOfScreen(screen));
}

guint32 color_seen(cairo_surface_t *surface, Point at) {
  return surface_row(surface, (int)at.y)[(int)at.x] & 0xffffff;
}

static double share_beyond(cairo_surface_t *surface, cairo_surface_t *other, int tolerance) {
  const int width = cairo_image_surface_get_width(surface),
            height = cairo_image_surface_get_height(surface);
  g_assert_true(!other || (cairo_image_surface_get_width(other) == width &&
                           cairo_image_surface_get_height(other) == height));
  int differing = 0;
  for (int y = 0; y < height; y++) {
    const guint32 *row = surface_row(surface, y),
                  *against = surface_row(other ? other : surface, other ? y : 0);
    for (int x = 0; x < width; x++) {
      int distance = 0;
      for (int shift = 0; shift < 24; shift += 8)
        distance += abs((guint8)(row[x] >> shift) - (guint8)(against[other ? x : 0] >> shift));
      differing += distance > tolerance;
    }
  }
  return (double)differing / width / height;
}

double inked_share(cairo_surface_t *surface) {
  return share_beyond(surface, NULL, 24);
}

double differing_share(cairo_surface_t *surface, cairo_surface_t *other) {
  return share_beyond(surface, other, 24);
}

void assert_picture_is_true(void) {
  g_assert_true(source_save_scene(frame()->picture->scene, "shown.stipple", NULL));
  shell("stipple render shown.stipple -o shown.png");
  g_autoptr(cairo_surface_t) expected = read_png("shown.png");
  g_assert_cmpfloat(inked_share(expected), >, 0);
  g_assert_cmpfloat(share_beyond(frame()->surface, expected, 0), ==, 0);
}

void run_beside(const char *command) {
  g_autoptr(GSubprocess) process =
      g_subprocess_new(G_SUBPROCESS_FLAGS_STDERR_SILENCE | G_SUBPROCESS_FLAGS_INHERIT_FDS, NULL,
                       "sh", "-c", command, NULL);
  WAIT_FOR(!g_subprocess_get_identifier(process));
  g_assert_true(g_subprocess_wait_check(process, NULL, NULL));
  pass_time(200);
}

void drop_file(const char *path) {
  g_autoptr(Scene) before = scene_copy(scene());
  GtkWidget *icon = g_object_new(GTK_TYPE_LABEL, "label", "file", "name", "icon", NULL);
  GtkWindow *folder = g_object_new(GTK_TYPE_WINDOW, "child", icon, "default-width", 60, NULL);
  g_autofree char *absolute = g_canonicalize_filename(path, NULL);
  g_autofree char *uri = g_filename_to_uri(absolute, NULL, NULL);
  g_autoptr(GBytes) list = g_bytes_new_take(g_strconcat(uri, "\r\n", NULL), strlen(uri) + 2);
  g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("text/uri-list", list);
  gtk_widget_add_controller(icon, g_object_new(GTK_TYPE_DRAG_SOURCE, "content", content, NULL));
  gtk_window_present(folder);
  WAIT_FOR(gtk_window_is_active(folder));
  hover("icon", 0.5, 0.5);
  xdotool("mousedown 1");
  for (int i = 0; i < 6; i++) {
    pass_time(60);
    point_at(area(), (Point){560 + 5 * i, 500});
  }
  xdotool("mouseup 1");
  WAIT_FOR(!scene_equal(scene(), before));
  gtk_window_destroy(folder);
}

gboolean file_has(const char *path, const char *words) {
  g_autofree char *text = NULL;
  pass_time(50);
  return g_file_get_contents(path, &text, NULL, NULL) && strstr(text, words);
}

void play_viewer(const char *types) {
  g_autoptr(GAppInfo) viewer = g_app_info_create_from_commandline(
      "sh -c 'echo \"$0\" >>~/opened'", "Viewer", G_APP_INFO_CREATE_NONE, NULL);
  g_auto(GStrv) each = g_strsplit(types, " ", -1);
  for (char **type = each; *type; type++)
    g_assert_true(g_app_info_set_as_default_for_type(viewer, *type, NULL));
}
