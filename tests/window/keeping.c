/* Work that cannot be read or saved is never overwritten or dropped in silence. */
#include "user.h"

#include "scene/presets.h"
#include "ui/files/opener.h"
#include "ui/widgets/thumbnails.h"

#define STATE "~/.local/state/stipple"
#define FAVORITES "~/.local/share/stipple/favorites"

static gboolean shell_succeeds(const char *command) {
  g_auto(Result) result = shell_result("%s", command);
  return result.status == 0;
}

static int n_keyframes(void) {
  return document_animation(document()) ? animation_length(document_animation(document())) : 0;
}

static void add_two_keyframes(void) {
  xdotool("key ctrl+k");
  document_set(document(), "rotation", "30", NULL);
  xdotool("key ctrl+k");
  WAIT_FOR(n_keyframes() == 2);
}

static void test_unreadable_last_scene(void) {
  static const char *const cases[][2] = {{"format=3\nsystem=flame\n", "newer Stipple"},
                                         {"system=ifs\nglow=0.5\n", "glow"},
                                         {"system=ifs\nmaps=1 2\n", "maps"}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    write_text("was", cases[i][0]);
    shell("mkdir -p " STATE "; cp was " STATE "/last.stipple");
    open_window(NULL);
    WAIT_FOR(says("toast", cases[i][1]) && says("toast", "It is kept as"));
    close_window();
    shell("cmp was " STATE "/last,*.stipple; stipple info " STATE
          "/last.stipple >info; rm -r " STATE);
  }
}

/* A file in the folder's place fails every writing, as a full disk does, and also for root. */
static void test_state_cannot_be_written(void) {
  shell("mkdir -p ~/.local/state; touch " STATE);
  open_window("iterations=1000");
  WAIT_FOR(says("toast", "not being kept"));
  add_two_keyframes();
  xdotool("key ctrl+w");
  click("answer-0");
  WAIT_FOR(!lookup("answer-0") && gtk_window_is_active(GTK_WINDOW(window)));
  xdotool("key ctrl+q");
  click("answer-2");
  answer_file_dialog("elsewhere");
  WAIT_FOR(says("toast", "Saved"));
  close_window();
  shell("test $(grep -c ^keyframe-time elsewhere.stipple) = 2");

  open_window("iterations=1000");
  add_two_keyframes();
  click("close-timeline");
  g_autoptr(Scene) fern = preset_scene(preset_find("fern", NULL));
  document_open(document(), fern);
  click("answer-0");
  WAIT_FOR(n_keyframes() == 2 && !lookup("answer-0") && gtk_window_is_active(GTK_WINDOW(window)));
  xdotool("key ctrl+w");
  click("answer-1");
  WAIT_FOR(!window);
  pass_time(300);
  g_assert_null(lookup("news"));
  shell("rm " STATE);
}

static void open_found(const char *words) {
  xdotool("key ctrl+f");
  find("rename-favorite");
  type_into("search", words);
  find("canvas");
}

static void test_favorite_animation(void) {
  open_window("corners=7|title=Seventh heaven|iterations=1000");
  add_two_keyframes();
  g_autoptr(Animation) animation = animation_share(document_animation(document()));
  xdotool("key ctrl+d");
  WAIT_FOR(says("toast", "favorites") && says("saved", "In your favorites"));
  click("close-timeline");
  g_autoptr(Scene) other = preset_scene(preset_find("fern", NULL));
  document_open(document(), other);
  WAIT_FOR(n_keyframes() == 0);

  /* A new name can be taken back, and costs no keyframes. */
  shell("cp " FAVORITES "/* was");
  xdotool("key ctrl+g");
  click("rename-favorite");
  type_into("name", "Slip");
  WAIT_FOR(says("toast", "renamed") && shell_succeeds("grep -q Slip " FAVORITES "/*"));
  shell("test $(grep -c ^keyframe-time " FAVORITES "/*) = 2");
  click("win.restore-favorite");
  WAIT_FOR(shell_succeeds("cmp -s was " FAVORITES "/*"));
  pass_time(300);
  xdotool("key Escape");

  open_found("seventh");
  WAIT_FOR(shows("title=Seventh heaven"));
  g_assert_true(animation_equal(document_animation(document()), animation));
  g_assert_true(lookup("timeline") && !lookup("name"));
  close_last_window();
}

