/* The sidebar, the full screen, the export's panel, and the name of the work. */
#include "user.h"

#include "editing/page-setup.h"
#include "jobs/kept.h"

static Bounds bounds_in_window(GtkWidget *widget) {
  graphene_rect_t box;
  g_assert_true(gtk_widget_compute_bounds(widget, GTK_WIDGET(window), &box));
  return (Bounds){.left = box.origin.x,
                  .right = box.origin.x + box.size.width,
                  .top = box.origin.y,
                  .bottom = box.origin.y + box.size.height};
}

/* NOLINTNEXTLINE(misc-no-recursion): widgets are a tree */
static int check_column(GtkWidget *widget, double left) {
  int rows = gtk_widget_has_css_class(widget, "labeled");
  if (!gtk_widget_get_mapped(widget))
    return 0;
  if (rows)
    g_assert_cmpfloat(
        bounds_in_window(gtk_widget_get_next_sibling(gtk_widget_get_first_child(widget))).left, ==,
        left);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child;
       child = gtk_widget_get_next_sibling(child))
    rows += check_column(child, left);
  return rows;
}

static void test_pages(void) {
  static const char *const pages[][2] = {
      {"figure-tab", "more-system"}, {"look-tab", "more-look"}, {"view-tab"}};
  open_window("iterations=1000");
  resize_window(1000, 600);
  const double left = bounds_in_window(find("pace-slider")).left,
               bottom = gtk_widget_get_height(GTK_WIDGET(window));
  for (gsize page = 0; page < G_N_ELEMENTS(pages); page++) {
    click(pages[page][0]);
    for (int i = 0; i < 5; i++) {
      document_switch_system(document(), systems[i]);
      if (pages[page][1])
        gtk_expander_set_expanded(GTK_EXPANDER(find(pages[page][1])), TRUE);
      xdotool("mousemove 0 0");
      g_assert_cmpint(check_column(find("sidebar"), left), >, 4);
      g_assert_cmpfloat(bounds_in_window(find("pace")).bottom, <, bottom);
      g_assert_true((lookup("iterations") != NULL) == scene_has(scene(), TRAIT_POINTS));
      g_assert_true(page != 1 || bounds_in_window(find("gradient")).bottom < 250);
    }
  }
  click("figure-tab");
  click("system");
  for (const System *const *system = systems; *system; system++) {
    GtkWidget *frame =
        gtk_widget_get_first_child(gtk_button_get_child(GTK_BUTTON(find((*system)->name))));
    WAIT_FOR(gtk_picture_get_paintable(GTK_PICTURE(gtk_widget_get_first_child(frame))));
  }
  click("ikeda");
  WAIT_FOR(shows("system=ikeda"));
  close_last_window();
}

static gboolean reads(const char *field, const char *text) {
  return strcmp(gtk_editable_get_text(GTK_EDITABLE(find(field))), text) == 0;
}

static void test_rounded_and_exact(void) {
  open_window("system=clifford|a=-0.966918|b=1e-7|iterations=1234567");
  g_assert_true(reads("a", "-0.9669") && reads("b", "1e-07") && reads("iterations", "1.23 M"));
  click("a");
  g_assert_true(reads("a", "-0.966918"));
  xdotool("key Return Tab Tab");
  click("iterations");
  xdotool("key Tab");
  g_assert_true(reads("a", "-0.9669") && value_of("a") == -0.966918 &&
                !document_can_undo(document()));
  close_last_window();
}

static void test_only_the_picture(void) {
  open_window("iterations=endless");
  const int width = gtk_widget_get_width(area());
  click("corners");
  xdotool("key F9");
  WAIT_FOR(!lookup("sidebar") && gtk_widget_get_width(area()) > width + 300);
  click("show-sidebar");
  WAIT_FOR(lookup("sidebar") && !lookup("show-sidebar"));
  xdotool("key ctrl+g");
  xdotool("key F11");
  WAIT_FOR(lookup("canvas") && gtk_widget_get_height(area()) == 900 && shows(""));
  g_assert_true(gtk_widget_get_width(area()) == 1400 && frame()->state == LIVE_RUNNING);
  xdotool("key plus");
  WAIT_FOR(!scene_is_framed(scene()) && shows("") && frame()->picture->height == 900);
  xdotool("key Escape");
  WAIT_FOR(lookup("sidebar") && lookup("progress") && gtk_widget_get_width(area()) == width);
  close_last_window();
}

