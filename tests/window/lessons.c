/* Showing a class: the chaos game jump by jump, and the automaton tile by tile. */
#include "user.h"

enum { BLUE = 0x3d9bff, RED = 0xf0443c, ORANGE = 0xff7a1a };

static Point square_corner(int number) {
  return (Point){sin(G_PI_2 * number), cos(G_PI_2 * number)};
}

static Point place_of_point(const OrbitPoint *point) {
  return pixel_of((Point){point->x, point->y});
}

static guint32 brightness(cairo_surface_t *seen, Point at) {
  return color_seen(seen, at) >> 8 & 0xff;
}

static cairo_surface_t *quiet_canvas(void) {
  WAIT_FOR(shows(""));
  xdotool("mousemove 0 0");
  return screenshot(area());
}

static int font_pixels(void) {
  int height = 0;
  PangoLayout *layout = gtk_label_get_layout(GTK_LABEL(find("lesson-words")));
  pango_layout_get_pixel_size(layout, NULL, &height);
  return height / pango_layout_get_line_count(layout);
}

static void check_last_jump(void) {
  g_autoptr(Frame) held = hold_frame(frame());
  const OrbitPoint *to = &held->trail[held->n_trail - 1], *from = to - 1;
  const Point corner = square_corner(to->last);
  g_assert_cmpint(to->last, !=, from->last);
  g_assert_cmpfloat(hypot(to->x - (from->x + corner.x) / 2, to->y - (from->y + corner.y) / 2), <,
                    1e-12);
  g_autofree char *words =
      g_strdup_printf("Corner %d: halfway there\nNot allowed: %d", to->last + 1, from->last + 1);
  g_assert_true(says("lesson-words", words));

  /* The picked corner is blue and the forbidden one red, out to a thirtieth of the canvas. */
  g_autoptr(cairo_surface_t) seen = quiet_canvas();
  const double radius = gtk_widget_get_height(area()) / 30.0;
  const Point blue = pixel_of(corner), red = pixel_of(square_corner(from->last));
  g_assert_cmphex(color_seen(seen, (Point){blue.x + radius, blue.y}), ==, BLUE);
  g_assert_cmphex(color_seen(seen, (Point){red.x + radius, red.y}), ==, RED);
  g_assert_cmphex(color_seen(seen, point_between(place_of_point(from), place_of_point(to), 0.5)),
                  ==, BLUE);
  for (int i = 0; i < 4; i++)
    g_assert_cmpuint(
        brightness(seen, pixel_of(point_between(square_corner(i), square_corner(i + 1), 0.1))), >,
        50);
  /* The jumps before it fade. */
  const guint32 recent = brightness(seen, place_of_point(to - 2)),
                older = brightness(seen, place_of_point(to - 4));
  g_assert_true(recent > older && older > 50);
}

static void test_chaos_game(void) {
  open_window("corners=4|rule=2|iterations=2M|colors=#0b0810");
  WAIT_FOR(is_finished() && !lookup("lesson"));
  click("step");
  for (guint64 step = 1; step < 5; step++) {
    WAIT_FOR(frame()->state == LIVE_PAUSED && frame()->position == step);
    if (step % 2)
      click("step");
    else
      xdotool("key ctrl+period");
  }
  WAIT_FOR(frame()->position == 5 && shows(""));
  check_last_jump();
  g_assert_cmpint(font_pixels(), >=, 26);
  /* A corner under the pointer keeps the lesson's disc and number. */
  const Point corner = pixel_of(square_corner(0));
  g_autoptr(cairo_surface_t) plain = quiet_canvas();
  point_at(area(), (Point){corner.x + 5, corner.y});
  g_autoptr(cairo_surface_t) hovered = screenshot(area());
  g_assert_cmpfloat(differing_share(plain, hovered), >, 0);
  for (int y = -9; y <= 9; y++)
    for (int x = -9; x <= 9; x++)
      g_assert_cmphex(color_seen(hovered, (Point){corner.x + x, corner.y + y}), ==,
                      color_seen(plain, (Point){corner.x + x, corner.y + y}));
  xdotool("key F11");
  WAIT_FOR(font_pixels() >= 42 && shows("") && frame()->position == 5);
  /* Each control is on the screen once: the lesson's own stand in for those that are hidden. */
  g_assert_true(!lookup("step") && !lookup("pace"));
  click("lesson-step");
  WAIT_FOR(frame()->position == 6);
  type_into("lesson-pace", "10");
  xdotool("key F11");
  WAIT_FOR(lookup("step") && says("pace", "10") && !lookup("lesson-step") &&
           !lookup("lesson-pace"));

  click("lesson-play");
  WAIT_FOR(frame()->position >= 9 && says("pace", "10"));
  g_assert_true(frame()->position < 500 && frame()->n_trail > 1);
  hover("pace-slider", 0.99, 0.5);
  xdotool("click 1");
  WAIT_FOR(!lookup("lesson") && is_finished());
  close_last_window();
}

