/* Palettes from Fractint and GIMP. */
#include "support.h"

static void test_rows(void) {
  static const char *const texts[] = {
      "0 0 0\n255 128 1\n  16\t32 48\n1994, 1995 by me\n",
      "0 0 0 {black}\n256 128 1 ; too red\n16 32 48name\n\nBy me, 1994\n1 2 3\n",
      "\ufeff0,0,0\r\n255, 128, 1\r\n016,032,048\r\n\x1a",
      "GIMP Palette\nName: Three\nColumns: 3\n#\n0 0 0\tBlack\n# 9 9 9\n255 128 1\n\n16 32 48 x=1",
      "R;G;B\n0;0;0\n255;128;1\n16;32;48\n",
      "sep=,\nMy\nN,Name,Blue,Green,Red,L,a\n1,\"I, 2\",0,0,0\n2,x,1,128,255,6,4\n3,,48,32,16",
      "| name | r | g | b | alpha |\n|--|--|\n|x|0|0|0|1|\n|y|255|128|1|1|\n|z|16|32|48|1|\n",
      "   r g b\n0 0 0 0\n1 255 128 1\n2 16 32 48\n",
      "[[0,0,0],[255,128,1],[16,32,48]]",
      "colors = [(0, 0, 0), (255, 128, 1), (16, 32, 48)]",
      "int pal[3] = {0x000000, 0xff8001, 0x102030};",
      "colors = [\n  \"black\",\n  # \"#ff0000\",\n  \"#ff8001\", // or #ff0000\n  \"#102030\"]",
      "Night 0 0 0\nDark orange (255, 128, 1)\nRGB: 16, 32, 48",
      "background: linear-gradient(90deg, black 0%, rgb(255,128,1) 50%, #102030 100%);",
      "$a: #000;\n$b: rgb(255, 128, 1);\n$c: hsl(210deg, 50%, 12.5%);",
      "rgb(0, 0, 0), rgb(1, 0.502, 0.004), rgb(0.063, 0.125, 0.188)",
      "{RGBColor[0, 0, 0], RGBColor[1, 0.502, 0.004], RGBColor[0.063, 0.125, 0.188]}",
      "Color Palette #4821\n#000000 #ff8001 #102030",
      "0.0 0 0 0\n0.5 255 128 1\n1.0 16 32 48\n",
      "cmap = [0 0 0; 255 128 1; 16 32 48]/255;",
      "Night #000 rgb(0, 0, 0)\nOrange #ff8001 rgb(255, 128, 1)\nBlue #102030",
      "0 0 0 0\n1 255 128 1\n2 16 32 48\n",
      "1: 0 0 0 black\n2: 255 128 1\n3: 16 32 48\n",
      "0 0 0 0\n255 128 1 1\n16 32 48 2\n",
      "0 0 0\n1.0 .502 4e-3\n0.063 0.125 0.188\n",
      "0\t0\t0\n1\t0,502\t0,004\n0,063\t0,125\t0,188\n",
      "[[0, 0, 0, 1],\n [1, 0.502, 0.004, 1],\n [0.063, 0.125, 0.188, 1]]\n",
      "0 0 0 0\n0.5 1 0.502 0.004\n1 0.063 0.125 0.188\n",
      "JASC-PAL\r\n0100\r\n3\r\n0 0 0\r\n255 128 1\r\n16 32 48\r\n",
      "#000000\n#FF8001\n#102030\n",
      "000000\nff8001\n102030",
      "000000,ff8001,102030",
      "0x000000 0xff8001 0x102030",
      "black, rgb(255, 128, 1), rgba(16 32 48 / 100%)",
      "colors = ['#000', '#ff8001', '#102030']",
      ":root {\n  --night: #000000ff;\n  --red: #ff8001ff;\n  --navy: #102030ff;\n}",
      "Night #000000\nOrange\u00a0#ff8001 (2 shades)\nBlue: #102030",
      ";paint.net Palette File\n;Colors: 3\nFF000000\nFFff8001\nFF102030\n",
      "https://example.org/palette/000000-ff8001-102030\r\n",
      "https://example.org/000000-ff8001-102030/?from=share#top",
      "example.org/palette/000000ff8001102030",
      "GIMP Palette\r\nChannels: RGBA\r\n0 0 0 255\r\n255 128 1 255\r\n16 32 48 255\r\n"};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++) {
    g_autoptr(Source) source = parse_text(texts[i]);
    g_assert_cmpstr(source->palette.colors, ==, "#000000;#ff8001;#102030");
  }
}