static void choose_size(const char *name) {
  choose("export-size", page_size_find(name) - page_sizes);
}

static gboolean is_pressed(const char *button) {
  return gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(find(button)));
}

static double number_in(const char *field) {
  return g_ascii_strtod(gtk_editable_get_text(GTK_EDITABLE(find(field))), NULL);
}

/* Whether the page in the preview, which is as high as there is room, looks like `file`. */
static gboolean previews(cairo_surface_t *file) {
  pass_time(50);
  g_autoptr(cairo_surface_t) seen = screenshot(find("export-preview"));
  const int height = cairo_image_surface_get_height(seen) - 8;
  const double scale = (double)height / cairo_image_surface_get_height(file);
  const double left =
      (cairo_image_surface_get_width(seen) - scale * cairo_image_surface_get_width(file)) / 2;
  int agreeing = 0;
  for (int i = 0; i < 400; i++) {
    const int column = i % 20, row = i / 20;
    const Point at = {(column + 0.5) / 20 * cairo_image_surface_get_width(file),
                      (row + 0.5) / 20 * cairo_image_surface_get_height(file)};
    agreeing += (color_seen(file, at) > 0x800000) ==
                (color_seen(seen, (Point){left + scale * at.x, 4 + scale * at.y}) > 0x800000);
  }
  return agreeing > 380;
}

/* Whether that place is left after so many rounds of cutting out middles. The carpet's corners are
 * at 1 on the axes. */
static gboolean is_on_carpet(Point world, int levels) {
  double u = (world.x + world.y + 1) / 2, v = (world.y - world.x + 1) / 2;
  gboolean is_left = MIN(u, v) >= 0 && MAX(u, v) < 1;
  for (int level = 0; is_left && level < levels; level++) {
    is_left = (int)(3 * u) != 1 || (int)(3 * v) != 1;
    u = fmod(3 * u, 1);
    v = fmod(3 * v, 1);
  }
  return is_left;
}

/* The margin and the holes are blank, and what is left of the carpet at the size of a pixel is
 * inked. */
static void assert_page_of_carpet(cairo_surface_t *page, const Scene *written) {
  enum { MARGIN = 70, COARSE_LEVELS = 5, PIXEL_LEVELS = 8 };
  const int width = scene_width(written), height = scene_height(written);
  const View view = view_resolve(written, NULL, 0, 0);
  const Camera camera = camera_new(&view, width, height);
  int n_left = 0, n_inked = 0;
  for (int y = 0; y < height; y++) {
    for (int x = 0; x < width; x++) {
      const gboolean is_inside = MIN(MIN(x, width - 1 - x), MIN(y, height - 1 - y)) >= MARGIN;
      const gboolean is_inked = color_seen(page, (Point){x, y}) > 0x202020;
      gboolean is_near = FALSE;
      for (int corner = 0; corner < 4; corner++)
        is_near |= is_on_carpet(
            camera_to_world(&camera, (Point){x + (corner & 1 ? 2 : -1), y + (corner & 2 ? 2 : -1)}),
            COARSE_LEVELS);
      g_assert_true(!is_inked || (is_inside && is_near));
      const gboolean is_left =
          is_inside &&
          is_on_carpet(camera_to_world(&camera, (Point){x + 0.5, y + 0.5}), PIXEL_LEVELS);
      n_left += is_left;
      n_inked += is_left && is_inked;
    }
  }
  g_assert_cmpint(n_left, >, width * height / 20);
  g_assert_cmpfloat((double)n_inked / n_left, >, 0.99);
}

