/* Figures in space, from the command line. */
#include "support.h"

#define MAPS "'maps=0.5 0 0 0 0.5 0 0 0 0.5 0 0 1;0.5 0 0 0 0.5 0 0 0 0.5 0 1 0'"

static void test_points_and_info(void) {
  shell("cube='--set layout=cube --set start=corner --set skip=0 --set turn=77 --set "
        "weights=1,0,0,0,0,0,0,0'\n"
        "stipple points $cube --iterations 1 >a\n"
        "head -n 1 a | grep -qx x,y,z,corner\n"
        "tail -n 1 a | grep -qx '\\(0.5773502691896[0-9]*,\\)\\{3\\}0'\n"
        "stipple points --system formula --iterations 1 | head -n 1 | grep -qx x,y,z\n"
        "stipple points --preset duffing --iterations 1 | head -n 1 | grep -qx x,y");
  g_autofree char *info = shell_output("stipple info --set layout=octahedron --set turn=33");
  assert_has(info, "x-min=-1\n|y-max=1\n|z-min=-1\n|z-max=1\n|turn=33\n");
  g_autofree char *flat = shell_output("stipple info");
  g_assert_true(!strstr(flat, "z-m") && !strstr(flat, "turn"));
}

/* The figure is the line from (0, 0, 2) to (0, 2, 0). Turned by 90 degrees, its z runs across. */
static void test_ifs_is_reported_as_seen(void) {
  g_autofree char *info =
      shell_output("stipple info --system ifs --set " MAPS " --set turn=90 --set tilt=0");
  assert_has(info, "framing=tight|center-x=|x-max=|y-max=");
  g_assert_cmpfloat_with_epsilon(g_ascii_strtod(strstr(info, "x-max=") + strlen("x-max="), NULL), 2,
                                 1e-9);
  shell("go=\"stipple points --system ifs --set turn=90 --set tilt=0 --iterations 50 --set\"\n"
        "$go " MAPS " >seen; $go " MAPS " --xyz >own\n"
        "head -n 1 seen | grep -qx x,y,corner; head -n 1 own | grep -qx x,y,z,corner\n"
        "paste -d, seen own | awk -F, 'NR > 1 && ($1 != $6 || $2 != $5 || $4 != 0 || $1 <= 0) { "
        "exit 1 }'");
}

/* Threads, a pause, shards, and bands with the rows on disk. */
static void test_same_bits(gconstpointer settings) {
  shell(
      "go='stipple render %s --size 560x480 --set background=transparent'\n"
      "$go --threads 1 -o a.png -o a.npy\n"
      "$go --threads 5 -o b.png -o b.npy; cmp a.png b.png; cmp a.npy b.npy\n"
      "$go --iterations 2234567 --checkpoint run; $go --checkpoint run -o c.png; cmp a.png c.png\n"
      "$go --shard 1/2 --checkpoint one; $go --shard 2/2 --checkpoint two\n"
      "stipple merge two one -o d.png; cmp a.png d.png\n"
      "$go --memory 64 -o e.png; cmp a.png e.png",
      (const char *)settings);
}

static void test_checkpoint_of_another_depth(void) {
  shell("stipple render --preset pyramid --size 32x32 --iterations 1000 --checkpoint run\n"
        "stipple render run --checkpoint run --set light-angle=10 --set gloss=1 -o a.png");
  shell_fails(
      2, "different scene|shading",
      "stipple render --preset pyramid --size 32x32 --set shading=density --checkpoint run");
}

TEST_TOPIC("space") {
  add_test("/space/points-and-info", test_points_and_info);
  add_test("/space/ifs-is-reported-as-seen", test_ifs_is_reported_as_seen);
  add_data_test("/space/same-bits/solid", "--preset icosaflake --iterations 5M", test_same_bits);
  add_data_test("/space/same-bits/map", "--preset calla --iterations 5M", test_same_bits);
  add_data_test("/space/same-bits/flow", "--preset thomas-ribbons --iterations 14M",
                test_same_bits);
  add_data_test("/space/same-bits/fading",
                "--set layout=cube --set color-by=corner --set fade=0.7 --iterations 5M",
                test_same_bits);
  add_test("/space/checkpoint-of-another-depth", test_checkpoint_of_another_depth);
}
