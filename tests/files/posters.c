/* Pictures that are too large for one piece: saved, sharded and merged in bands. */
#include "support.h"

#include "jobs/export.h"
#include "scene/settings.h"

#include <png.h>

#define POSTER "--size 700x651 --iterations 3M"

typedef struct {
  atomic_bool stop;
  double share; /* at which it is set */
} Stopper;

static void stop_at_share(gpointer data, Stage stage, double share) {
  Stopper *stopper = data;
  stopper->stop |= stage == STAGE_COMPUTING && share >= stopper->share;
}

static void run_until(const Scene *scene, double share) {
  Stopper stopper = {.share = share};
  const Export export = {.memory = 64 << 20,
                         .progress = {NULL, stop_at_share, &stopper},
                         .checkpoint = "run",
                         .checkpoint_seconds = 30,
                         .stop = &stopper.stop};
  g_autoptr(GError) error = NULL;
  g_assert_false(export_scene(scene, &export, NULL, &error));
  assert_has(error->message, "stopped|saved");
}

static void test_stopped_between_bands(gconstpointer arguments) {
  shell("stipple render " POSTER " %s -o a.stipple -o a.npy -o a.png --checkpoint whole",
        (const char *)arguments);
  g_autoptr(Scene) scene = open_scene("a.stipple");
  g_autoptr(Scene) shorter = scene_copy(scene);
  scene_set_all(shorter, "iterations=1234567");
  run_until(shorter, 0.45);
  run_until(scene, 0.01);
  g_autoptr(Checkpoint) stopped = source_open_checkpoint("run", NULL);
  g_assert_false(checkpoint_is_even(stopped));
  shell_fails(2, "run|bands|not finished", "stipple merge run -o b.png");
  shell("stipple render run --memory 70 -o b.npy; cmp a.npy b.npy\n"
        "stipple render a.stipple --checkpoint run --memory 66 --threads 3 -o b.npy -o b.png; cmp "
        "a.npy b.npy; cmp a.png b.png");
  g_autoptr(Checkpoint) finished = source_open_checkpoint("run", NULL);
  g_autoptr(Checkpoint) whole = source_open_checkpoint("whole", NULL);
  g_assert_true(checkpoint_is_even(finished) &&
                g_bytes_equal(finished->counts.bytes, whole->counts.bytes));
}

static void test_shards(gconstpointer arguments) {
  shell("go='stipple render " POSTER " %s'; $go -o a.npy -o a.png\n"
        "for i in 1 2; do $go --memory $((60 + 4 * i)) --shard $i/2 --checkpoint part$i; done\n"
        "cat part2 | stipple merge part1 /dev/stdin --memory 64 -o b.npy -o b.png; cmp a.npy "
        "b.npy; cmp a.png b.png",
        (const char *)arguments);
}

/* In one piece its counts would take 290 MB. */
static void test_stays_within_memory(void) {
  shell("go='stipple render --set corners=4 --set span=0.9 --size 3000x3000 --iterations 20M "
        "--threads 2 --memory 100 --checkpoint run'\n"
        "%s $go; test $(wc -c <run) -gt 10000000; stipple merge run --memory 100 -o "
        "a.png",
        address_limit(262144));
  g_autoptr(Scene) scene = open_scene("a.png");
  assert_values(scene, "size=3000x3000|iterations=20000000");
}

static void test_longest_side(gconstpointer size) {
  shell("stipple render --set system=ifs --set 'maps=.5 0 0 .5 -.5 -.5;.5 0 0 .5 .5 -.5;.5 0 0 .5 "
        "-.5 .5;.5 0 0 .5 .5 .5' --set stretch=auto --size %s --set shading=flat --set colors=red "
        "--set point-size=1 --iterations 20M -o b.png",
        (const char *)size);
  png_image image = {.version = PNG_IMAGE_VERSION};
  g_assert_true(png_image_begin_read_from_file(&image, "b.png"));
  g_assert_cmpuint(MAX(image.width, image.height), ==, 65535);
  image.format = PNG_FORMAT_RGB;
  g_autofree guint8 *pixels = g_malloc0((gsize)image.width * image.height * 3);
  g_assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
  /* The square fills all but a border, also past the 32767 pixels at which Cairo ends. */
  const gsize far = image.width > image.height ? 4 * 65535 + 60000 : 60000 * 9 + 4;
  g_assert_cmpint(pixels[3 * far], ==, 255);
  g_assert_cmpint(pixels[0], <, 20);
}

TEST_TOPIC("posters") {
  add_data_test("/posters/stopped/denoised", "--system clifford", test_stopped_between_bands);
  add_data_test("/posters/stopped/bins-and-depths",
                "--set layout=octahedron --set color-by=corner --set fade=0.5 --set supersample=1 "
                "--size 701x1303",
                test_stopped_between_bands);
  add_data_test("/posters/shards/by-speed", "--preset jellyfish", test_shards);
  add_data_test("/posters/shards/solid", "--preset pyramid", test_shards);
  add_test("/posters/stays-within-memory", test_stays_within_memory);
  add_data_test("/posters/longest-side/across", "65535x9", test_longest_side);
  add_data_test("/posters/longest-side/down", "9x65535", test_longest_side);
}
