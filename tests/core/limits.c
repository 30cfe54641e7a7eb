/* What the process may use, and what a window keeps of its long runs. */
#include "support.h"

#include "base/limits.h"
#include "base/parallel.h"
#include "jobs/run-store.h"

#include <sched.h>

static char *scratch;

static void remove_scratch(void) {
  const char *remove[] = {"rm", "-r", scratch, NULL};
  g_spawn_sync(NULL, (char **)remove, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
               NULL);
  g_free(scratch);
}

/* `files` has "path=content" with | between them. */
static Limits limits_with(const char *files) {
  g_autofree char *name = g_uuid_string_random(), *root = g_build_filename(scratch, name, NULL);
  g_auto(GStrv) items = g_strsplit(files, "|", -1);
  for (char **item = items; *item; item++) {
    g_auto(GStrv) sides = g_strsplit(*item, "=", 2);
    g_autofree char *path = g_build_filename(root, sides[0], NULL),
                    *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, sides[1], -1, NULL));
  }
  return limits_of_control_groups(root);
}

static void test_control_groups(void) {
  static const struct {
    const char *files;
    Limits expected;
  } cases[] = {
      {"", {INFINITY, INFINITY}},
      {"proc/self/cgroup=0::/a/b\n|sys/fs/cgroup/a/b/memory.max=max\n|sys/fs/cgroup/a/"
       "memory.max=5000\n|"
       "sys/fs/cgroup/a/b/cpu.max=150000 100000\n|sys/fs/cgroup/a/cpu.max=max "
       "100000\n|sys/fs/cgroup/c/memory.max=1\n",
       {5000, 1.5}},
      {"proc/self/cgroup=4:memory:/job\n2:cpu,cpuacct:/job\n0::/\n|sys/fs/cgroup/memory/job/"
       "memory.limit_in_bytes=7000\n|"
       "sys/fs/cgroup/memory/memory.limit_in_bytes=9223372036854771712\n|"
       "sys/fs/cgroup/cpu,cpuacct/job/cpu.cfs_quota_us=50000\n|sys/fs/cgroup/cpu,cpuacct/job/"
       "cpu.cfs_period_us=100000\n",
       {7000, 0.5}},
      /* A container has its own group mounted at the top. */
      {"proc/self/cgroup=4:memory:/docker/1f\n1:cpu:/docker/1f\n|sys/fs/cgroup/memory/"
       "memory.limit_in_bytes=9000\n|"
       "sys/fs/cgroup/cpu/cpu.cfs_quota_us=-1\n|sys/fs/cgroup/cpu/cpu.cfs_period_us=100000\n",
       {9000, INFINITY}}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const Limits limits = limits_with(cases[i].files);
    g_assert_cmpfloat(limits.memory, ==, cases[i].expected.memory);
    g_assert_cmpfloat(limits.cores, ==, cases[i].expected.cores);
  }
}

static void test_affinity(void) {
  cpu_set_t all, one;
  g_assert_cmpint(sched_getaffinity(0, sizeof all, &all), ==, 0);
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  g_assert_cmpint(sched_setaffinity(0, sizeof one, &one), ==, 0);
  g_assert_cmpint(parallel_threads(), ==, 1);
  g_assert_cmpint(sched_setaffinity(0, sizeof all, &all), ==, 0);
}

static void put_aside(RunStore *store, int seed, double seconds) {
  g_autoptr(Scene) scene = scene_of("iterations=100|seed=%d", seed);
  Run *run = run_of(scene, NULL);
  run_finish(run);
  run->seconds = seconds;
  run_store_put_aside(store, run, ASIDE_BY_CHANGE);
}

static void test_the_least_work_goes(void) {
  RunStore *store = run_store_new(scratch);
  for (int seed = 1; seed <= 12; seed++)
    put_aside(store, seed, 3600 + seed);
  put_aside(store, 13, 5);
  put_aside(store, 14, 7200);
  for (int seed = 1; seed <= 14; seed++) {
    g_autoptr(Scene) scene = scene_of("iterations=100|seed=%d", seed);
    g_assert_cmpuint(run_store_furthest(store, scene, ASIDE_BY_CHANGE), ==,
                     seed == 1 || seed == 13 ? 0 : 100);
  }
  g_assert_null(run_store_close(store));
}

static void test_unsaved_runs_are_told(void) {
  RunStore *store = run_store_new("/dev/null/runs");
  put_aside(store, 1, 3600);
  g_autofree char *problem = run_store_close(store);
  g_assert_nonnull(strstr(problem, "cannot write /dev/null/runs"));
}

TEST_TOPIC("limits") {
  scratch = g_dir_make_tmp("stipple-test-XXXXXX", NULL);
  atexit(remove_scratch);
  g_test_add_func("/limits/control-groups", test_control_groups);
  g_test_add_func("/limits/affinity", test_affinity);
  g_test_add_func("/limits/the-least-work-goes", test_the_least_work_goes);
  g_test_add_func("/limits/unsaved-runs-are-told", test_unsaved_runs_are_told);
}
