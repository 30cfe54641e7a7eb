/* Runs that are stopped, resumed, sharded and merged. */
#include "support.h"

#include <signal.h>

#define SCENE "--system clifford --set color-by=speed --size 48x32"
#define SHARD "stipple render " SCENE " --iterations 4M"

static GSubprocess *start_until_saved(const char *more) {
  g_autofree char *arguments = g_strconcat(
      "render " SCENE " --threads 2 --checkpoint run --checkpoint-every 0.1 ", more, NULL);
  GSubprocess *process = start_stipple(arguments);
  while (!g_file_test("run", G_FILE_TEST_EXISTS)) {
    g_assert_nonnull(g_subprocess_get_identifier(process));
    g_usleep(2000);
  }
  return process;
}

static char *wait_for_message(GSubprocess *process) {
  char *message = NULL;
  g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, &message, NULL));
  return message;
}

static guint64 saved_position(void) {
  g_autofree char *header = read_text("run");
  assert_has(header, "\nposition=");
  return g_ascii_strtoull(strstr(header, "\nposition=") + strlen("\nposition="), NULL, 10);
}

static void test_resume_after(gconstpointer signal_number) {
  write_text("old.png", "old");
  g_autoptr(GSubprocess) process = start_until_saved("--iterations 1e14 -o old.png");
  g_subprocess_send_signal(process, GPOINTER_TO_INT(signal_number));
  g_autofree char *message = wait_for_message(process);
  if (GPOINTER_TO_INT(signal_number) != SIGKILL) {
    g_assert_cmpint(g_subprocess_get_exit_status(process), ==, 1);
    assert_has(message, "stopped|saved");
  }
  shell("test \"$(cat old.png)\" = old");
  g_assert_cmpuint(saved_position(), >, 0);
  const guint64 goal = saved_position() + 1234567;
  shell("go='stipple render " SCENE " --iterations %" G_GUINT64_FORMAT "'\n"
        "$go --checkpoint run --threads 3 -o a.npy -o a.png\n"
        "$go -o b.npy -o b.png; cmp a.npy b.npy; cmp a.png b.png",
        goal);
  g_assert_cmpuint(saved_position(), ==, goal);
}

static void test_endless(void) {
  g_autoptr(GSubprocess) process = start_until_saved("--iterations endless -o a.png -o a.npy");
  g_subprocess_send_signal(process, SIGINT);
  /* Job runners repeat their signal, which must not cut the writing short. */
  for (; g_subprocess_get_identifier(process); g_usleep(200))
    g_subprocess_send_signal(process, SIGTERM);
  g_autofree char *message = wait_for_message(process);
  g_assert_cmpstr(message, ==, "");
  g_assert_true(g_subprocess_get_successful(process));
  g_autoptr(Scene) scene = open_scene("a.png");
  g_assert_cmpuint(scene_iterations(scene), ==, saved_position());
  shell("stipple render a.png -o b.png -o b.npy; cmp a.npy b.npy; cmp a.png b.png");
}

static void test_more_points_and_another_look(void) {
  shell("stipple render " SCENE " --iterations 1000 --checkpoint run\n"
        "stipple render " SCENE " --iterations 200001 --checkpoint run\n"
        "go='stipple render " SCENE " --iterations 2M --set palette=ink --set title=New'\n"
        "$go --checkpoint run -o a.png -o a.npy; $go -o b.png -o b.npy\n"
        "cmp a.png b.png; cmp a.npy b.npy\n"
        "stipple render run --checkpoint run -o c.png; cmp a.png c.png");
}

