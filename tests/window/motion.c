/* Ready loops, the timeline, and exporting a video. */
#include "user.h"

#include "systems/automaton.h"

#include "ui/motion/keyframe-lane.h"

static const Animation *animation(void) {
  return document_animation(document());
}

static Screening *screening(void) {
  return timeline_screening(parts()->timeline);
}

static void animate(const char *choice) {
  click("animate");
  click(choice);
}

static gboolean canvas_differs(cairo_surface_t *other) {
  g_autoptr(cairo_surface_t) seen = screenshot(area());
  return inked_share(seen) > 0.02 && differing_share(seen, other) > 0.05;
}

static void test_a_ready_loop(void) {
  open_window("system=de-jong|iterations=2M");
  g_assert_null(lookup("timeline"));
  click("animate");
  g_assert_false(gtk_widget_is_sensitive(find("animate-turn")) ||
                 gtk_widget_is_sensitive(find("animate-dive")));
  click("animate-drift");
  WAIT_FOR(screening_pictures(screening()) > 2);
  g_autoptr(cairo_surface_t) first = screenshot(area());
  WAIT_FOR(screening_time(screening()) > 0.5 && canvas_differs(first));
  g_assert_cmpfloat(value_of("a"), ==, 1.4);

  document_set(document(), "background", "#0000ff", NULL);
  WAIT_FOR(screening_surface(screening()) &&
           (surface_row(screening_surface(screening()), 0)[0] & 0xffffff) == 0xff);
  click("play-animation");
  WAIT_FOR(!screening_is_playing(screening()));
  click("unfold");
  WAIT_FOR(animation_length(animation()) > 2 && lookup("keyframe-3"));
  xdotool("key ctrl+z");
  WAIT_FOR(animation_motion(animation()) == MOTION_DRIFT && screening_is_playing(screening()));
  click("close-timeline");
  WAIT_FOR(!animation() && !lookup("timeline") && !lookup("screening") && shows("") &&
           is_finished());
  assert_picture_is_true();
  close_last_window();
}

static void test_taking_a_moment(void) {
  open_window("layout=tetrahedron|turn=0|iterations=100000");
  animate("animate-turn");
  WAIT_FOR(screening_time(screening()) > 0.3);
  click("play");
  WAIT_FOR(lookup("keep-moment"));
  const double time = screening_time(screening());
  click("keep-moment");
  WAIT_FOR(!animation() && !lookup("timeline"));
  g_assert_cmpfloat(fabs(remainder(value_of("turn") - 360 * time / 8, 360)), <, 1e-6);
  xdotool("key ctrl+z");
  WAIT_FOR(value_of("turn") == 0 && screening_is_playing(screening()));
  animate("animate-grow");
  WAIT_FOR(animation_motion(animation()) == MOTION_GROW && !lookup("animate-grow"));
  xdotool("key space");
  WAIT_FOR(!screening_is_playing(screening()));
  g_assert_cmpint(animation_motion(animation()), ==, MOTION_GROW);
  close_last_window();
}

static gboolean has_keyframes(const char *expected) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; animation() && i < animation_length(animation()); i++) {
    const Keyframe *keyframe = animation_keyframe(animation(), i);
    g_string_append_printf(text, "%g@%g ",
                           keyframe->scene->values[scene_find(keyframe->scene, "twist")].number,
                           round(keyframe->time));
  }
  return strcmp(g_strchomp(text->str), expected) == 0;
}

/* The lane's place for that share of the time. */
static Point along_lane(double share) {
  return (Point){LANE_INSET + share * (gtk_widget_get_width(find("keyframes")) - 2 * LANE_INSET),
                 30};
}

static void add_three_keyframes(void) {
  animate("animate-keyframes");
  click("add-keyframe");
  type_into("twist", "10");
  click("add-keyframe");
  type_into("twist", "30");
  xdotool("key ctrl+k");
  WAIT_FOR(has_keyframes("0@0 10@3 30@6"));
}

static gboolean has_thumbnail(const char *name) {
  g_autoptr(cairo_surface_t) card = screenshot(gtk_widget_get_first_child(find(name)));
  return color_seen(card, (Point){8, 8}) == (guint32)value_of("background") >> 8;
}

