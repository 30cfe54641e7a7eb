/* `stipple animate`, and animations in files. */
#include "support.h"

#include <signal.h>

#define SMALL "--size 64x48 --iterations 20000 "
#define SWELL                                                                                      \
  "stipple animate --set 'title=a=b; #\\ é' " SMALL "--vary multiplier=0.5:0.6 --seconds 1 "

static void assert_probed(const char *path, const char *words) {
  g_autofree char *facts = shell_output("ffprobe -v error -count_frames -show_streams %s", path);
  assert_has(facts, words);
}

#define TAGS                                                                                       \
  "pix_fmt=yuv420p\n|color_range=tv|color_space=bt709|color_primaries=bt709|color_transfer="       \
  "iec61966-2-1|"

static void test_videos(void) {
  if (!have_program("ffmpeg") || !have_program("ffprobe"))
    return;
  g_auto(Result) odd =
      shell_result(SWELL "--fps 6 --size 65x47 --set background=#c03020 -o './-a $b;.mp4'");
  g_assert_cmpint(odd.status, ==, 0);
  assert_has(odd.err, "even sides|66x48");
  shell("mv ./-a*.mp4 a.mp4; grep -aom1 'moov\\|mdat' a.mp4 | head -n 1 | grep -q moov");
  assert_probed("a.mp4",
                TAGS "codec_name=h264|width=66|height=48|r_frame_rate=6/1|nb_read_frames=6\n");
  shell(SWELL "--fps 6 --size 65x47 --set background=#c03020 -o a.webm");
  assert_probed("a.webm", TAGS "codec_name=vp9|width=65|height=47|nb_read_frames=6\n");
  shell(SWELL "--fps 5 --set background=#c03020 -o a.gif; grep -aq NETSCAPE2.0 a.gif");
  assert_probed("a.gif", "codec_name=gif|width=64|nb_read_frames=5\n|duration=1.0");
  static const char *const endings[] = {"mp4", "webm", "gif"};
  for (size_t i = 0; i < G_N_ELEMENTS(endings); i++) {
    shell(
        "ffmpeg -v error -y -i a.%s -frames:v 1 -sws_flags accurate_rnd+full_chroma_int first.png",
        endings[i]);
    cairo_surface_t *first = read_png("first.png");
    static const int ground[] = {0xc0, 0x30, 0x20};
    for (int channel = 0; channel < 3; channel++)
      g_assert_cmpint(abs(png_channel(first, 1, 1, channel + 1) - ground[channel]), <=, 4);
    cairo_surface_destroy(first);
    shell("stipple animate a.%s -o again.stipple; grep -q 'title=a=b; #\\\\\\\\ é' again.stipple;"
          "test $(grep -c '^keyframe-time' again.stipple) = 2",
          endings[i]);
  }
}

static void test_frames_carry_their_scenes(void) {
  shell(SWELL "--fps 5 --ease linear --set span=2.5 -o 'f-%%04d.png'; test \"$(ls)\" = \"$(seq -f "
              "f-%%04g.png 5)\"");
  static const double multipliers[] = {0.5, 0.525, 0.55, 0.575, 0.6};
  for (int i = 0; i < 5; i++) {
    g_autofree char *path = g_strdup_printf("f-%04d.png", i + 1);
    g_autoptr(Scene) scene = open_scene(path);
    g_assert_cmpfloat_with_epsilon(scene->values[scene_find(scene, "multiplier")].number,
                                   multipliers[i], 1e-12);
    assert_values(scene, "iterations=20000|size=64x48");
  }
  shell("stipple render " SMALL
        "--set multiplier=0.55 --set span=2.5 -o still.png; stipple render f-0005.png -o last.png");
  g_assert_cmpfloat(png_difference("still.png", "f-0003.png").mean, <, 1);
  g_assert_cmpint(png_difference("last.png", "f-0005.png").worst, ==, 0);
}

