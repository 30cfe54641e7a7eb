/* Ways to a new picture: the gallery, Surprise, variations, palettes and the slideshow. */
#include "../core/toy-system.h"
#include "user.h"

#include "jobs/favorites.h"
#include "scene/palette.h"
#include "scene/presets.h"

static gboolean is_loaded(const char *card) {
  return !gtk_widget_has_css_class(find(card), "loading");
}

static void test_gallery(void) {
  open_window("iterations=1M");
  click("gallery");
  WAIT_FOR(is_loaded("sierpinski"));
  hover("sierpinski", 0.5, 0.5);
  g_autoptr(cairo_surface_t) card = screenshot(find("GtkPicture"));
  g_assert_cmpfloat(inked_share(card), >, 0.05);
  for (const Preset *preset = presets; preset->name; preset++)
    find(preset->name);
  click("classic-triangle");
  WAIT_FOR(lookup("canvas") && shows("iterations=100000|shading=flat|background=#ffffff"));

  close_last_window();
}

static void test_gallery_by_keyboard(void) {
  open_window("iterations=1M");
  type_into("pace", "5");
  xdotool("key ctrl+g");
  find("three-colors");
  xdotool("key Right Right Return");
  WAIT_FOR(shows("color-by=corner") && is_finished() && says("pace", "full"));
  /* The cards are there already this time. */
  xdotool("key ctrl+g");
  pass_time(300);
  xdotool("key Right Return");
  WAIT_FOR(shows("shading=flat|iterations=100000"));
  close_last_window();
}

static gboolean is_starred(void) {
  return strcmp(gtk_button_get_icon_name(GTK_BUTTON(find("favorite"))), "starred-symbolic") == 0;
}

static gboolean has_focus(const char *name) {
  return lookup(name) && gtk_window_get_focus(GTK_WINDOW(window)) == lookup(name);
}

static void test_favorites(void) {
  open_window("corners=7|iterations=1M");
  click("favorite");
  WAIT_FOR(says("toast", "favorites") && is_starred());
  document_set(document(), "corners", "8", NULL);
  g_assert_false(is_starred());
  document_undo(document());
  g_assert_true(is_starred());
  /* It is kept once. */
  click("favorite");
  close_window();
  open_window("iterations=1M");
  click("gallery");
  WAIT_FOR(gtk_widget_get_width(find("sierpinski")) > 0 && has_focus("favorite"));
  xdotool("key Down");
  WAIT_FOR(has_focus("sierpinski"));
  click("forget-favorite");
  WAIT_FOR(!lookup("favorite"));
  click("win.restore-favorite");
  click("favorite");
  WAIT_FOR(shows("corners=7"));
  close_last_window();
}

static void test_surprise(void) {
  open_window("iterations=1M");
  for (const System *const *system = systems; *system; system++) {
    document_switch_system(document(), *system);
    g_autoptr(Scene) before = scene_copy(scene());
    g_random_set_seed(1);
    if ((system - systems) % 2)
      xdotool("key ctrl+u");
    else
      click("surprise");
    WAIT_FOR(!scene_equal(scene(), before) && is_finished());
    g_assert_true(scene()->system == *system);
    g_assert_cmpfloat(inked_share(frame()->surface), >, 0.005);
    xdotool("key ctrl+z");
    g_assert_true(scene_equal(scene(), before));
  }
  close_last_window();
}

static void test_variations(void) {
  open_window("system=clifford|iterations=1M");
  g_autoptr(Scene) before = scene_copy(scene());
  const double a = value_of("a");
  xdotool("key ctrl+t");
  type_into("strength", "0.05");
  pass_time(200);
  WAIT_FOR(is_loaded("variation-2"));
  click("variation-2");
  WAIT_FOR(lookup("canvas") && !scene_equal(scene(), before));
  g_assert_cmpfloat_with_epsilon(value_of("a"), a, 0.5);
  close_last_window();
}

static void test_systems_keep_their_settings(void) {
  open_window("corners=7|iterations=1M");
  choose("system", 1);
  type_into("rule", "90");
  choose("system", 0);
  WAIT_FOR(shows("system=chaos-game|corners=7"));
  choose("system", 1);
  WAIT_FOR(shows("system=automaton|rule=90"));
  xdotool("key ctrl+z ctrl+z ctrl+z");
  WAIT_FOR(shows("system=automaton|rule=126"));
  close_last_window();
}

