/* Files are written all or nothing. */
#include "support.h"

#include "base/error.h"
#include "jobs/export.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <grp.h>
#include <signal.h>
#include <sys/xattr.h>

#define RENDER "stipple render --system clifford --size 200x150 --iterations 100k"
#define SMALL_SCENE "system=chaos-game\nsize=200x150\niterations=100k\n"

static void assert_only_old(const char *name) {
  g_autofree char *left = shell_output("ls -A; cat %s", name);
  g_autofree char *expected = g_strconcat(name, "\nold", NULL);
  g_assert_cmpstr(left, ==, expected);
}

static void test_size_limit(void) {
  static const char *const cases[][2] = {{"old.png", ""},
                                         {"old.png", "--system automaton --size 3200x3000"},
                                         {"old.svg", ""},
                                         {"old.svg", "--svg bitmap"},
                                         {"old.npy", ""}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    write_text(cases[i][0], "old");
    /* The scene file fits, and is held back with the rest. */
    shell_fails(1, "cannot write old.|File too large",
                "ulimit -f 8; " RENDER " -o new.stipple -o %s %s", cases[i][0], cases[i][1]);
    assert_only_old(cases[i][0]);
    g_unlink(cases[i][0]);
  }
}

static void test_checkpoint_too_large(void) {
  shell(RENDER " --iterations 10 --checkpoint run; cp run before");
  shell_fails(1, "cannot write run", "ulimit -f 8; " RENDER " --checkpoint run -o a.stipple");
  shell("cmp run before; test -s a.stipple");
}

static void test_missing_folder(void) {
  write_text("old.png", "old");
  /* These runs would never end, so the fault is found before they begin. */
  shell_fails(1, "none/a.png|No such file", RENDER " --iterations 1e14 -o old.png -o none/a.png");
  assert_only_old("old.png");
  shell_fails(1, "folder.png|directory",
              "mkdir folder.png; " RENDER " --iterations 1e14 -o folder.png");
}

static void test_not_writable(void) {
  enum { NOBODY = 65534 };
  shell("chmod 755 .; mkdir -m 777 open shut; printf old >open/old.png; printf old >shut/old.png\n"
        "chmod 444 open/old.png; chmod 666 shut/old.png; chmod 555 shut");
  g_autoptr(Scene) scene = parse_scene(SMALL_SCENE);
  /* Permissions do not bind root. */
  const gboolean is_root = getuid() == 0;
  if (is_root && setresuid(NOBODY, NOBODY, 0) != 0) {
    g_test_skip("root cannot become another user");
    return;
  }
  static const char *const paths[][2] = {{"open/old.png"}, {"shut/old.png"}, {"shut/new.png"}};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(export_scene(scene, &(Export){paths[i]}, NULL, &error));
    assert_has(error->message, paths[i][0]);
    assert_has(error->message, "Permission denied");
  }
  g_assert_true(!is_root || setresuid(0, 0, 0) == 0);
  g_autofree char *left = shell_output("chmod 755 shut; ls -A open shut; cat */old.png; rm -f */*");
  g_assert_cmpstr(left, ==, "open:\nold.png\n\nshut:\nold.png\noldold");
}

typedef struct {
  GCancellable *cancellable;
  int reports_left;
} Countdown;

static void count_down(gpointer data, Stage stage G_GNUC_UNUSED, double share G_GNUC_UNUSED) {
  Countdown *countdown = data;
  if (countdown->reports_left-- == 0)
    g_cancellable_cancel(countdown->cancellable);
}

static void test_cancel_at_every_step(void) {
  static const char *const paths[] = {"old.png", "new.svg", "new.npy", "new.stipple", NULL};
  g_autoptr(Scene) scene = parse_scene(SMALL_SCENE);
  write_text("old.png", "old");
  int step = 0;
  for (;; step++) {
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Countdown countdown = {cancellable, step};
    const Export export = {paths, .progress = {cancellable, count_down, &countdown}};
    g_autoptr(GError) error = NULL;
    if (export_scene(scene, &export, NULL, &error)) {
      g_assert_false(g_cancellable_is_cancelled(cancellable));
      break;
    }
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    assert_only_old("old.png");
  }
  g_assert_cmpint(step, >, 4);
}