static void test_every_kind_of_picture(void) {
  static const char *const kinds[] = {
      "--preset rule-30 --grow", "--preset rule-30 --set span=300 --vary center-x=100:150",
      "--preset cascade --vary across-from=0.2:1",
      "--preset shrimps --size 16x12 --vary across-from=-1:0",
      "--preset lorenz --set shading=solid --vary light-angle=0:90"};
  for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
    shell("rm -f ?.png; stipple animate " SMALL
          "%s --seconds 1 --fps 3 -o %%d.png; stipple info 2.png >info",
          kinds[i]);
    g_assert_cmpint(png_difference("1.png", "2.png").worst, >, 20);
    g_assert_cmpint(png_difference("2.png", "3.png").worst, >, 20);
  }
}

static void test_shared_work(void) {
  shell("mkdir whole parts; " SWELL "--fps 9 -o whole/%%d.png; " SWELL
        "--fps 9 --frames 7-9 --threads 3 -o parts/%%d.png;"
        "test $(ls parts | wc -l) = 3; " SWELL
        "--fps 9 --frames 1-6 --threads 1 -o parts/%%d.png; diff -r whole parts");
}

static void test_going_on(void) {
  const char *command =
      "animate " SMALL "--iterations 3M --vary multiplier=0.5:0.6 --seconds 100 -o f-%04d.png";
  g_autoptr(GSubprocess) process = start_stipple(command);
  shell("until test -e f-0003.png; do sleep 0.01; done");
  g_subprocess_send_signal(process, SIGINT);
  g_autofree char *said = NULL;
  g_assert_true(g_subprocess_communicate_utf8(process, NULL, NULL, NULL, &said, NULL));
  g_assert_cmpint(g_subprocess_get_exit_status(process), ==, 1);
  assert_has(said, "stopped at frame|of 3000|carries on");
  shell("rm -f f-000[4-9].png f-00[1-9]?.png; cp f-0002.png whole.png; truncate -s -20 f-0002.png; "
        "ls -i f-0001.png >before");
  g_auto(Result) again = shell_result("stipple %s --frames 1-4", command);
  assert_has(again.err, "2 frames are there already");
  shell("cmp f-0002.png whole.png; test -e f-0004.png; ls -i f-0001.png | cmp - before");
  shell("stipple %s --frames 2 --set palette=ink; ! cmp -s f-0002.png whole.png", command);
}

static void assert_only_old(void) {
  shell("test \"$(cat old.mp4)\" = old; test \"$(ls -A | grep -v bin)\" = old.mp4");
}

static void test_failing_encoder(void) {
  static const char *const encoders[][2] = {
      {"echo \"Unknown encoder 'libx264'\" >&2; exit 1", "ffmpeg failed|libx264"},
      {"cat >/dev/null; echo half >/dev/fd/3; kill -9 $$", "ffmpeg failed|Killed"},
      {"cat >/dev/null; echo half >/dev/fd/3; echo 'Error closing file: No space left' >&2",
       "No space left"},
      {"cat >/dev/null", "it wrote nothing"}};
  shell("mkdir bin; echo old >old.mp4");
  for (size_t i = 0; i < G_N_ELEMENTS(encoders); i++) {
    g_autofree char *script = g_strdup_printf("#!/bin/sh\n%s\n", encoders[i][0]);
    write_text("bin/ffmpeg", script);
    shell_fails(1, encoders[i][1],
                "chmod +x bin/ffmpeg; PATH=$PWD/bin:$PATH " SWELL
                "--size 400x300 --fps 3 -o old.mp4");
    assert_only_old();
  }
  shell_fails(1, "ffmpeg|not installed|%04d.png",
              "program=$(command -v stipple); PATH=/nowhere \"$program\" animate --grow "
              "--iterations 1000T -o old.mp4");
  assert_only_old();
}