static void test_refusals(void) {
  static const char *const cases[][2] = {{"--seed 2", "run|different scene|“seed”"},
                                         {"--set a=1.01", "run|“a”"},
                                         {"--size 48x33", "run|“size”"},
                                         {"--set span=9", "run|“span”"},
                                         {"--system de-jong", "run|“system”"},
                                         {"--iterations 999", "run|1000 points"},
                                         {"--shard 1/2", "run|1/1|1/2"},
                                         {"--checkpoint notes", "notes|not a checkpoint"},
                                         {"--checkpoint cut", "cut|damaged"},
                                         {"--checkpoint changed", "changed|damaged"},
                                         {"--checkpoint newer", "newer|format 4|newer Stipple"}};
  shell("mkdir files; cd files; stipple render " SCENE " --iterations 1000 --checkpoint run\n"
        "echo 'my notes' >notes; head -c -9 run >cut\n"
        "LC_ALL=C sed s/position=1000/position=1001/ run >changed\n"
        "LC_ALL=C sed 2s/1/4/ run >newer; cp -r . ../before");
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, cases[i][1],
                "cd files; stipple render " SCENE " --iterations 2000 -o a.png --checkpoint run %s",
                cases[i][0]);
  shell("diff -r before files");
  /* This run would never end, so the folder is found missing before it begins. */
  shell_fails(1, "none/run", "stipple render " SCENE " --iterations 1e14 --checkpoint none/run");
}

static void test_shards(gconstpointer scene) {
  /* Seven shards are more than there are batches. */
  shell("go='stipple render %s --iterations 3,456,789'; $go -o a.npy -o a.png\n"
        "for n in 2 7; do\n"
        "  for i in $(seq $n); do $go --shard $i/$n --checkpoint $n-$i; done\n"
        "  stipple merge $(ls -r $n-*) -o b.npy -o b.png; cmp a.npy b.npy; cmp a.png b.png\n"
        "done",
        (const char *)scene);
}

static void test_shards_carry_on(void) {
  shell("for count in 1.5M 4M; do for i in 1 2; do\n"
        "  " SHARD " --iterations $count --shard $i/2 --checkpoint $i\n"
        "done; done\n"
        "stipple merge 1 2 --set palette=ink -o a.png\n" SHARD " --set palette=ink -o b.png\n"
        "cmp a.png b.png");
}

