/* Ways to a new picture: the gallery, Surprise, variations, palettes and the slideshow. */
#include "../core/toy-system.h"
#include "user.h"

#include "jobs/kept.h"
#include "scene/presets.h"

static gboolean is_loaded(const char *card) {
  return !gtk_widget_has_css_class(find(card), "loading");
}

static gboolean has_focus(const char *name) {
  return lookup(name) && gtk_window_get_focus(GTK_WINDOW(window)) == lookup(name);
}

static double top_in_gallery(const char *card) {
  double top = 0;
  gtk_widget_translate_coordinates(find(card), find("cards"), 0, 0, NULL, &top);
  return top;
}

static void test_gallery(void) {
  open_window("iterations=1M");
  click("gallery");
  GtkWidget *first = find("best-de-jong");
  WAIT_FOR(is_loaded("best-de-jong") && is_loaded("best-rule-150"));
  g_assert_cmpfloat(top_in_gallery("best-rule-150"), <, 20);
  g_assert_cmpint(gtk_widget_get_width(first), >, 150);
  hover("best-de-jong", 0.5, 0.5);
  g_autoptr(cairo_surface_t) card = screenshot(find("GtkPicture"));
  g_assert_cmpfloat(inked_share(card), >, 0.05);
  for (const Preset *preset = presets; preset->name; preset++) {
    GtkWidget *words =
        gtk_widget_get_last_child(gtk_button_get_child(GTK_BUTTON(find(preset->name))));
    g_assert_true(g_str_has_suffix(gtk_label_get_text(GTK_LABEL(words)), "."));
  }
  click("jump-classic-attractor");
  WAIT_FOR(fabs(top_in_gallery("classic-attractor") - 40) < 25 && has_focus("classic-attractor"));
  click("classic-triangle");
  WAIT_FOR(lookup("canvas") && shows("iterations=100000|shading=flat|background=#ffffff"));

  close_last_window();
}

static void test_gallery_by_keyboard(void) {
  open_window("iterations=1M");
  type_into("pace", "5");
  xdotool("key ctrl+g");
  find("three-colors");
  WAIT_FOR(has_focus("best-de-jong"));
  xdotool("key Down Right Right Return");
  WAIT_FOR(shows("color-by=corner") && is_finished() && says("pace", "full"));
  /* The cards are there already this time. */
  xdotool("key ctrl+g");
  pass_time(300);
  xdotool("key Down Right Return");
  WAIT_FOR(shows("shading=flat|iterations=100000"));
  close_last_window();
}

static void test_searching(void) {
  open_window("iterations=1000");
  xdotool("key ctrl+g");
  find("tongues");
  /* By a title without its accent, and by a sentence. */
  xdotool("type 'HENON lines'");
  WAIT_FOR(says("search", "HENON lines") && lookup("henon") && !lookup("shrimps"));
  g_assert_true(!lookup("sierpinski") && !lookup("best-fern") && !lookup("jump-sierpinski"));
  xdotool("type q");
  find("nothing-found");
  xdotool("key Escape");
  WAIT_FOR(lookup("best-fern") && lookup("sierpinski") && !lookup("nothing-found"));
  xdotool("key Escape");
  find("canvas");
  xdotool("key ctrl+f");
  type_into("search", "pickover pencil");
  WAIT_FOR(lookup("canvas") && shows("title=Silk"));
  /* Five earlier presets have these words in their sentences and sections. */
  xdotool("key ctrl+f");
  type_into("search", "Pickover attractor");
  WAIT_FOR(lookup("canvas") && shows("title=Pickover attractor"));
  close_last_window();
}