static void test_the_timeline(void) {
  open_window("iterations=100000");
  add_three_keyframes();
  WAIT_FOR(has_thumbnail("keyframe-1") && has_thumbnail("keyframe-3"));
  drag_in(find("keyframes"), along_lane(0.5), along_lane(2.0 / 3));
  WAIT_FOR(has_keyframes("0@0 10@4 30@6"));
  g_assert_false(gtk_widget_is_sensitive(find("update-keyframe")));
  drag_in(find("keyframes"), along_lane(1), along_lane(0));
  WAIT_FOR(has_keyframes("30@0 0@4 10@6"));
  xdotool("key ctrl+Right");
  WAIT_FOR(has_keyframes("0@0 30@4 10@6"));
  xdotool("key ctrl+z key ctrl+z");
  WAIT_FOR(has_keyframes("0@0 10@4 30@6"));

  click("keyframe-2");
  WAIT_FOR(shows("twist=10"));
  type_into("twist", "20");
  click("update-keyframe");
  type_into("seconds", "3");
  WAIT_FOR(has_keyframes("0@0 20@2 30@3"));
  point_at(gtk_widget_get_first_child(find("time")),
           (Point){gtk_widget_get_width(gtk_widget_get_first_child(find("time"))) / 3.0, 1});
  xdotool("click 1");
  WAIT_FOR(screening_surface(screening()) && value_of("twist") > 3 && value_of("twist") < 17);
  g_assert_false(gtk_widget_is_sensitive(find("update-keyframe")));
  click("add-keyframe");
  WAIT_FOR(animation_length(animation()) == 4 &&
           fabs(animation_keyframe(animation(), 1)->time - 1) < 0.1);
  xdotool("key ctrl+z");
  click("play-animation");
  WAIT_FOR(screening_time(screening()) == 3 && !screening_is_playing(screening()) &&
           !lookup("screening"));
  click("loop");
  WAIT_FOR(animation_loops(animation()));
  click("keyframe-2");
  xdotool("key Delete");
  WAIT_FOR(has_keyframes("0@0 30@2"));
  close_last_window();
}

static void test_it_is_kept(void) {
  open_window("iterations=100000");
  add_three_keyframes();
  xdotool("key ctrl+s");
  answer_file_dialog("swirl.stipple");
  WAIT_FOR(says("saved", "Saved in swirl.stipple"));
  click("keyframe-1");
  WAIT_FOR(shows("twist=0"));
  g_assert_true(says("saved", "Saved in"));
  click("loop");
  WAIT_FOR(says("saved", "Changed since"));
  g_autoptr(Scene) other = parse_scene("system=chaos-game\ncorners=5\niterations=1000");
  document_open(document(), other);
  g_assert_true(has_keyframes("0@0 10@2 30@4"));
  close_window();

  open_window(NULL);
  WAIT_FOR(has_keyframes("0@0 10@2 30@4") && lookup("keyframe-3"));
  click("close-timeline");
  WAIT_FOR(!lookup("timeline"));
  document_open(document(), other);
  g_assert_null(animation());
  WAIT_FOR(says("toast", "put aside"));
  shell("test $(cat ~/.local/state/stipple/keyframes/*.stipple | grep -c keyframe-time) = 3");
  xdotool("key ctrl+z");
  WAIT_FOR(has_keyframes("0@0 10@2 30@4") && lookup("timeline"));
  opener_open_path(parts()->opener, "swirl.stipple");
  WAIT_FOR(has_keyframes("0@0 10@3 30@6") && says("saved", "Saved in swirl.stipple"));
  click("close-timeline");
  WAIT_FOR(!lookup("timeline"));
  opener_open_path(parts()->opener, "swirl.stipple");
  find("timeline");
  close_last_window();
}

/* Each window writes its scene over the last one's. */
static void test_another_window_loses_nothing(void) {
  open_window("iterations=1000");
  xdotool("key ctrl+k");
  WAIT_FOR(animation());
  close_window();
  open_window("corners=5|iterations=1000");
  close_window();
  shell("grep -q keyframe-time ~/.local/state/stipple/keyframes/'Chaos game, 1 keyframe'*.stipple");
  open_window(NULL);
  g_assert_null(animation());
  close_last_window();
}

/* The logistic map escapes where its rate is above 4, which it is for u between -1 and 1. */
static void test_an_escape_is_marked(void) {
  open_window("equations=x' = (4.1 - u^2 / 10) x (1 - x); u = -1.5|iterations=100000");
  xdotool("key ctrl+k");
  WAIT_FOR(animation());
  document_set(document(), "u", "1.5", NULL);
  xdotool("key ctrl+k");
  WAIT_FOR(says("timeline-problem", "diverges from 0.8 s to 2.2 s"));
  pass_time(100);
  g_autoptr(cairo_surface_t) lane = screenshot(find("keyframes"));
  g_assert_cmphex(color_seen(lane, along_lane(0.5)), ==, 0xe01b24);
  g_assert_cmphex(color_seen(lane, along_lane(0.2)), !=, 0xe01b24);
  click("export-video");
  WAIT_FOR(says("video-problem", "diverges"));
  g_assert_false(gtk_widget_is_sensitive(find("video-accept")));
  xdotool("key Escape");
  WAIT_FOR(!lookup("video-accept"));
  click("fade-past");
  WAIT_FOR(!lookup("timeline-problem") && animation_keyframe(animation(), 1)->fades_in);
  close_last_window();
}

