/* Fractint's .par files. */
#include "support.h"

#define COLLECTION                                                                                 \
  "comment {\n type=icons is my favorite }\n"                                                      \
  "Five { ; by me {1994}\n  reset=1821 type=icons\n  params=-2.7/5/1.\\\n   5/1/0/6 float=y\n  "   \
  "}\n"                                                                                            \
  "hop\n{ TYPE=Hopalong params=2/1 maxiter=50 }\n"                                                 \
  "dream { reset type=latoocarfian function=sin/sin/sin/sin params=1/2/.5/.75 }\n"                 \
  "henon { type=henon params=1.25/.25 }\nplain { type=icons }\n"                                   \
  "tree { type=ifs ifsfile=me.par ifs=Twig }\nfern { type=ifs ifsfile=plants.ifs ifs=fern }\n"     \
  "brot { reset=2004 }\nbutterfly { type=lorenz }\ncosine { type=latoocarfian "                    \
  "function=cos/sin/sin/sin }\n"                                                                   \
  "typo { type=icons params=1/2/x }\nflat { type=icons params=1/2/3/4 }\n"                         \
  "frm:Julia { z=pixel: z=z*z }\nifs:twig {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n}\n"

static void test_entries(void) {
  static const char *const good[][2] = {
      {"five",
       "system=symmetric-icon|title=Five|lambda=-2.7|alpha=5|beta=1.5|gamma=1|omega=0|degree=6"},
      {"hop", "system=hopalong|a=2|b=1|c=0|orbit-length=51200"},
      {"dream", "system=fractal-dream|a=1|b=2|c=0.5|d=0.75|start-x=1"},
      {"henon", "system=quadratic|a0=1|a1=0|a2=-1.25|a3=0|a4=1|a5=0|a6=0|a7=0.25|a10=0"},
      {"plain", "lambda=-2.34|degree=3"},
      {"tree", "system=ifs|title=tree|maps=0.5 0 0 0.5 0 0 0.5;0.5 0 0 0.5 1 0 0.5"}};
  static const char *const others[][2] = {
      {"fern", "“fern”|plants.ifs"}, {"brot", "“mandel”|icons"}, {"butterfly", "“lorenz”"},
      {"cosine", "sin/sin/sin/sin"}, {"typo", "“1/2/x”"},        {"flat", "degree"}};
  g_autoptr(Source) source = parse_text(COLLECTION);
  g_assert_cmpuint(source->entries->len, ==, G_N_ELEMENTS(good) + G_N_ELEMENTS(others));
  for (size_t i = 0; i < G_N_ELEMENTS(good); i++) {
    g_autoptr(Scene) scene = source_scene(source, good[i][0], NULL);
    assert_values(scene, good[i][1]);
  }
  for (size_t i = 0; i < G_N_ELEMENTS(others); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_null(source_scene(source, others[i][0], &error));
    assert_has(error->message, others[i][1]);
  }
}

static void test_picture(void) {
  static const char *const cases[][3] = {
      {"center-mag=0.5/-1/4", "center-x=0.5|center-y=-1|span=0.5|stretch=1"},
      {"center-mag=0/0/0.5/2", "span=2|stretch=0.5"},
      {"center-mag=0/0/1/1/270/0", "span=2|rotation=-90"},
      {"corners=-1/3/0/1.5", "center-x=1|center-y=0.75|span=3|stretch=2"},
      {"colors=00zz00<2>0z0", "background=#0000ff|colors=#ff0000;#aa5500;#55aa00;#00ff00"},
      {"center-mag=0/0/1/1/0/20 colors=@blues.map", "span=auto|palette=ember",
       "“center-mag, colors”"},
      {"center-mag=0/0/0", "span=auto", "center-mag"},
      {"colors=000<300>zzz", "palette=ember", "colors"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strdup_printf("one { type=icons %s }", cases[i][0]);
    g_autoptr(Source) source = parse_text(text);
    const Entry *entry = source_entry(source, NULL, NULL);
    assert_values(entry->scene, cases[i][1]);
    if (cases[i][2])
      assert_has(entry->warning, cases[i][2]);
    else
      g_assert_null(entry->warning);
  }
}

static void test_commands(void) {
  write_text("me.par", COLLECTION);
  g_autofree char *list = shell_output("stipple list me.par");
  assert_has(list, "Five\tsymmetric-icon\n|butterfly\tStipple does not draw");
  g_autofree char *info = shell_output("stipple info me.par");
  assert_has(info, "title=Five|behavior=chaotic");
  shell_fails(2, "me.par|butterfly|lorenz", "stipple info me.par --entry butterfly");
}

TEST_TOPIC("par") {
  g_test_add_func("/par/entries", test_entries);
  g_test_add_func("/par/picture", test_picture);
  add_test("/par/commands", test_commands);
}