static void test_attractor(void) {
  open_window("code=EWM?MPMMWMMMM|iterations=1M");
  WAIT_FOR(is_finished());
  xdotool("key period period");
  WAIT_FOR(frame()->position == 2 && says("lesson-words", "x = "));
  g_autoptr(Frame) held = hold_frame(frame());
  const OrbitPoint *to = &held->trail[held->n_trail - 1], *from = to - 1;
  g_assert_cmpfloat_with_epsilon(to->x, 1 - 1.4 * from->x * from->x + 0.3 * from->y, 1e-12);
  g_assert_cmpfloat_with_epsilon(
      g_ascii_strtod(gtk_label_get_text(GTK_LABEL(find("lesson-words"))) + 4, NULL), to->x, 0.005);
  close_last_window();
}

static Point tile_place(double row, double column) {
  return pixel_of((Point){column, -row});
}

/* Rule 30 begins 1, 111, 11001. */
static void test_automaton(void) {
  static const struct {
    const char *words, *lit;
  } steps[] = {
      {"empty, empty, filled → filled", "case-1"},  {"empty, filled, empty → filled", "case-2"},
      {"filled, empty, empty → filled", "case-4"},  {"empty, empty, filled → filled", "case-1"},
      {"empty, filled, filled → filled", "case-3"}, {"filled, filled, filled → empty", "case-7"}};
  open_window("system=automaton|rule=30|palette=silver|shading=flat");
  WAIT_FOR(is_finished());
  click("step");
  WAIT_FOR(says("lesson-words", "top row") && shows(""));
  for (gsize i = 0; i < G_N_ELEMENTS(steps); i++) {
    click("step");
    WAIT_FOR(says("lesson-words", steps[i].words) &&
             gtk_widget_has_css_class(find(steps[i].lit), "lit"));
  }
  g_assert_false(gtk_widget_has_css_class(find("case-3"), "lit"));
  /* The sidebar's tiles have the picture's colors: three filled ones give an empty one. */
  GtkWidget *tiles = gtk_button_get_child(GTK_BUTTON(find("case-7")));
  g_autoptr(cairo_surface_t) rule = screenshot(tiles);
  g_assert_cmphex(color_seen(rule, (Point){gtk_widget_get_width(tiles) / 2.0, 5}), ==, 0xffffff);
  g_assert_cmphex(color_seen(rule, (Point){gtk_widget_get_width(tiles) / 2.0, 16}), ==, 0);
  g_autoptr(cairo_surface_t) seen = quiet_canvas();
  g_assert_cmpfloat(tile_place(0, 1).x - tile_place(0, 0).x, >, 40);
  for (int column = 127; column <= 129; column++)
    g_assert_cmphex(color_seen(seen, tile_place(1, column + 0.5)), ==, BLUE);
  g_assert_cmphex(color_seen(seen, tile_place(3, 128.5)), ==, ORANGE);
  g_assert_cmphex(color_seen(seen, tile_place(2.5, 127.5)), ==, 0xffffff);
  /* The row's last tile is yet to come, and the grid waits for it. */
  g_assert_cmphex(color_seen(seen, tile_place(2.5, 130.5)), ==, 0);
  const Point line = tile_place(5.5, 130);
  g_assert_cmpuint(brightness(seen, (Point){round(line.x), line.y}), >, 50);
  g_assert_true(shows("span=auto|columns=256") && !document_can_undo(document()));
  click("lesson-play");
  WAIT_FOR(says("pace", "3") && frame()->position == 3);
  click("end-lesson");
  WAIT_FOR(!lookup("lesson") && is_finished());
  assert_picture_is_true();
  close_last_window();
}

TEST_TOPIC("lessons") {
  add_test("/lessons/chaos-game", test_chaos_game);
  add_test("/lessons/attractor", test_attractor);
  add_test("/lessons/automaton", test_automaton);
}