static void test_full_disk_and_stop(void) {
  if (!have_program("ffmpeg"))
    return;
  shell("echo old >old.mp4");
  shell_fails(1, "ffmpeg failed|too large",
              "ulimit -f 12; " SWELL "--size 400x400 --fps 6 -o old.mp4");
  assert_only_old();
  shell_fails(1, "stopped; nothing was written",
              "timeout --preserve-status -s INT 0.7 " SWELL "--seconds 4000 -o old.mp4");
  assert_only_old();
}

/* A script in place of ffmpeg, which does not list that encoder. */
static void hide_encoders(const char *pattern) {
  g_autofree char *real = g_find_program_in_path("ffmpeg");
  g_autofree char *script =
      g_strdup_printf("#!/bin/sh\n"
                      "case \"$*\" in *-encoders) '%s' \"$@\" | sed '%s'; exit ;; esac\n"
                      "echo \"$*\" >asked; cat >/dev/null; echo video >/dev/fd/3\n",
                      real, pattern);
  shell("mkdir -p bin");
  write_text("bin/ffmpeg", script);
  shell("chmod +x bin/ffmpeg");
}

static void test_other_encoders(void) {
  if (!have_program("ffmpeg"))
    return;
  hide_encoders("s/libx264 /libopenh264 /");
  shell("PATH=$PWD/bin:$PATH " SWELL
        "--fps 3 -o a.mp4; grep -q -- '-c:v libopenh264 ' asked; rm asked");
  hide_encoders("/264/d");
  shell_fails(1, "lacks the encoder libx264|export WebM",
              "PATH=$PWD/bin:$PATH " SWELL "--iterations 1000T -o b.mp4");
  shell("test ! -e asked; test ! -e b.mp4");
}

static void test_transparency(void) {
  if (!have_program("ffmpeg"))
    return;
#define CLEAR SWELL "--set background=transparent --set colors=#ff8000 --set span=2.4 --fps 3 "
  shell(CLEAR "-o %%d.png; " CLEAR "-o a.webm; " CLEAR "-o a.gif\n"
              "ffmpeg -v error -c:v libvpx-vp9 -i a.webm -pix_fmt rgba webm%%d.png\n"
              "ffmpeg -v error -i a.gif -fps_mode passthrough -pix_fmt rgba gif%%d.png");
  /* The last frame, so that nothing may be left of those before it. */
  g_assert_cmpfloat(png_difference("3.png", "webm3.png").mean, <, 3);
  g_autoptr(cairo_surface_t) exact = read_png("3.png"), gif = read_png("gif3.png");
  double sums[2] = {0};
  for (int y = 0; y < 48; y++) {
    for (int x = 0; x < 64; x++) {
      sums[0] += png_channel(exact, x, y, 0);
      sums[1] += png_channel(gif, x, y, 0);
      g_assert_true(png_channel(exact, x, y, 0) > 0 || png_channel(gif, x, y, 0) == 0);
    }
  }
  g_assert_cmpfloat_with_epsilon(sums[1] / sums[0], 1, 0.1);
  g_auto(Result) opaque = shell_result(CLEAR "-o a.mp4");
  g_assert_cmpint(opaque.status, ==, 0);
  assert_has(opaque.err, "MP4 cannot be transparent");
}

static void test_edges_of_videos(void) {
  if (!have_program("ffmpeg"))
    return;
  shell("mkfifo pipe.gif; cat pipe.gif >piped.gif & " SWELL "--fps 3 -o pipe.gif; wait\n" SWELL
        "--fps 3 -o a.gif; cmp a.gif piped.gif; stipple animate piped.gif -o a.stipple");
  shell_fails(1, "cannot write full.webm|No space left",
              "ln -s /dev/full full.webm; " SWELL "--fps 3 -o full.webm");
  shell_fails(1, "cannot write|/spare|too large",
              "mkdir spare; ulimit -f 12; TMPDIR=$PWD/spare " SWELL
              "--size 400x400 --fps 6 -o b.gif");
  g_auto(Result) widest = shell_result(SWELL "--fps 2 --size 16383x2 --memory 500 -o a.mp4");
  g_assert_cmpint(widest.status, ==, 0);
  assert_has(widest.err, "16384x2|ffmpeg takes memory of its own");
  shell_fails(2, "at most 16383", SWELL "--fps 2 --size 16384x2 -o a.mp4");
}