static void test_bad_merges(void) {
  shell("for i in 1 2 3; do " SHARD " --shard $i/3 --checkpoint s$i; done\n"
        "cp s2 copy; echo notes >notes\n" SHARD " --shard 3/3 --seed 2 --checkpoint foreign\n" SHARD
        " --shard 3/4 --checkpoint quarter\n" SHARD
        " --shard 3/3 --iterations 3M --checkpoint short");
  g_autoptr(GSubprocess) process = start_until_saved("--iterations 1e14 --shard 3/3");
  g_subprocess_send_signal(process, SIGTERM);
  g_free(wait_for_message(process));
  static const char *const cases[][2] = {{"s1 s3", "shard 2/3 is missing"},
                                         {"s2", "1/3, 3/3"},
                                         {"s1 s2 s3 copy", "2/3 is repeated|s2|copy"},
                                         {"s1 s1 s2 s3", "1/3 is repeated"},
                                         {"s1 s2 foreign", "foreign|“seed”"},
                                         {"foreign s1 s2", "foreign|“seed”"},
                                         {"s1 s2 quarter", "quarter|4 shards"},
                                         {"s1 s2 short", "short|3000000"},
                                         {"s1 s2 run", "run|3/3|not finished"},
                                         {"run s1 s2", "run|3/3|not finished"},
                                         {"s1 s2 notes", "notes|not a checkpoint"},
                                         {"s1 s2 none", "none|No such file"},
                                         {"s1 s2 s3 --set seed=2", "“seed”|look"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, cases[i][1], "stipple merge %s -o a.png", cases[i][0]);
  g_assert_false(g_file_test("a.png", G_FILE_TEST_EXISTS));
}

static void test_gnu_parallel(void) {
  if (have_program("parallel"))
    shell("export HOME=$PWD\n" SHARD " -o a.stipple -o a.npy\n"
          "parallel stipple render a.stipple --threads 1 --shard {}/3 --checkpoint part-{} ::: 1 2 "
          "3\n"
          "stipple merge part-* -o b.npy; cmp a.npy b.npy");
}

/* NFS answers EBADF to an exclusive lock on a file that is open only for reading. */
static void test_lock_without_write_access(void) {
  if (!have_program("strace"))
    return;
  g_auto(Result) trial = shell_result("strace -o calls true");
  if (trial.status != 0) {
    g_test_skip("strace cannot trace here");
    return;
  }
  g_autoptr(GSubprocess) first = start_until_saved("--iterations 1e14");
  shell("test $(stat -c %%a .stipple-*.lock) = 666");
  shell_fails(2, "run|in use",
              "ASAN_OPTIONS=detect_leaks=0 strace -o calls -e inject=flock:error=EBADF:when=1 "
              "stipple render " SCENE " --iterations 1 --checkpoint run");
  g_subprocess_send_signal(first, SIGKILL);
  g_free(wait_for_message(first));
}

static void test_one_run_at_a_time(void) {
  g_autoptr(GSubprocess) first = start_until_saved("--iterations 1e14 --shard 1/2");
  shell_fails(2, "link|in use",
              "ln -s run link; stipple render " SCENE
              " --iterations 1e14 --shard 2/2 --checkpoint link");
  g_subprocess_send_signal(first, SIGKILL);
  g_free(wait_for_message(first));
  shell_fails(2, "holds shard 1/2", SHARD " --shard 2/2 --checkpoint run");
  /* Only where files cannot be nameless may a killed save leave one. */
  g_autofree char *left = shell_output("ls -A | grep -v part$");
  g_assert_cmpstr(left, ==, "link\nrun\n");
}

static void test_as_the_file(void) {
  g_autoptr(GSubprocess) process = start_until_saved("--iterations endless -o a.png");
  g_subprocess_send_signal(process, SIGTERM);
  g_free(wait_for_message(process));
  shell("cp run before; stipple render run -o b.png; cmp a.png b.png; cmp run before");
  g_auto(Result) other = shell_result("stipple render run --size 5x5 --iterations 10 -o c.png");
  g_assert_cmpint(other.status, ==, 0);
  assert_has(other.err, "note|starts anew");
  /* Points that no run would plot show that the counts are used, in bands too. */
  g_autoptr(Scene) scene =
      parse_scene("system=clifford\nsize=1400x1400\nsupersample=1\niterations=1000\n");
  g_autoptr(Run) run = run_new(scene, NULL, NULL);
  g_autofree guint64 *row = g_new0(guint64, 1400);
  row[0] = run->position = 600;
  counts_add_row(run_counts(run), CHANNEL_HITS, 1399, row);
  g_assert_true(checkpoint_write(run, "marked", NULL));
  shell("stipple render marked -o a.npy; stipple render marked --memory 64 -o b.npy; cmp a.npy "
        "b.npy");
  g_auto(Array) counts = read_npy("a.npy", "u8");
  g_assert_cmpuint(counts.cells[(gsize)1399 * 1400], ==, 600);
  g_assert_cmpuint(counts.sum, ==, 1000);
}

static void test_level_is_kept(void) {
  shell("export STIPPLE_CPU=baseline\n" SHARD " -o a.npy\n" SHARD
        " --iterations 1000 --checkpoint run\n"
        "unset STIPPLE_CPU\n" SHARD " --iterations 2M --checkpoint run\n" SHARD
        " --checkpoint run -o b.npy\n"
        "cmp a.npy b.npy");
  g_autoptr(Checkpoint) checkpoint = source_open_checkpoint("run", NULL);
  g_assert_null(checkpoint_level_warning(checkpoint));
  g_free(checkpoint->level);
  checkpoint->level = g_strdup("avx1024");
  g_autofree char *warning = checkpoint_level_warning(checkpoint);
  assert_has(warning, "avx1024|lacks");
}

static void test_large_one_through_a_pipe(void) {
  shell("stipple render --set corners=4 --set color-by=speed --set span=1 --size 1000x1000 "
        "--iterations 30M --checkpoint run -o a.npy\n"
        "test $(wc -c <run) -gt 9000000; cat run | stipple merge /dev/stdin -o b.npy; cmp a.npy "
        "b.npy");
}

/* The C library's sines differ in their last digit with the instructions that it may use. */
static void test_surveys_need_no_c_library(void) {
  shell("go='stipple info --system de-jong --set a=1e6 --set b=9e5'; $go >a\n"
        "GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX2,-FMA $go >b; cmp a b");
}

static void test_few_wandering_points(void) {
  shell("go='stipple render --system hopalong --size 40x30'\n"
        "$go --iterations 1000 --checkpoint run; $go --iterations 300k --checkpoint run -o a.npy\n"
        "$go --iterations 300k -o b.npy; cmp a.npy b.npy");
}

static void test_bins_that_do_not_fit(void) {
#define MIXED                                                                                      \
  "stipple render --set corners=8 --set color-by=corner --size 380x380 --iterations 100k "         \
  "--threads 1"
  g_auto(Result) plain = shell_result(MIXED " --memory 64 --checkpoint plain -o a.npy");
  g_assert_cmpint(plain.status, ==, 0);
  assert_has(plain.err, "warning|not mixed|--memory");
  shell(MIXED " --checkpoint mixed -o b.npy; cmp a.npy b.npy; cp mixed before");
  g_auto(Result) refused =
      shell_result(MIXED " --memory 64 --checkpoint mixed --iterations endless");
  g_assert_cmpint(refused.status, ==, 1);
  /* With an end, it goes on in bands and keeps them. */
  shell("cmp mixed before; " MIXED " --iterations 200k -o a.png\n" MIXED
        " --iterations 200k --memory 64 --checkpoint mixed -o b.png; cmp a.png b.png");
}

TEST_TOPIC("checkpoints") {
  add_test("/checkpoints/lock-without-write-access", test_lock_without_write_access);
  add_data_test("/checkpoints/resume/int", GINT_TO_POINTER(SIGINT), test_resume_after);
  add_data_test("/checkpoints/resume/term", GINT_TO_POINTER(SIGTERM), test_resume_after);
  add_data_test("/checkpoints/resume/hup", GINT_TO_POINTER(SIGHUP), test_resume_after);
  add_data_test("/checkpoints/resume/kill", GINT_TO_POINTER(SIGKILL), test_resume_after);
  add_test("/checkpoints/endless", test_endless);
  add_test("/checkpoints/more-points-and-another-look", test_more_points_and_another_look);
  add_test("/checkpoints/refusals", test_refusals);
  add_data_test("/checkpoints/shards/map", SCENE, test_shards);
  add_data_test("/checkpoints/shards/zoom", "--size 40x30 --set span=1e-4 --set center-y=1",
                test_shards);
  add_test("/checkpoints/shards/carry-on", test_shards_carry_on);
  add_test("/checkpoints/shards/bad-merges", test_bad_merges);
  add_test("/checkpoints/shards/gnu-parallel", test_gnu_parallel);
  add_test("/checkpoints/one-run-at-a-time", test_one_run_at_a_time);
  add_test("/checkpoints/as-the-file", test_as_the_file);
  add_test("/checkpoints/level-is-kept", test_level_is_kept);
  add_test("/checkpoints/large-one-through-a-pipe", test_large_one_through_a_pipe);
  add_test("/checkpoints/surveys-need-no-c-library", test_surveys_need_no_c_library);
  add_test("/checkpoints/few-wandering-points", test_few_wandering_points);
  add_test("/checkpoints/bins-that-do-not-fit", test_bins_that_do_not_fit);
  add_data_test(
      "/checkpoints/shards/mixed",
      "--size 41x31 --set supersample=1 --set corners=7 --set multiplier=0.3 --set color-by=corner",
      test_shards);
}
