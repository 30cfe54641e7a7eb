/* Picking colors, editing the gradient, and the user's own palettes. */
#include "user.h"

#include "editing/gradient.h"

#define THREE "colors=#0000ff;#00ff00;#ff0000"

static Point on_gradient(double position) {
  enum { INSET = 10 };
  return (Point){INSET + position * (gtk_widget_get_width(find("gradient")) - 2 * INSET), 36};
}

static gboolean canvas_is(guint32 color) {
  pass_time(20);
  g_autoptr(cairo_surface_t) seen = screenshot(area());
  return color_seen(seen, (Point){2, 2}) == color;
}

static void test_picture_follows_the_picker(void) {
  open_window("system=clifford|iterations=1M|background=#804040");
  click("look-tab");
  click("background-swatch");
  hover("background-shade", 0.5, 0.5);
  xdotool("mousedown 1");
  hover("background-shade", 1.1, -0.1);
  WAIT_FOR(canvas_is(0xff0000));
  hover("background-shade", -0.1, -0.1);
  WAIT_FOR(canvas_is(0xffffff) && says("background", "#ffffff"));
  xdotool("mouseup 1");
  click("undo");
  WAIT_FOR(shows("background=#804040") && !document_can_undo(document()));
  type_into("background", "#12345678");
  WAIT_FOR(says("toast", "Background cannot be"));
  type_into("background", "08f");
  WAIT_FOR(canvas_is(0x0088ff));
  choose("color-by", 2);
  WAIT_FOR(shows("color-by=speed") && is_finished());
  assert_picture_is_true();
  close_last_window();
}

static void test_stops(void) {
  open_window("system=clifford|iterations=1M|" THREE);
  click("look-tab");
  GtkWidget *bar = find("gradient");
  drag_in(bar, on_gradient(0.5), on_gradient(0.2));
  g_assert_cmpfloat_with_epsilon(gradient_of(scene()).stops[1].position, 0.2, 0.01);
  point_at(bar, on_gradient(0.6));
  xdotool("click 1");
  WAIT_FOR(gradient_of(scene()).n == 4 && lookup("color-shade"));
  type_into("color", "#ffffff");
  click("reverse");
  const Gradient gradient = gradient_of(scene());
  assert_values(scene(), "colors=#ff0000;#ffffff;#00ff00;#0000ff");
  g_assert_cmpfloat_with_epsilon(gradient.stops[1].position, 0.4, 0.01);
  g_assert_cmpfloat_with_epsilon(gradient.stops[2].position, 0.8, 0.01);
  WAIT_FOR(is_finished());
  assert_picture_is_true();
  click("remove-color");
  assert_values(scene(), "colors=#ff0000;#00ff00;#0000ff");
  gtk_widget_grab_focus(bar);
  xdotool("key n Left Delete");
  assert_values(scene(), "colors=#ff0000;#00ff00");
  xdotool("key --repeat 7 ctrl+z");
  WAIT_FOR(shows(THREE) && !document_can_undo(document()));
  close_last_window();
}

static void test_kept_palettes(void) {
  open_window("iterations=1000|" THREE "|color-positions=0 0.1 1|background=#102030");
  click("look-tab");
  click("keep-palette");
  type_into("name", "Sea ; <sky>");
  WAIT_FOR(says("toast", "among your palettes") && says("palette-name", "Sea ; <sky>"));
  close_window();
  open_window("system=ikeda|iterations=1000");
  click("look-tab");
  click("palette");
  find("Sea ; <sky>");
  click("glacier");
  WAIT_FOR(shows("palette=glacier"));
  click("palette");
  click("forget-palette");
  WAIT_FOR(says("toast", "Removed"));
  shell("test -z \"$(ls ~/.local/share/stipple/palettes)\"");
  click("win.restore-palette");
  WAIT_FOR(says("toast", "among your palettes"));
  click("palette");
  click("Sea ; <sky>");
  assert_values(scene(), THREE "|color-positions=0 0.1 1|background=#102030|system=ikeda");
  close_last_window();
}

static void write_flag(const char *path, const char *format) {
  static const guint32 stripes[] = {0xf0d040ff, 0x102060ff, 0xd03030ff};
  g_autoptr(GdkPixbuf) flag = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, 48, 32);
  for (int i = 0; i < 3; i++) {
    g_autoptr(GdkPixbuf) stripe = gdk_pixbuf_new_subpixbuf(flag, 16 * i, 0, 16, 32);
    gdk_pixbuf_fill(stripe, stripes[i]);
  }
  g_assert_true(gdk_pixbuf_save(flag, path, format, NULL, NULL));
}

static void test_photograph(void) {
  write_flag("flag.png", "png");
  write_flag("flag.jpg", "jpeg");
  shell("head -c 40 flag.jpg >cut.jpg");
  open_window("corners=5|iterations=1000");
  drop_file("flag.png");
  WAIT_FOR(says("toast", "“flag.png” holds no scene"));
  assert_values(scene(), "corners=5|colors=#102060;#d03030;#f0d040");
  click("win.undo");
  WAIT_FOR(shows("palette=ember"));
  opener_open_path(parts()->opener, "cut.jpg");
  WAIT_FOR(says("toast", "cut.jpg: ") && shows("palette=ember"));
  opener_open_path(parts()->opener, "flag.jpg");
  WAIT_FOR(says("toast", "flag.jpg"));
  /* JPEG blurs the stripes' edges, and those may give colors too. */
  const Gradient gradient = gradient_of(scene());
  int least = G_MAXINT;
  for (int i = 0; i < gradient.n; i++) {
    const int color = (int)(gradient.stops[i].color >> 8);
    least = MIN(least, abs((color >> 16) - 0xd0) + abs((color >> 8 & 0xff) - 0x30) +
                           abs((color & 0xff) - 0x30));
  }
  g_assert_cmpint(least, <, 20);
  close_last_window();
}

/* An attractor has no corners. */
static void test_colorings_that_suit(void) {
  open_window("system=de-jong|iterations=1000");
  click("look-tab");
  choose("color-by", 1);
  WAIT_FOR(shows("color-by=speed"));
  close_last_window();
}

TEST_TOPIC("colors") {
  add_test("/colors/picture-follows-the-picker", test_picture_follows_the_picker);
  add_test("/colors/stops", test_stops);
  add_test("/colors/kept-palettes", test_kept_palettes);
  add_test("/colors/photograph", test_photograph);
  add_test("/colors/colorings-that-suit", test_colorings_that_suit);
}