static void test_composing_a_page(void) {
  play_viewer("image/png inode/directory");
  open_window("corners=4|rotation=45|multiplier=2/"
              "3|midpoints=true|span=0.3|center-x=0.3|palette=silver|shading=flat|point-size=0.5|"
              "iterations=5M");
  WAIT_FOR(is_finished());
  const double height = gtk_widget_get_height(area()), middle = gtk_widget_get_width(area()) / 2.0;
  click("export");
  choose_size("screen");
  g_assert_true(number_in("export-width") == 1400 && number_in("export-height") == 900);
  click("portrait");
  type_into("export-width", "700");
  /* The page is half as wide as the canvas is high, and the rest is veiled. */
  xdotool("mousemove 0 0");
  g_autoptr(cairo_surface_t) seen = screenshot(area());
  g_assert_cmphex(color_seen(seen, (Point){middle - height / 4, height / 2}), ==, 0x3d9bff);
  g_assert_cmphex(color_seen(seen, (Point){middle + height / 4, height / 2}), ==, 0x3d9bff);
  g_assert_cmpint(abs((int)(color_seen(seen, (Point){3, 300}) & 0xff) - 0x70), <, 0x30);

  type_into("export-margin", "10");
  drag_canvas((Point){300, 300}, (Point){360, 280});
  WAIT_FOR(is_finished() && says("export-holds", "About") &&
           !gtk_widget_has_css_class(find("export-holds"), "outdated"));
  click("export-accept");
  answer_file_dialog("page.png");
  WAIT_FOR(says("toast", "Saved") && lookup("sidebar") && says("saved", "Saved in page.png"));
  g_autoptr(Scene) written = open_scene("page.png");
  assert_values(written, "size=700x1400|margin=10");
  g_assert_cmpfloat(scene_number(written, SCENE_CENTER_X), ==, value_of("center-x"));
  g_autofree char *opened = g_build_filename(g_get_home_dir(), "opened", NULL);
  click("win.open-export");
  WAIT_FOR(file_has(opened, "/page.png\n"));
  gtk_widget_activate_action(area(), "win.open-export-folder", NULL);
  g_autofree char *here = g_get_current_dir(), *folder = g_strconcat(here, "\n", NULL);
  WAIT_FOR(file_has(opened, folder));

  click("export");
  g_autoptr(cairo_surface_t) file = read_png("page.png");
  assert_page_of_carpet(file, written);
  WAIT_FOR(previews(file));
  type_into("export-margin", "0");
  WAIT_FOR(!previews(file));
  xdotool("key Escape");

  /* The file opens, and exports as the same page again. */
  opener_open_path(parts()->opener, "page.png");
  WAIT_FOR(shows("margin=10") && is_finished());
  g_assert_cmpfloat(scene_margin(frame()->scene), ==, 0);
  xdotool("key ctrl+e");
  click("export-accept");
  answer_file_dialog("again.png");
  WAIT_FOR(says("toast", "again.png"));
  shell("cmp page.png again.png");
  close_last_window();
}

static void test_what_suits_the_figure(void) {
  open_window("system=ifs|iterations=5000");
  WAIT_FOR(is_finished());
  click("export");
  choose_size("a4");
  g_assert_true(is_pressed("portrait") && number_in("print-height") == 29.7);
  type_into("print-dpi", "150");
  g_assert_true(number_in("export-width") == 1240 && number_in("print-height") == 29.7);
  type_into("export-width", "wide");
  xdotool("key Tab");
  g_assert_true(says("export-problem", "“wide”") && reads("export-width", "wide") &&
                !gtk_widget_is_sensitive(find("export-accept")));
  click("export-width");
  xdotool("key Escape");
  g_assert_true(reads("export-width", "1240") && !lookup("export-problem"));
  choose("export-format", 2);
  WAIT_FOR(says("export-holds", "Round dots"));
  click("landscape");
  xdotool("key ctrl+g");
  xdotool("key Escape ctrl+e");
  g_assert_true(is_pressed("landscape") && reads("export-height", "1240"));
  click("export-cancel");
  g_autoptr(Scene) same = scene_copy(scene());
  document_open(document(), same);
  document_set(document(), "rotation", "90", NULL);
  document_set(document(), "iterations", "20M", NULL);
  WAIT_FOR(is_finished());
  click("export");
  choose_size("a1");
  choose("export-format", 2);
  WAIT_FOR(is_pressed("landscape") && says("export-holds", "Polygons"));
  choose("export-content", 1);
  WAIT_FOR(says("export-holds", "over 20 MB"));
  close_last_window();
}

static void export_as(const char *name) {
  click("export-accept");
  answer_file_dialog(name);
  WAIT_FOR(says("toast", name));
}