static void test_exporting(void) {
  if (!have_program("ffprobe"))
    return;
  open_window("iterations=100000");
  animate("animate-grow");
  type_into("seconds", "0.2");
  click("export-video");
  choose("video-format", FILM_GIF);
  click("video-accept");
  answer_file_dialog("grow");
  WAIT_FOR(says("toast", "Saved “grow.gif”"));
  g_autofree char *facts = shell_output("ffprobe -v error -count_frames -show_streams grow.gif");
  assert_has(facts, "width=640|nb_read_frames=6\n");

  type_into("seconds", "1000");
  xdotool("key ctrl+e");
  find("export-panel");
  click("export-video");
  click("video-accept");
  answer_file_dialog("long");
  find("cancel-export");
  click("export-accept");
  WAIT_FOR(says("toast", "Another export"));
  xdotool("key ctrl+w");
  find("answer-0");
  g_action_group_activate_action(G_ACTION_GROUP(window), "cancel-export", NULL);
  WAIT_FOR(!lookup("answer-0"));
  type_into("seconds", "999");
  click("export-video");
  click("video-accept");
  answer_file_dialog("long");
  click("cancel-export");
  WAIT_FOR(!lookup("cancel-export"));
  g_assert_false(g_file_test("long.gif", G_FILE_TEST_EXISTS));
  close_last_window();
}

static void test_without_ffmpeg(void) {
  shell("mkdir bin; ln -s \"$(command -v xdotool)\" \"$(command -v sh)\" bin");
  open_window("iterations=1000");
  g_autofree char *path = g_strdup(g_getenv("PATH")), *bare = g_canonicalize_filename("bin", NULL);
  g_setenv("PATH", bare, TRUE);
  animate("animate-grow");
  type_into("seconds", "0.1");
  click("export-video");
  WAIT_FOR(says("video-problem", "ffmpeg"));
  g_assert_false(gtk_widget_is_sensitive(find("video-accept")));
  click("video-offer");
  WAIT_FOR(!lookup("video-problem"));
  xdotool("key Return");
  answer_file_dialog("grow");
  WAIT_FOR(says("toast", "grow-0001.png"));
  g_setenv("PATH", path, TRUE);
  g_autoptr(Scene) last = open_scene("grow-0003.png");
  assert_values(last, "iterations=1000|size=1920x1080");
  close_last_window();
}

static void test_file_with_settings(void) {
  shell("stipple animate --vary multiplier=0.5:0.6 --iterations 1000 -o two.stipple");
  g_autoptr(GSubprocess) stipple = start_stipple("two.stipple --set palette=ink");
  g_autofree char *last = g_build_filename(g_get_user_state_dir(), "stipple", "last.stipple", NULL);
  WAIT_FOR(file_has(last, "palette=ink"));
  g_assert_true(file_has(last, "[keyframe 2]"));
  g_subprocess_send_signal(stipple, SIGTERM);
  g_subprocess_wait(stipple, NULL, NULL);
  shell("rm -r ~/.local/state/stipple");
}

static void test_loop_and_its_rivals(void) {
  open_window("system=de-jong|iterations=100000");
  animate("animate-drift");
  const Screening *screening = timeline_screening(parts()->timeline);
  WAIT_FOR(screening_pictures(screening) > 0);
  xdotool("key F5");
  gtk_window_close(GTK_WINDOW(gtk_widget_get_root(find("slideshow"))));
  const guint before = screening_pictures(screening);
  WAIT_FOR(screening_pictures(screening) > before + 3 && screening_is_playing(screening));

  g_autoptr(Scene) tiles = scene_new(&system_automaton);
  document_open(document(), tiles);
  g_assert_null(document_animation(document()));
  document_undo(document());
  g_assert_cmpint(animation_motion(document_animation(document())), ==, MOTION_DRIFT);
  close_last_window();
}

TEST_TOPIC("motion") {
  add_test("/motion/a-ready-loop", test_a_ready_loop);
  add_test("/motion/taking-a-moment", test_taking_a_moment);
  add_test("/motion/the-timeline", test_the_timeline);
  add_test("/motion/it-is-kept", test_it_is_kept);
  add_test("/motion/another-window-loses-nothing", test_another_window_loses_nothing);
  add_test("/motion/an-escape-is-marked", test_an_escape_is_marked);
  add_test("/motion/exporting", test_exporting);
  add_test("/motion/without-ffmpeg", test_without_ffmpeg);
  add_test("/motion/file-with-settings", test_file_with_settings);
  add_test("/motion/loop-and-its-rivals", test_loop_and_its_rivals);
}