static void test_columns_in_doubt(void) {
  static const char *const cases[][3] = {
      {"0 9 0 255\n1 0 9 255\n2 0 0 255\n", "#000900;#010009;#020000", "taken for red"},
      {"0 38 70 83\n100 42 157 143\n255 233 196 106\n", "#264653;#2a9d8f;#e9c46a", "places"},
      {"0 0 0 0\n.5 0 0 .6\n1 1 0 1\n", "#00000000;#80000099;#ffff00", "taken for red"},
      {"0 1 0 0\n0.2 0 1 0\n1 0 0 .6\n", "#ff0000;#00ff00;#000099", "places"},
      {"0 0 0 0\n255 0 0 128\n255 255 0 255\n", "#000000;#ff0000;#ffff00", "fourth column"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Source) source = parse_text(cases[i][0]);
    g_assert_cmpstr(source->palette.colors, ==, cases[i][1]);
    g_assert_cmpuint(source->warnings->len, ==, 1);
    assert_has(source->warnings->pdata[0], cases[i][2]);
  }
  g_autoptr(Source) headed = parse_text("r g b a\n0 0 0 0\n255 0 0 128\n");
  g_assert_cmpstr(headed->palette.colors, ==, "#00000000;#ff000080");
}

static GStrv colors_of(const char *text) {
  g_autoptr(Source) source = parse_text(text);
  GStrv colors = g_strsplit(source->palette.colors, ";", -1);
  g_assert_cmpuint(g_strv_length(colors), ==, 256);
  return colors;
}

/* A map ends after 256 rows; a longer GIMP palette is thinned out. */
static void test_long(void) {
  g_autoptr(GString) text = g_string_new(NULL);
  for (int i = 0; i < 356; i++)
    g_string_append_printf(text, "%d %d 0\n", i % 256, i / 256);
  g_auto(GStrv) map = colors_of(text->str);
  g_assert_cmpstr(map[100], ==, "#640000");
  g_assert_cmpstr(map[255], ==, "#ff0000");
  g_auto(GStrv) gpl = colors_of(g_string_prepend(text, "GIMP Palette\n")->str);
  g_assert_cmpstr(gpl[255], ==, "#630100");
}

static void assert_channel(const char *color, gsize channel, double expected) {
  g_autofree char *digits =
      g_strndup(strlen(color) == 7 && channel == 3 ? "ff" : color + 1 + 2 * channel, 2);
  g_assert_cmpfloat_with_epsilon((double)g_ascii_strtoull(digits, NULL, 16), 255 * expected, 0.501);
}

static void test_blends(void) {
  for (int blend = 0; blend < 5; blend++) {
    g_autofree char *text = g_strdup_printf("GIMP Gradient\nName: Two\n2\n"
                                            "0 0.1 0.25 0 0 1 1 0 0 1 1 0 0\n"
                                            "0.25 0.4 1 0 1 0.2 1 1 0 0.2 0.5 %d 0 0 0\n",
                                            blend);
    g_auto(GStrv) colors = colors_of(text);
    g_assert_cmpstr(colors[63], ==, "#0000ff");
    for (int i = 64; i < 256; i++) {
      const double t = (i / 255.0 - 0.25) / 0.75, m = 0.2;
      const double f = t < m ? t / m / 2 : 1 - (1 - t) / (1 - m) / 2;
      const double shares[] = {f, pow(t, log(0.5) / log(m)), (sin(G_PI * f - G_PI / 2) + 1) / 2,
                               sqrt(1 - pow(f - 1, 2)), 1 - sqrt(1 - f * f)};
      const double share = shares[blend], expected[] = {share, 1 - share, 0.2, 1 - share / 2};
      for (gsize channel = 0; channel < 4; channel++)
        assert_channel(colors[i], channel, expected[channel]);
    }
  }
}