static void test_one_animation_at_a_time(void) {
#define ENDLESS "animate " SMALL "--iterations 3M --vary multiplier=0.5:0.6 --seconds 4000 "
  g_autoptr(GSubprocess) first = start_stipple(ENDLESS "-o f-%d.png");
  shell("until test -e f-1.png; do sleep 0.01; done; cp f-1.png first.png");
  shell_fails(2, "different animation|f-%01d.png", SWELL "--fps 3 -o f-%%01d.png");
  shell("stipple " ENDLESS
        "--frames 99999 -o f-%%d.png; test -e f-99999.png; cmp f-1.png first.png");
  shell_fails(2, "different animation", SWELL "--fps 3 -o f-%%d.png");
  g_subprocess_force_exit(first);
  g_assert_true(g_subprocess_wait(first, NULL, NULL));
  shell(SWELL "--fps 3 -o f-%%d.png 2>/dev/null; ! cmp -s f-1.png first.png; ! ls -A | grep lock");
}

/* Hénon's map at both keyframes, and halfway between them one whose orbits fly off. */
static void test_cut(void) {
  write_text("cut.stipple", "equations=x' = 1 - (1.4 + 9 s (1 - s)) x^2 + y; y' = 0.3x; s = 0\n"
                            "size=32x24\niterations=9000\n[animation]\nseconds=1\nfps=4\n"
                            "[keyframe]\nkeyframe-time=0\n[keyframe]\nkeyframe-time=0.5\n"
                            "[keyframe]\nkeyframe-time=0.5\ns=1\n[keyframe]\nkeyframe-time=1\n");
  shell("stipple animate cut.stipple --ease linear -o %%d.png; test -e 4.png");
  shell_fails(1, "diverges",
              "sed '0,/time=0.5/s//time=0.2/' cut.stipple >blend.stipple\n"
              "stipple animate blend.stipple --ease linear -o b%%d.png");
}