static void test_outlines_and_depth(void) {
  open_window("color-by=corner|iterations=2M");
  WAIT_FOR(is_finished());
  click("export");
  choose_size("a4");
  g_assert_null(lookup("export-content"));
  choose("export-format", 2);
  type_into("export-levels", "30");
  WAIT_FOR(lookup("export-problem") && says("export-problem", "fewer levels"));
  g_assert_false(gtk_widget_is_sensitive(find("export-accept")));
  type_into("export-levels", "3");
  WAIT_FOR(lookup("export-holds") && says("export-holds", "27. 3 colors"));
  choose("export-style", 1);
  type_into("export-pen", "0.5");
  export_as("pen.svg");
  shell("stipple render pen.svg --dpi 300 --svg outlines --levels 3 --pen 0.5mm -o same.svg; cmp "
        "pen.svg same.svg");

  /* An attractor is offered as a bitmap, and its 16 bits are the canvas's picture. */
  document_set(document(), "system", "clifford", NULL);
  WAIT_FOR(is_finished());
  click("export");
  choose_size("canvas");
  choose("export-format", 3);
  WAIT_FOR(says("export-holds", "same pixels") && !lookup("export-style"));
  choose("export-format", 1);
  export_as("deep.png");
  shell("test $(od -An -tu1 -j24 -N1 deep.png) = 16; stipple render deep.png -o plain.png");
  g_autoptr(cairo_surface_t) plain = read_png("plain.png");
  g_assert_cmpfloat(differing_share(plain, frame()->surface), ==, 0);
  close_last_window();
}

static gboolean is_titled(const char *title, const char *state) {
  return strcmp(gtk_window_get_title(GTK_WINDOW(window)), title) == 0 &&
         says("scene-name", title) && says("saved", state);
}

static void test_names(void) {
  open_window("iterations=1000");
  g_assert_true(is_titled("Chaos game", "Not saved"));
  xdotool("key ctrl+s");
  answer_file_dialog("lesson");
  WAIT_FOR(is_titled("lesson", "Saved in lesson.stipple"));
  type_into("corners", "5");
  g_assert_true(is_titled("• lesson", "Changed since lesson.stipple"));
  click("undo");
  g_assert_true(is_titled("lesson", "Saved in"));
  xdotool("key F2");
  type_into("name", "Tom & <Jerry>");
  xdotool("key ctrl+s");
  WAIT_FOR(is_titled("Tom & <Jerry>", "Saved in"));
  shell("grep -qx 'title=Tom & <Jerry>' lesson.stipple");
  close_window();
  open_window(NULL);
  WAIT_FOR(is_titled("Tom & <Jerry>", "Saved in lesson.stipple"));

  choose_system("ifs");
  g_assert_true(is_titled("Affine maps (IFS)", "Not saved"));
  click("favorite");
  WAIT_FOR(says("saved", "In your favorites"));
  click("rename");
  type_into("name", "Frond");
  WAIT_FOR(is_titled("Frond", "In your favorites"));
  click("undo");
  WAIT_FOR(is_titled("Affine maps (IFS)", "In your favorites"));
  click("gallery");
  find("tongues");
  click("rename-favorite");
  type_into("name", "Fern for the hall");
  WAIT_FOR(is_titled("Fern for the hall", "In your favorites"));
  g_autoptr(GArray) favorites = kept_load(KEPT_FAVORITES);
  g_assert_true(favorites->len == 1 && kept_find(favorites, scene(), NULL));
  close_last_window();
}

static void test_reopened_poster_keeps_its_size(void) {
  open_window("system=de-jong|size=7016x4961|iterations=500G");
  WAIT_FOR(!frame()->is_draft);
  xdotool("key ctrl+e");
  WAIT_FOR(says("export-width", "7016"));
  close_last_window();
}

TEST_TOPIC("composing") {
  add_test("/composing/pages", test_pages);
  add_test("/composing/rounded-and-exact", test_rounded_and_exact);
  add_test("/composing/only-the-picture", test_only_the_picture);
  add_test("/composing/a-page", test_composing_a_page);
  add_test("/composing/what-suits-the-figure", test_what_suits_the_figure);
  add_test("/composing/outlines-and-depth", test_outlines_and_depth);
  add_test("/composing/names", test_names);
  add_test("/composing/reopened-poster-keeps-its-size", test_reopened_poster_keeps_its_size);
}
