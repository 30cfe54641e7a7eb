/* Every output stays inside the memory budget, or is refused. */
#include "support.h"

/* The kernel counts the peak, and GNU time passes it on. */
static void test_peak(gconstpointer arguments) {
  if (!have_program("time") || !have_plain_memory())
    return;
  g_autofree char *kibibytes = shell_output(
      "env time -f %%M -o peak stipple %s --memory 64; cat peak", (const char *)arguments);
  g_assert_cmpuint(g_ascii_strtoull(kibibytes, NULL, 10), >, 1024);
  g_assert_cmpuint(g_ascii_strtoull(kibibytes, NULL, 10), <=, 64 << 10);
}

static void test_refusals(void) {
  static const char *const cases[] = {
      "render --preset rule-30 --set columns=32768 --set rows=32768 --svg outlines -o a.svg",
      "render --preset rule-30 --set columns=16000 --set rows=16000 --svg outlines --pen 1 -o "
      "a.pdf",
      "render --preset rule-30 --set columns=12000 --set rows=12000 --svg outlines -o a.pdf",
      "render --set corners=4 --set multiplier=0.55 --size 9000x9000 --svg outlines --levels 10 -o "
      "a.pdf",
      "animate --vary rotation=0:9 --blur 1 --set supersample=1 --iterations 9 --size 1500x1200 -o "
      "%d.png",
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    shell_fails(2, "memory budget", "%s stipple %s --memory 64", address_limit(200000), cases[i]);
  shell("test -z \"$(ls -A)\"");
}

TEST_TOPIC("budget") {
  static const char *const cases[][2] = {
      {"large-points", "render --preset three-colors --size 65535x24 --set point-size=64 "
                       "--set supersample=4 --iterations 1M -o a.png"},
      {"many-threads", "render --preset de-jong --size 9000x500 --set point-size=40 --depth 16 "
                       "--iterations 1M --threads 64 -o a.png"},
      {"solid", "render --preset pyramid --size 2500x2000 --set point-size=64 --set supersample=2 "
                "--iterations 100k --threads 16 -o a.png"},
      {"polygons", "render --svg outlines --levels 11 -o a.pdf -o a.svg"},
      {"tiles",
       "render --preset rule-30 --set columns=2200 --set rows=2200 --svg outlines -o a.pdf"},
      {"blurred-frames", "animate --vary rotation=0:9 --blur 1 --set supersample=1 "
                         "--iterations 1M --size 1200x900 --seconds 0.1 -o %d.png"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *name = g_strconcat("/budget/peak/", cases[i][0], NULL);
    add_data_test(name, cases[i][1], test_peak);
  }
  add_test("/budget/refusals", test_refusals);
}
