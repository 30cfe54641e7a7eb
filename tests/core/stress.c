/* Thousands of random requests to live runs, as impatient users would make them. The sanitizers
 * watch the way; the end must be exactly the picture of the last scene. */
#include "support.h"

#include "base/parallel.h"
#include "formats/source.h"
#include "jobs/export.h"
#include "jobs/live-run.h"

#include <glib/gstdio.h>

enum { N_WINDOWS = 2, N_OPERATIONS = 4000 / SLOWDOWN };

typedef struct {
  LiveRun *live;
  Scene *scene;
  Frame *frame;
  GThread *exporter;
  Picture *exported;
  GCancellable *cancellable;
  char *folder, *path;
  int n_closing, n_exports;
} Window;

static void show(gpointer data, Frame *frame) {
  Window *window = data;
  g_assert_true((frame->state == LIVE_FAILED) == (frame->surface == NULL));
  g_clear_pointer(&window->frame, frame_unref);
  window->frame = frame;
}

static void note_closed(gpointer data, const char *unsaved G_GNUC_UNUSED) {
  ((Window *)data)->n_closing--;
}

static void close_live(Window *window) {
  window->n_closing++;
  live_run_close(g_steal_pointer(&window->live), note_closed, window);
}

static void open_live(Window *window) {
  window->live = live_run_new(window->folder, show, window);
  live_run_set_scene(window->live, window->scene, 0);
}

static gpointer export_thread(gpointer data) {
  const Window *window = data;
  const Export export = {(const char *const[]){window->path, NULL},
                         .progress = {window->cancellable}};
  g_autoptr(GError) error = NULL;
  if (!export_picture(window->exported, &export, &error))
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  return NULL;
}

static void finish_export(Window *window) {
  if (!window->exporter)
    return;
  g_thread_join(g_steal_pointer(&window->exporter));
  g_clear_pointer(&window->exported, picture_unref);
  g_clear_object(&window->cancellable);
  /* Cancelled or not, what is there is whole. */
  g_autoptr(Source) source = source_open(window->path, NULL);
  g_assert_true(source || !g_file_test(window->path, G_FILE_TEST_EXISTS));
  window->n_exports += source != NULL;
}

static void begin_export(Window *window) {
  finish_export(window);
  if (!window->frame || !window->frame->picture)
    return;
  window->exported = picture_ref(window->frame->picture);
  window->cancellable = g_cancellable_new();
  window->exporter = g_thread_new("export", export_thread, window);
}

static void change(Window *window) {
  static const char *const changes[] = {
      "system=chaos-game|corners=5|rule=2",
      "system=chaos-game|corners=3|center-y=1|span=1e-6",
      "system=automaton|columns=90",
      "system=clifford",
      "system=hopalong|orbit-length=500",
      "code=ATUJQPVRPVMC",
      "palette=ink",
      "palette=ember|point-size=3",
      "color-by=speed",
      "color-by=density",
      "supersample=2",
      "supersample=1",
      "span=auto",
      "span=0.7",
      "iterations=300",
      "iterations=2M",
      "iterations=endless",
  };
  scene_set_all(window->scene, changes[g_test_rand_int_range(0, G_N_ELEMENTS(changes))]);
  live_run_set_scene(window->live, window->scene, g_test_rand_bit() ? 0 : 0.05);
}

static void operate(Window *window) {
  switch (g_test_rand_int_range(0, 16)) {
  case 0:
  case 1:
    live_run_set_paused(window->live, g_test_rand_bit());
    break;
  case 2:
    live_run_step(window->live);
    break;
  case 3:
    live_run_restart(window->live, 0);
    live_run_bring_back(window->live);
    break;
  case 4:
    live_run_set_pace(window->live, g_test_rand_int_range(0, 3) ? INFINITY : 20);
    break;
  case 5:
  case 6:
    scene_set_size(window->scene, g_test_rand_int_range(1, 90), g_test_rand_int_range(1, 90));
    live_run_set_scene(window->live, window->scene, 0);
    break;
  case 7:
    begin_export(window);
    break;
  case 8:
    g_cancellable_cancel(window->cancellable);
    break;
  case 9:
    close_live(window);
    open_live(window);
    break;
  default:
    change(window);
  }
}

static void assert_ends_right(Window *window) {
  g_autoptr(Scene) scene = scene_of("size=41x37|corners=6|iterations=1500000");
  live_run_set_pace(window->live, INFINITY);
  live_run_set_scene(window->live, scene, 0);
  live_run_set_paused(window->live, FALSE);
  while (!window->frame || window->frame->state != LIVE_DONE ||
         !scene_equal(window->frame->scene, scene))
    g_main_context_iteration(NULL, TRUE);
  g_autoptr(Run) run = run_of(scene, NULL);
  run_finish(run);
  g_autoptr(Picture) picture = picture_of_run(run, NULL);
  g_autoptr(cairo_surface_t) expected = picture_paint(picture, NULL);
  for (int row = 0; row < 37; row++)
    g_assert_cmpmem(surface_row(window->frame->surface, row), 41 * 4, surface_row(expected, row),
                    41 * 4);
}

static void finish(Window *window) {
  finish_export(window);
  g_assert_cmpint(window->n_exports, >, 0);
  assert_ends_right(window);
  close_live(window);
  while (window->n_closing > 0)
    g_main_context_iteration(NULL, TRUE);
  g_unlink(window->path);
  g_rmdir(window->folder);
  frame_unref(window->frame);
  scene_free(window->scene);
  g_free(window->path);
  g_free(window->folder);
}

static void test_random_operations(void) {
  parallel_set_threads(3);
  Window windows[N_WINDOWS] = {0};
  for (Window *window = windows; window < windows + N_WINDOWS; window++) {
    window->scene = scene_of("iterations=2M");
    window->folder = g_dir_make_tmp("stipple-test-XXXXXX", NULL);
    window->path = g_build_filename(window->folder, "picture.png", NULL);
    open_live(window);
  }
  for (int i = 0; i < N_OPERATIONS; i++) {
    operate(&windows[g_test_rand_int_range(0, N_WINDOWS)]);
    g_usleep(g_test_rand_bit() ? 0 : g_test_rand_int_range(0, 3000));
    while (g_main_context_iteration(NULL, FALSE))
      continue;
    /* Closed runs end in their own time, and must not pile up on a slow machine. */
    while (windows[0].n_closing + windows[1].n_closing > 2)
      g_main_context_iteration(NULL, TRUE);
  }
  for (Window *window = windows; window < windows + N_WINDOWS; window++)
    finish(window);
}

TEST_TOPIC("stress") {
  g_test_add_func("/stress/random-operations", test_random_operations);
}