static gboolean is_starred(void) {
  return strcmp(gtk_button_get_icon_name(GTK_BUTTON(find("favorite"))), "starred-symbolic") == 0;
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
  WAIT_FOR(gtk_widget_get_width(find("sierpinski")) > 0 && has_focus("best-de-jong"));
  xdotool("key Down");
  WAIT_FOR(has_focus("favorite"));
  xdotool("key Down");
  WAIT_FOR(has_focus("sierpinski"));
  click("forget-favorite");
  WAIT_FOR(!lookup("favorite"));
  xdotool("key ctrl+z");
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
  choose_system("automaton");
  type_into("rule", "90");
  choose_system("chaos-game");
  WAIT_FOR(shows("system=chaos-game|corners=7"));
  choose_system("automaton");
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
  type_into("terms", "one:1 lean:0.01 bend:-1.4 twist:0");
  WAIT_FOR(says("lean", "0.01") && says("bend", "-1.35") && !lookup("slope"));
  /* The field with the focus goes, with text in it that was never handed in. */
  click("twist");
  xdotool("type 7");
  document_undo(document());
  WAIT_FOR(lookup("slope") && !lookup("twist") && is_finished());
  g_assert_true(shows("bend=-1.35|slope=0") && document_can_redo(document()));
  close_last_window();
}

/* Before the first slide the screen is black, but for a notice at the bottom. */
static gboolean has_slide(cairo_surface_t *screen) {
  for (int y = 0; y < cairo_image_surface_get_height(screen) * 3 / 4; y++)
    for (int x = 0; x < cairo_image_surface_get_width(screen); x++)
      if (surface_row(screen, y)[x] & 0xffffff)
        return TRUE;
  return FALSE;
}

static gboolean slide_differs(cairo_surface_t *other) {
  pass_time(300);
  g_autoptr(cairo_surface_t) slide = screenshot(find("slideshow"));
  return has_slide(slide) && (!other || differing_share(slide, other) > 0.01);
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

/* As with --slideshow, which comes before the run's first picture. */
static void test_run_that_begins_under_the_slideshow(void) {
  open_window("corners=7|iterations=1000");
  WAIT_FOR(is_finished());
  g_action_group_activate_action(G_ACTION_GROUP(window), "slideshow", NULL);
  document_set(document(), "iterations", "endless", NULL);
  WAIT_FOR(shows("iterations=endless") && frame()->state == LIVE_PAUSED);
  gtk_window_close(GTK_WINDOW(gtk_widget_get_root(find("slideshow"))));
  WAIT_FOR(frame()->state == LIVE_RUNNING);
  close_last_window();
}

static void test_keeping_a_slide(void) {
  open_window("corners=7|iterations=1000");
  xdotool("key F5");
  GtkWindow *show = GTK_WINDOW(gtk_widget_get_root(find("slideshow")));
  WAIT_FOR(gtk_window_is_fullscreen(show) && gtk_window_is_active(show) &&
           says("slide-toast", "Enter"));
  pass_time(300);
  WAIT_FOR(slide_differs(NULL));
  xdotool("key ctrl+d");
  WAIT_FOR(says("slide-toast", "Added"));
  xdotool("key Return");
  WAIT_FOR(!lookup("slideshow"));
  g_autoptr(GArray) favorites = kept_load(KEPT_FAVORITES);
  g_assert_cmpuint(favorites->len, ==, 1);
  /* The slide may have changed between the two keys. */
  g_assert_cmpuint(scene_iterations(g_array_index(favorites, Kept, 0).scene), ==, 200000000);
  WAIT_FOR(shows("iterations=200M"));
  close_last_window();
}

TEST_TOPIC("choosing") {
  add_test("/choosing/gallery", test_gallery);
  add_test("/choosing/gallery-by-keyboard", test_gallery_by_keyboard);
  add_test("/choosing/favorites", test_favorites);
  add_test("/choosing/surprise", test_surprise);
  add_test("/choosing/variations", test_variations);
  add_test("/choosing/systems-keep-their-settings", test_systems_keep_their_settings);
  add_test("/choosing/sliders-follow-a-text", test_sliders_follow_a_text);
  add_test("/choosing/searching", test_searching);
  add_test("/choosing/slideshow", test_slideshow);
  add_test("/choosing/run-that-begins-under-the-slideshow",
           test_run_that_begins_under_the_slideshow);
  add_test("/choosing/keeping-a-slide", test_keeping_a_slide);
}