static void test_favorites_of_a_newer_version(void) {
  shell("mkdir -p " FAVORITES "; cd " FAVORITES "; printf 'format=3\\nsystem=flame\\n' >1.stipple\n"
        "printf 'system=ifs\\nglow=1\\n' >2.stipple; cat ?.stipple >\"$OLDPWD/was\"");
  open_window("iterations=1000");
  xdotool("key ctrl+g");
  g_assert_false(gtk_widget_is_sensitive(find("unreadable-favorite")));
  click("rename-favorite");
  type_into("name", "Fern");
  WAIT_FOR(says("toast", "keeps its name") && says("toast", "glow"));
  close_window();
  shell("cat " FAVORITES "/?.stipple | cmp - was; rm -r " STATE " " FAVORITES);
}

static void save_with_corners(const char *corners) {
  document_set(document(), "corners", corners, NULL);
  g_action_group_activate_action(G_ACTION_GROUP(window), "save", NULL);
}

static void test_file_changed_by_another(void) {
  shell("stipple render --set corners=5 --iterations 1000 -o a.stipple");
  open_window("iterations=1000");
  opener_open_path(parts()->opener, "a.stipple");
  WAIT_FOR(shows("corners=5"));
  /* The second Save comes before the window has heard of the first. */
  save_with_corners("6");
  save_with_corners("7");
  WAIT_FOR(says("saved", "Saved in") && file_has("a.stipple", "corners=7"));
  g_assert_null(lookup("answer-0"));

  shell("echo '# a remark' >>a.stipple; cp a.stipple theirs");
  save_with_corners("8");
  click("answer-0");
  WAIT_FOR(!lookup("answer-0"));
  shell("cmp a.stipple theirs");
  save_with_corners("9");
  click("answer-1");
  WAIT_FOR(file_has("a.stipple", "corners=9") && says("saved", "Saved in"));
  close_last_window();
}

/* A pipe stands in for a large file: its reading ends only when the test lets it. */
static void test_slow_file_is_overtaken(void) {
  shell("mkfifo slow; stipple render --set corners=5 --iterations 1000 -o small.stipple");
  open_window("iterations=1000");
  for (int way = 0; way < 2; way++) {
    opener_open_path(parts()->opener, "slow");
    g_autoptr(Scene) fern = preset_scene(preset_find("fern", NULL));
    if (way == 0)
      opener_open_path(parts()->opener, "small.stipple");
    else
      document_open(document(), fern);
    const char *latest = way == 0 ? "corners=5" : "system=ifs";
    WAIT_FOR(shows(latest));
    run_beside("printf 'system=de-jong\\n' >slow");
    g_assert_true(shows(latest));
  }
  /* An edit meanwhile is no other scene. */
  opener_open_path(parts()->opener, "slow");
  document_set(document(), "rotation", "10", NULL);
  run_beside("printf 'system=de-jong\\n' >slow");
  WAIT_FOR(shows("system=de-jong"));
  close_last_window();
}

/* The process takes less than a fifth of a core. */
static gboolean is_idle(void) {
  const clock_t before = clock();
  g_usleep(G_USEC_PER_SEC / 2);
  return clock() - before < CLOCKS_PER_SEC / 10;
}

static void count_ready(gpointer n, const Thumbnail *thumbnail) {
  *(int *)n += thumbnail->surface != NULL;
}