static void test_refusals(void) {
  static const char *const cases[][2] = {{"-o a.png", "a.png|%04d"},
                                         {"-o a.avi", "a.avi|.mp4"},
                                         {"", "no output"},
                                         {"-o a.gif --fps 60", "GIF|50"},
                                         {"-o %d.png --fps 0", "--fps"},
                                         {"-o %d.png --seconds x", "--seconds"},
                                         {"-o %d.png --ease bouncy", "--ease|linear"},
                                         {"-o %d.png --frames 3-2", "--frames"},
                                         {"-o %d.png --frames 30-31", "no frame 31|30"},
                                         {"-o %d.png --vary twist=3", "KEY=FROM:TO"},
                                         {"-o %d.png --vary twsit=1:2", "twist"},
                                         {"-o %d.png --vary gamma=1:99", "gamma|99"},
                                         {"-o %d.png --vary size=9x9:20x20", "size|cannot vary"},
                                         {"-o %d.png --iterations endless", "endless"},
                                         {"-o %d.png --motion turn", "3-D"},
                                         {"-o %d.png --size 30000x30000", "memory"},
                                         {"-o %d.png missing.stipple", "missing.stipple"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, cases[i][1], SWELL "%s", cases[i][0]);
  shell_fails(1, "diverges from 0.5 s to 1.0 s|keyframe 2 itself",
              "stipple animate --set code=EMMCMMMMWMMMM --vary a1=3.9:4.1 --seconds 1 -o %%d.png");
  shell_fails(1, "cannot write nowhere/1.png", SWELL "-o nowhere/%%d.png");
  shell("test -z \"$(ls -A)\"");
}

static void test_saved_whole(void) {
  shell("stipple render " SMALL "--set 'title=[keyframe 2]' -o a.stipple;"
        "stipple render --iterations 9000 --set \"equations=x' = time sin x; time = 2.9\" -o "
        "b.stipple;"
        "stipple animate a.stipple b.stipple a.stipple --loop --seconds 1.5 --fps 4 --blur 0.25 -o "
        "all.stipple");
  g_autoptr(Source) source = source_open("all.stipple", NULL);
  const Animation *animation = source->animation;
  g_assert_cmpuint(source->warnings->len, ==, 0);
  g_assert_true(animation_length(animation) == 3 && animation_loops(animation) &&
                animation->values[ANIMATION_BLUR] == 0.25);
  for (int i = 0; i < 3; i++) {
    g_autoptr(Scene) expected = open_scene(i == 1 ? "b.stipple" : "a.stipple");
    assert_same_scene(animation_keyframe(animation, i)->scene, expected);
    g_assert_cmpfloat(animation_keyframe(animation, i)->time, ==, 0.5 * i);
  }
  shell("mkdir x y; stipple animate all.stipple -o x/%%d.png; test -e x/6.png;"
        "stipple animate a.stipple b.stipple a.stipple --loop --seconds 1.5 --fps 4 --blur 0.25 -o "
        "y/%%d.png; diff -r x y;"
        "stipple render all.stipple -o c.stipple; cmp all.stipple c.stipple");
}

static void test_typed_by_hand(void) {
  g_autoptr(Source) source =
      parse_text("; a swell\r\n [Animation]\r\nfps = 12\r\n[keyframe]\r\nsystem = "
                 "de-jong\r\nkeyframe-time = 0\r\n"
                 "[ Keyframe 2 ]\r\nb = -2,5\r\nkeyframe-time = 2,5\r\nkeyframe-fade = yes\r\n");
  const Keyframe *last = animation_keyframe(source->animation, 1);
  assert_values(last->scene, "a=1.4|b=-2.5");
  g_assert_true(last->time == 2.5 && last->fades_in && animation_seconds(source->animation) == 2.5);
  static const char *const bad[][2] = {
      {"system=ifs\n[animation]\n\nfps=0\n", "line 4|fps"},
      {"system=de-jong\n[keyframe]\n[keyframe]\nb=x\n", "line 4|b"},
      {"system=ifs\n[keyframe]\nkeyframe-time=2\n[keyframe]\nkeyframe-time=1\n",
       "line 5|keyframe-time"},
      {"system=ifs\n[keyframe]\nkeyframe-time=2\n[keyframe]\n", "line 4|no keyframe-time"},
      {"format=3\nsystem=ifs\n[animation]\nwhat\n", "newer Stipple"}};
  for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
    assert_refused(bad[i][0], strlen(bad[i][0]), bad[i][1]);
}

TEST_TOPIC("animate") {
  add_test("/animate/videos", test_videos);
  add_test("/animate/frames-carry-their-scenes", test_frames_carry_their_scenes);
  add_test("/animate/every-kind-of-picture", test_every_kind_of_picture);
  add_test("/animate/shared-work", test_shared_work);
  add_test("/animate/going-on", test_going_on);
  add_test("/animate/failing-encoder", test_failing_encoder);
  add_test("/animate/full-disk-and-stop", test_full_disk_and_stop);
  add_test("/animate/other-encoders", test_other_encoders);
  add_test("/animate/transparency", test_transparency);
  add_test("/animate/edges-of-videos", test_edges_of_videos);
  add_test("/animate/one-animation-at-a-time", test_one_animation_at_a_time);
  add_test("/animate/cut", test_cut);
  add_test("/animate/refusals", test_refusals);
  add_test("/animate/saved-whole", test_saved_whole);
  add_test("/animate/typed-by-hand", test_typed_by_hand);
}