static void test_killed_while_writing(void) {
  write_text("old.png", "old");
  g_assert_cmpint(mkfifo("pipe.svg", 0600), ==, 0);
  /* The SVG file overfills the pipe, which holds the program after it has encoded the PNG file. */
  g_autoptr(GSubprocess) process =
      start_stipple("render --system automaton --set rule=30 --set start=random --set columns=400 "
                    "-o old.png -o pipe.svg");
  const int reader = open("pipe.svg", O_RDONLY | O_CLOEXEC);
  char first = 0;
  g_assert_cmpint(read(reader, &first, 1), ==, 1);
  g_subprocess_force_exit(process);
  g_assert_true(g_subprocess_wait(process, NULL, NULL));
  g_assert_cmpint(g_subprocess_get_term_sig(process), ==, SIGKILL);
  close(reader);
  shell("test -p pipe.svg; rm pipe.svg");
  /* Only where files can be nameless is no temporary file left. */
  const int nameless = open(".", O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);
  if (nameless >= 0)
    close(nameless);
  else
    shell("rm .stipple-*.part");
  assert_only_old("old.png");
}

static void test_links_and_permissions(void) {
  shell("umask 027; mkdir real links; printf old >real/a.png; chmod 604 real/a.png\n"
        "ln -s ../real/a.png links/a.png; ln -s ../real/b.png links/b.png; ln -s links/a.png "
        "a.png\n" RENDER " -o a.png -o links/b.png -o c.png\n"
        "test -L a.png; test -L links/a.png; test -L links/b.png\n"
        "cmp c.png real/a.png; cmp c.png real/b.png");
  g_autofree char *modes = shell_output("stat -c %%a real/a.png c.png; ls -A real");
  g_assert_cmpstr(modes, ==, "604\n640\na.png\nb.png\n");
  shell_fails(1, "loop.png", "ln -s loop.png loop.png; " RENDER " -o loop.png");
}

static void test_picture_outlives_a_failure(void) {
  g_autoptr(Scene) scene = parse_scene(SMALL_SCENE);
  g_autoptr(Picture) picture = NULL;
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  Countdown countdown = {cancellable, 1};
  const Export cancelled = {(const char *[]){"a.png", NULL},
                            .progress = {cancellable, count_down, &countdown}};
  g_assert_false(export_scene(scene, &cancelled, &picture, NULL));
  g_assert_nonnull(picture);
  g_assert_true(export_picture(picture, &(Export){(const char *[]){"b.png", NULL}}, NULL));
  g_assert_false(export_picture(picture, &(Export){(const char *[]){"b.npy", NULL}}, NULL));
  g_autofree char *left = shell_output("ls -A");
  g_assert_cmpstr(left, ==, "b.png\n");
  shell("stipple render b.png -o c.png; cmp b.png c.png");
}

static void assert_stops(GSubprocess *process) {
  g_subprocess_send_signal(process, SIGTERM);
  g_autofree char *message = NULL;
  g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, &message, NULL));
  g_assert_cmpint(g_subprocess_get_exit_status(process), ==, 1);
  assert_has(message, "stopped|nothing was written");
}

/* The first pipe shows that the program has got to the second, or to its writing. */
static void test_stopped_at_a_pipe(void) {
  write_text("old.png", "old");
  shell("mkfifo first.npy second.png");
  static const char *const commands[] = {"render --size 9x9 -o first.npy -o second.png -o old.png",
                                         "render --iterations 1000 -o old.png -o first.npy"};
  for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_autoptr(GSubprocess) process = start_stipple(commands[i]);
    const int reader = open("first.npy", O_RDONLY | O_CLOEXEC);
    char first = 0;
    g_assert_true(i == 0 || read(reader, &first, 1) == 1);
    assert_stops(process);
    close(reader);
  }
  shell("rm first.npy second.png");
  assert_only_old("old.png");
}

static void stop_when_writing(gpointer stop, Stage stage, double share) {
  if (stage == STAGE_WRITING && share > 0)
    *(atomic_bool *)stop = TRUE;
}

static void test_stopped_while_writing(void) {
  g_autoptr(Scene) scene = parse_scene("system=automaton\nsize=3000x2000\n");
  static const char *const paths[][2] = {{"old.png"}, {"old.svg"}};
  for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
    write_text(paths[i][0], "old");
    atomic_bool stop = FALSE;
    const Export export = {paths[i], VECTOR_BITMAP, .progress = {NULL, stop_when_writing, &stop},
                           .stop = &stop};
    g_autoptr(GError) error = NULL;
    g_assert_false(export_scene(scene, &export, NULL, &error));
    assert_has(error->message, "stopped|nothing was written");
    assert_only_old(paths[i][0]);
    g_unlink(paths[i][0]);
  }
}

static void test_searches_side_by_side(void) {
  g_autofree char *counts =
      shell_output("for seed in 1 2 3; do stipple search --system automaton --count 40 --seed "
                   "$seed -o found >names-$seed & done; wait\n"
                   "sort -u names-* | wc -l; ls -A found | wc -l");
  g_assert_cmpstr(counts, ==, "120\n120\n");
}