static void test_slow_formula(void) {
  g_autoptr(GString) text = g_string_new("g0(u) = tanh u");
  for (int i = 1; i <= 11; i++)
    g_string_append_printf(text, "\ng%d(u) = g%d(g%d(u))", i, i - 1, i - 1);
  g_string_append(
      text,
      "\ndx/dt = 10 (y - x) + g11(x)/1000\ndy/dt = x (28 - z) - y\ndz/dt = x y - b z\nb = 8/3");
  g_autoptr(Scene) slow = scene_new(NULL), fern = preset_scene(preset_find("fern", NULL));
  g_assert_true(scene_set(slow, "equations", text->str, NULL) &&
                scene_set(slow, "skip", "10M", NULL));
  open_window("iterations=1000");
  document_open(document(), slow);
  click("stop");
  WAIT_FOR(says("empty", "Stopped") && !lookup("busy"));
  click("play");
  WAIT_FOR(lookup("busy") && !lookup("empty"));
  document_open(document(), fern);
  WAIT_FOR(shows("system=ifs") && !lookup("busy"));
  document_undo(document());
  find("busy");
  g_assert_false(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export"));
  xdotool("key ctrl+u");
  click("win.stop-search");
  WAIT_FOR(!lookup("toast"));

  /* Neither slow variations nor slow thumbnails hold up those that come after them. */
  xdotool("key ctrl+t");
  WAIT_FOR(says("card-note", "Working out"));
  xdotool("key Escape");
  find("canvas");
  g_autoptr(GCancellable) wanted = g_cancellable_new();
  int n_ready = 0;
  for (int i = 0; i < 3; i++)
    thumbnail_order(&(ThumbnailOrder){i < 2 ? slow : fern, 40, 30}, wanted, count_ready, &n_ready);
  WAIT_FOR(n_ready == 1);
  g_cancellable_cancel(wanted);

  /* A slow favorite and the tracks of its sliders are left alone once they are out of sight. */
  xdotool("key ctrl+d");
  WAIT_FOR(says("toast", "favorites"));
  xdotool("key ctrl+g");
  find("rename-favorite");
  pass_time(300);
  document_open(document(), fern);
  find("canvas");
  WAIT_FOR(shows("system=ifs") && is_finished() && is_idle());
  close_last_window();
}

static void test_what_an_export_would_lose(void) {
  shell("stipple render --size 90x60 --iterations 1000 --depth 16 -o deep.png");
  open_window("iterations=1000");
  opener_open_path(parts()->opener, "deep.png");
  WAIT_FOR(shows("size=90x60") && is_finished());
  xdotool("key ctrl+e");
  click("export-accept");
  answer_file_dialog("again.png");
  WAIT_FOR(says("toast", "again.png") && gtk_window_is_active(GTK_WINDOW(window)));
  shell("test $(od -An -j 24 -N 1 -t u1 again.png) = 16");

  xdotool("key ctrl+k");
  document_switch_system(document(), system_find("ifs", NULL));
  xdotool("key ctrl+k");
  WAIT_FOR(n_keyframes() == 2);
  screening_hold(timeline_screening(parts()->timeline),
                 animation_keyframe(document_animation(document()), 1)->time / 2);
  xdotool("key ctrl+e");
  WAIT_FOR(says("toast", "one side of a cross-fade"));
  close_last_window();
}

static void test_names_stay(void) {
  g_autoptr(Scene) duffing = preset_scene(preset_find("duffing", NULL)),
                   fern = preset_scene(preset_find("fern", NULL));
  open_window("iterations=1000");
  document_open(document(), duffing);
  document_set(document(), "constant-gamma", "0.4", NULL);
  WAIT_FOR(says("scene-name", "Duffing oscillator"));
  add_two_keyframes();
  document_keep_animation(document(), FALSE);
  document_open(document(), fern);
  WAIT_FOR(says("toast", "put aside"));
  shell("ls " STATE "/keyframes | grep -q '^Duffing oscillator, 2 keyframes'");
  document_open(document(), duffing);
  document_set(document(), "equations", "dx/dt = y; dy/dt = -x", NULL);
  WAIT_FOR(says("scene-name", "Your formula"));
  close_last_window();
}

TEST_TOPIC("keeping") {
  add_test("/keeping/unreadable-last-scene", test_unreadable_last_scene);
  add_test("/keeping/state-cannot-be-written", test_state_cannot_be_written);
  add_test("/keeping/favorite-animation", test_favorite_animation);
  add_test("/keeping/favorites-of-a-newer-version", test_favorites_of_a_newer_version);
  add_test("/keeping/file-changed-by-another", test_file_changed_by_another);
  add_test("/keeping/slow-file-is-overtaken", test_slow_file_is_overtaken);
  add_test("/keeping/slow-formula", test_slow_formula);
  add_test("/keeping/what-an-export-would-lose", test_what_an_export_would_lose);
  add_test("/keeping/names-stay", test_names_stay);
}