static void test_hues(void) {
  static const char *const cases[][3] = {{"1 0 0 1 1 0 0 1 0 1", "#00ff00", "#0000ff"},
                                         {"1 0 0 1 1 0 0 1 0 2", "#0000ff", "#00ff00"},
                                         {"1 0 0 1 0 1 1 1 0 1", "#ffff00", "#00ff00"},
                                         {"1 0 0 1 0 1 1 1 0 2", "#ff00ff", "#0000ff"},
                                         {"0 0 1 1 1 1 0 1 0 1", "#ff00ff", "#ff0000"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("GIMP Gradient\n1\n0 0,5 1 ", cases[i][0], NULL);
    g_auto(GStrv) colors = colors_of(text);
    g_assert_cmpstr(colors[85], ==, cases[i][1]);
    g_assert_cmpstr(colors[170], ==, cases[i][2]);
  }
}

static void test_alpha(void) {
  g_autoptr(Source) rows =
      parse_text("GIMP Palette\nChannels: RGBA\n#\n0 0 0 0 none\n255 0 0 128 half\n");
  g_assert_cmpstr(rows->palette.colors, ==, "#00000000;#ff000080");
  /* The ends of a gradient may stand for GIMP's foreground and background, opaque or not. */
  static const char *const ends[] = {"#336699", "#000000", "#00000000", "#ffffff", "#ffffff00"};
  for (int type = 0; type < 5; type++) {
    g_autofree char *text = g_strdup_printf(
        "GIMP Gradient\n1\n0 .5 1 .2 .4 .6 1 .2 .4 .6 1 0 0 %d %d\n", type, 4 - type);
    g_auto(GStrv) colors = colors_of(text);
    g_assert_cmpstr(colors[0], ==, ends[type]);
    g_assert_cmpstr(colors[255], ==, ends[4 - type]);
  }
}

static void test_on_the_command_line(void) {
  write_text("typo.map", "10 0 0\n0 700 4\n");
  g_auto(Result) typo = shell_result("stipple info --set palette=typo.map");
  assert_has(typo.out, "colors=#0a0000;#00ff04\n");
  assert_has(typo.err, "warning|typo.map|line 2|700|255");
  g_autofree char *link =
      shell_output("stipple info --set palette=https://example.org/0a0b0c-ffeedd");
  assert_has(link, "colors=#0a0b0c;#ffeedd\n");
  g_autofree char *one = shell_output("echo 1 2 3 >one; stipple info --set palette=one");
  assert_has(one, "colors=#010203\n");
  shell_fails(2, "link|network", "stipple info --set palette=https://example.org/sunset");
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"0 0 0\n65535 300 0\n", "line 2|65535|0 to 255"},
      {"0 0 0\n1 2", "line 2|“1 2”"},
      {"0 0 0\n-1 2 3\n", "line 2|“-1 2 3”"},
      {"#102030 and oklch(0.5 0.1 20)", "“oklch"},
      {"r,g,b\n#DIV/0!,0,0\n1,2,3\n", "line 2|“#DIV/0!”"},
      {"r,g,b\n1,2,3\nn/a,0,0\n", "line 3|“n/a”"},
      {"JASC-PAL\n0100\n3\n1 2 3\n", "cut short|1 of its 3"},
      {"#102030\n#40506\n#708090", "“#40506”"},
      {"80102030 80405060", "alpha first or last"},
      {"https://example.org/about", "link"},
      {"GIMP Palette\nName: None\n", "no colors"},
      {"GIMP Palette\n0 0 -1\n", "line 2"},
      {"GIMP Gradient\n2000000000\n0 .5 1 0 0 0 1 1 1 1 1 0 0\n", "cut short|1 of"},
      {"GIMP Gradient\n1\n0 .5 1 nan 0 0 1 1 1 1 1 0 0\n", "line 3|segment"},
      {"GIMP Gradient\n1\n0 .5 1 0 0 0 1 1 1 1 1 9 0\n", "line 3|segment"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_refused(cases[i][0], strlen(cases[i][0]), cases[i][1]);
}

static void test_colors_travel(void) {
  static const char *const names[][2] = {
      {"Café", "Café"}, {"Ink", "Ink (imported)"}, {"Gold # 2; dark", "Gold # 2; dark"}};
  for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autofree char *text = g_strdup_printf("GIMP Palette\nName: %s\n1 2 3\n4 5 6\n", names[i][0]);
    write_text("p.gpl", text);
    shell_fails(2, "p.gpl|--set palette=", "stipple info p.gpl");
    shell("stipple render --set palette=p.gpl -o a.stipple; rm p.gpl");
    g_autoptr(Scene) scene = open_scene("a.stipple");
    g_autofree char *values = g_strconcat("colors=#010203;#040506|palette=", names[i][1], NULL);
    assert_values(scene, values);
  }
}

TEST_TOPIC("palettes") {
  g_test_add_func("/palettes/rows", test_rows);
  g_test_add_func("/palettes/columns-in-doubt", test_columns_in_doubt);
  g_test_add_func("/palettes/long", test_long);
  g_test_add_func("/palettes/blends", test_blends);
  g_test_add_func("/palettes/hues", test_hues);
  g_test_add_func("/palettes/refusals", test_refusals);
  g_test_add_func("/palettes/alpha", test_alpha);
  add_test("/palettes/on-the-command-line", test_on_the_command_line);
  add_test("/palettes/colors-travel", test_colors_travel);
}