/* These runs would never end, so each fault is found before they begin. */
static void test_hopeless_outputs_fail_first(void) {
  shell_fails(1, "a.npy|File too large",
              "ulimit -f 1000; " RENDER " --size 900x900 --memory 64 --iterations 1e14 -o a.npy");
  shell_fails(1, "134 million",
              RENDER " --size 20000x20000 --iterations 1e14 --svg bitmap -o a.svg");
}

enum { OWNER = 65533, MEMBER = 65534, GROUP = 65532 };

static gboolean replace_as_member(const char *path, GError **error) {
  g_assert_cmpint(setgroups(1, &(gid_t){GROUP}) || setresgid(MEMBER, MEMBER, 0) ||
                      setresuid(MEMBER, MEMBER, 0),
                  ==, 0);
  g_autoptr(Output) output = output_open(path, NULL, error);
  const gboolean is_written = output && output_commit(output, NULL);
  g_assert_cmpint(setresuid(0, 0, 0) || setresgid(0, 0, 0) || setgroups(0, NULL), ==, 0);
  return is_written;
}

static void test_files_of_others(void) {
  if (getuid() != 0 || chown(".", 0, GROUP) != 0) {
    g_test_skip("only root can act as other users");
    return;
  }
  shell("chmod 777 .; mkdir -m 1777 sticky; touch a.png sticky/a.png; chown %d:%d a.png "
        "sticky/a.png\n"
        "chmod 664 a.png sticky/a.png",
        OWNER, GROUP);
  g_assert_true(replace_as_member("a.png", NULL));
  shell("test $(stat -c %%g:%%a a.png) = %d:664", GROUP);
  g_autoptr(GError) error = NULL;
  g_assert_false(replace_as_member("sticky/a.png", &error));
  assert_has(error->message, "sticky/a.png|not permitted");
}

static void test_extended_attributes(void) {
  /* An access list as Linux stores it: the owner, user 1234, the group, the mask and the others. */
  static const char list[] = "\2\0\0\0"
                             "\1\0\6\0\xff\xff\xff\xff"
                             "\2\0\6\0\xd2\4\0\0"
                             "\4\0\0\0\xff\xff\xff\xff"
                             "\x10\0\6\0\xff\xff\xff\xff"
                             "\x20\0\0\0\xff\xff\xff\xff";
  static const struct {
    const char *name, *value;
    size_t size;
  } attributes[] = {{"user.xdg.tags", "art", 3},
                    {"system.posix_acl_access", list, sizeof list - 1}};
  write_text("a.png", "old");
  for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
    if (setxattr("a.png", attributes[i].name, attributes[i].value, attributes[i].size, 0) != 0) {
      g_test_skip("this file system does not keep them");
      return;
    }
    shell(RENDER " -o a.png");
    char kept[sizeof list];
    const ssize_t size = getxattr("a.png", attributes[i].name, kept, sizeof kept);
    g_assert_cmpmem(kept, MAX(size, 0), attributes[i].value, attributes[i].size);
  }
}

static void test_folders_are_synced(void) {
  if (!have_program("strace"))
    return;
  g_auto(Result) traced =
      shell_result("mkdir out; strace -y -o calls -e trace=fsync,rename,renameat,renameat2 " RENDER
                   " -o out/a.png");
  if (traced.status != 0 && strstr(traced.err, "trace")) {
    g_test_skip("processes cannot be traced here");
    return;
  }
  shell("grep -A 1 rename calls | grep -q 'fsync(.*/out>)'");
}

TEST_TOPIC("writes") {
  add_test("/writes/size-limit", test_size_limit);
  add_test("/writes/checkpoint-too-large", test_checkpoint_too_large);
  add_test("/writes/missing-folder", test_missing_folder);
  add_test("/writes/not-writable", test_not_writable);
  add_test("/writes/cancel-at-every-step", test_cancel_at_every_step);
  add_test("/writes/killed-while-writing", test_killed_while_writing);
  add_test("/writes/links-and-permissions", test_links_and_permissions);
  add_test("/writes/picture-outlives-a-failure", test_picture_outlives_a_failure);
  add_test("/writes/stopped-at-a-pipe", test_stopped_at_a_pipe);
  add_test("/writes/stopped-while-writing", test_stopped_while_writing);
  add_test("/writes/searches-side-by-side", test_searches_side_by_side);
  add_test("/writes/hopeless-outputs-fail-first", test_hopeless_outputs_fail_first);
  add_test("/writes/files-of-others", test_files_of_others);
  add_test("/writes/extended-attributes", test_extended_attributes);
  add_test("/writes/folders-are-synced", test_folders_are_synced);
}