static void test_sliders_follow_a_text(void) {
  open_window("iterations=1M");
  g_autoptr(Scene) toy = scene_copy(scene());
  scene_set_system(toy, &system_toy);
  document_open(document(), toy);
  type_into("bend", "-1.35");
  WAIT_FOR(shows("bend=-1.35") && says("figure", "Chaotic"));
  type_into("terms", "one:1 tilt:0.01 bend:-1.4 twist:0");
  WAIT_FOR(says("tilt", "0.01") && says("bend", "-1.35") && !lookup("slope"));
  /* The field with the focus goes, with text in it that was never handed in. */
  click("twist");
  xdotool("type 7");
  document_undo(document());
  WAIT_FOR(lookup("slope") && !lookup("twist") && is_finished());
  g_assert_true(shows("bend=-1.35|slope=0") && document_can_redo(document()));
  close_last_window();
}

static void test_palettes(void) {
  open_window("system=clifford|iterations=1M");
  click("palette");
  click("glacier");
  WAIT_FOR(shows("palette=glacier"));
  click("color-1");
  GtkWidget *dialog = find("GtkColorChooserDialog");
  WAIT_FOR(gtk_window_is_active(GTK_WINDOW(dialog)));
  type_into("GtkEntry", "#ff0000");
  if (lookup("GtkColorChooserDialog"))
    xdotool("key alt+s");
  WAIT_FOR(!lookup("GtkColorChooserDialog"));
  g_autofree char *colors = scene_format(scene(), SCENE_COLORS);
  g_assert_true(g_str_has_prefix(colors, "#ff0000;"));
  choose("color-by", 2);
  WAIT_FOR(shows("color-by=speed") && is_finished());
  assert_picture_is_true();
  close_last_window();
}

static gboolean slide_differs(cairo_surface_t *other) {
  pass_time(300);
  g_autoptr(cairo_surface_t) slide = screenshot(find("slideshow"));
  return inked_share(slide) > 0.01 && (!other || differing_share(slide, other) > 0.01);
}

static void test_slideshow(void) {
  open_window("corners=7|iterations=endless");
  xdotool("key F5");
  GtkWindow *show = GTK_WINDOW(gtk_widget_get_root(find("slideshow")));
  WAIT_FOR(gtk_window_is_fullscreen(show) && gtk_window_is_active(show) && slide_differs(NULL));
  g_assert_cmpint(frame()->state, ==, LIVE_PAUSED);
  g_autoptr(cairo_surface_t) first = screenshot(find("slideshow"));
  WAIT_FOR(slide_differs(first));
  xdotool("key x");
  WAIT_FOR(!lookup("slideshow") && frame()->state == LIVE_RUNNING && shows("corners=7"));
  close_last_window();
}

static void test_keeping_a_slide(void) {
  open_window("corners=7|iterations=1000");
  xdotool("key F5");
  GtkWindow *show = GTK_WINDOW(gtk_widget_get_root(find("slideshow")));
  WAIT_FOR(gtk_window_is_active(show) && slide_differs(NULL));
  xdotool("key ctrl+d");
  WAIT_FOR(says("slide-toast", "Added"));
  xdotool("key Return");
  WAIT_FOR(!lookup("slideshow"));
  g_autoptr(GArray) favorites = favorites_load();
  g_assert_cmpuint(favorites->len, ==, 1);
  /* The slide may have changed between the two keys. */
  g_assert_cmpuint(scene_iterations(g_array_index(favorites, Favorite, 0).scene), ==, 200000000);
  g_assert_cmpuint(scene_iterations(scene()), ==, 200000000);
  close_last_window();
}

int main(int argc, char **argv) {
  user_init(&argc, &argv);
  add_test("/choosing/gallery", test_gallery);
  add_test("/choosing/gallery-by-keyboard", test_gallery_by_keyboard);
  add_test("/choosing/favorites", test_favorites);
  add_test("/choosing/surprise", test_surprise);
  add_test("/choosing/variations", test_variations);
  add_test("/choosing/systems-keep-their-settings", test_systems_keep_their_settings);
  add_test("/choosing/sliders-follow-a-text", test_sliders_follow_a_text);
  add_test("/choosing/palettes", test_palettes);
  add_test("/choosing/slideshow", test_slideshow);
  add_test("/choosing/keeping-a-slide", test_keeping_a_slide);
  return g_test_run();
}
