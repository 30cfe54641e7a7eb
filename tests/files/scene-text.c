/* Scene files as people keep them, and files that hold no scene. */
#include "support.h"

#include <zlib.h>

#define CLEAN                                                                                           \
  "[stipple]\nformat=1\nsystem=chaos-game\ntitle=Größe – 5 €\nsize=1000x200\niterations=100000\n" \
  "[chaos-game]\ncorners=3\nlayout=custom\npositions=0 0.5;1.5 0;-1 1\nmultiplier=0.75\n"               \
  "[look]\ncolors=#ff0000;#000080\nbackground=#ffffff\n"

static void assert_clean(const char *data, gsize size) {
  g_autoptr(GBytes) bytes = g_bytes_new(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(Source) source = source_parse(bytes, "kept", &error);
  g_assert_no_error(error);
  g_assert_cmpuint(source->warnings->len, ==, 0);
  g_autoptr(Scene) scene = source_scene(source, NULL, NULL);
  assert_values(scene, "system=chaos-game|title=Größe – 5 €|size=1000x200|iterations=100000|"
                       "corners=3|layout=custom|positions=0 0.5;1.5 0;-1 1|multiplier=0.75|"
                       "colors=#ff0000;#000080|background=#ffffff");
}

static void test_encodings(gconstpointer clean) {
  static const char *const encodings[] = {"UTF-8",    "UTF-16LE", "UTF-16BE",
                                          "UTF-32LE", "UTF-32BE", "WINDOWS-1252"};
  static const char *const ends[] = {"\n", "\r\n", "\r"};
  for (size_t i = 0; i < G_N_ELEMENTS(encodings); i++) {
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(ends); k++) {
      const gboolean is_marked = k % 2 != 0;
      if (strstr(encodings[i], is_marked ? "WINDOWS" : "32"))
        continue;
      g_autoptr(GString) text = g_string_new(is_marked ? "\ufeff" : "");
      g_string_replace(g_string_append(text, clean), "\n", ends[k / 2], 0);
      gsize size = 0;
      g_autofree char *data = g_convert(text->str, -1, encodings[i], "UTF-8", NULL, &size, NULL);
      assert_clean(data, size);
    }
  }
}

static void test_spellings(void) {
  static const char *const changes[][2] = {
      {"system=chaos-game", "  SYSTEM\t=  Chaos_Game  "},
      {"layout=custom", "Layout = \"CUSTOM\" ; by hand"},
      {"[look]", "\n; a note = 1\n  # another\n[Look] ; colors"},
      {"[stipple]\nformat=1\n", ""},
      {"[stipple]", "\ufeff; caf\xe9 in another encoding"},
      {"0.75", "0,75"},
      {"0.75", "3/4 # a fraction"},
      {"0.75", "+7.5E-1;note"},
      {"100000", "100,000"},
      {"100000", "100.000"},
      {"100000", "100\u00a0000"},
      {"100000", "1e5"},
      {"100000", "0,1M"},
      {"1000x200", "1,000 × 200"},
      {"corners=3", "corners=3.0"},
      {"0 0.5;1.5 0;-1 1", "0 0,5; 3/2 0 ;−1\t1; ; three corners"},
      {"0 0.5;1.5 0;-1 1", "0,0.5;1.5, 0;-1,1"},
      {"#ff0000;#000080", "Red; navy ; two colors"},
      {"#ff0000;#000080", "red;navy ; red and blue"},
      {"0 0.5;1.5 0;-1 1", "0 0.5;1.5 0;-1 1 ; 3 corners"},
      {"#ffffff\n", "#FFF"},
      {"#ffffff\n", "white\n\x1a\xff padding"}};
  for (size_t i = 0; i < G_N_ELEMENTS(changes); i++) {
    g_autoptr(GString) text = g_string_new(CLEAN);
    g_assert_cmpuint(g_string_replace(text, changes[i][0], changes[i][1], 0), ==, 1);
    assert_clean(text->str, text->len);
  }
}

static void test_codes(void) {
  g_autoptr(Scene) bare = parse_scene("ewm?mpmmwmmmm\r\n");
  assert_values(bare, "system=quadratic|a0=1|a2=-1.4|a4=0.3|a7=1");
  g_autoptr(Scene) marks = parse_scene("code=EM;MMMMMMMMM# ; not a comment until here\n");
  assert_values(marks, "a1=-1.8|a11=-4.2");
  g_autoptr(Scene) cubic = parse_scene("code=FIRPGVTFIDGCSXMFPKIDJ\n");
  assert_values(cubic, "system=polynomial|degree=3|a0=-0.4|a19=-0.3");
}

static void test_warnings(void) {
  static const char *const cases[][3] = {
      {"multiplyer=0.6", "typed: line 2|“multiplyer”|“multiplier”", "multiplier=0.5"},
      {"corners=4\ncorners=5", "line 2|“corners”|line 3", "corners=5"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *text = g_strconcat("system=chaos-game\n", cases[i][0], NULL);
    g_autoptr(Source) source = parse_text(text);
    g_assert_cmpuint(source->warnings->len, ==, 1);
    assert_has(source->warnings->pdata[0], cases[i][1]);
    g_autoptr(Scene) scene = source_scene(source, NULL, NULL);
    assert_values(scene, cases[i][2]);
  }
  g_auto(Result) edited = shell_result("stipple render --set palette=gold -o a.stipple\n"
                                       "sed s/=gold/=ink/ a.stipple | stipple info /dev/stdin");
  assert_has(edited.err, "warning|“gold”|delete this line|“ink”");
}

static void test_refusals(void) {
  static const char *const cases[][2] = {
      {"", "empty"},
      {"\ufeff \r\n", "empty"},
      {"Dear reader,\n", "line 1|key=value"},
      {"[Desktop Entry]\nName=Other\n", "no scene"},
      {"format=3\nsystem=later\n", "line 1|format 3|newer"},
      {"format=3\nanother syntax\n", "format 3|newer"},
      {"format=one\nsystem=ifs\n", "line 1|“one”"},
      {"system=clifford\n\na=nan\n", "line 3|“nan”|a number from"},
      {"system=clifford\na=-inf\n", "line 2|“-inf”"},
      {"system=clifford\na=1e999\n", "line 2|“1e999”"},
      {"system=clifford\na=0x1\n", "line 2|“0x1”"},
      {"system=clifford\na=1,2,3\n", "line 2|“1,2,3”"},
      {"system=clifford\na=\n", "line 2|“”"},
      {"system=clifford\nsize=99999x99999\n", "line 2|65535"},
      {"system=clifford\nsuper", "line 2|“super”"},
      {"system=ifs\nmaps=1 2 3\n", "line 2|a b c d e f"},
      {"system=chaos-game\ncorners=4\npositions=0 0;1 1;1 0\n", "positions|4 corners"},
      {"<svg xmlns='http://www.w3.org/2000/svg'/>", "SVG|no scene"},
      {"<svg><stipple:scene>system=ifs\n", "SVG|damaged"},
      {"<svg><stipple:scene>&bad;</stipple:scene></svg>", "SVG|damaged"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_refused(cases[i][0], strlen(cases[i][0]), cases[i][1]);
  assert_refused("\xff\xd8\xff\xe0\0\x10JFIF\0\1", 12, "not a kind of file");
}

static void test_huge(void) {
  static const struct {
    const char *head, *piece;
    int times;
    const char *words;
  } cases[] = {{"system=ifs\n", "# a comment\n", 750000, "too large|8 MiB"},
               {"system=ifs\n", "seed=1\n", 100000, "line 1001|1000 keys"},
               {"system=ifs\nmaps=", "1 0 0 1 0 0;", 129, "line 2|128 rows"},
               {"system=ifs\nseed=", "1", 1000000, "line 2|…"},
               {"system=ifs\ntitle=", "x", 4097, "line 2|4096"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GString) text = g_string_new(cases[i].head);
    for (int k = 0; k < cases[i].times; k++)
      g_string_append(text, cases[i].piece);
    assert_refused(text->str, text->len, cases[i].words);
  }
}

static GBytes *png_with_packed(const char *type, const char *head, gsize length, const char *text) {
  uLongf size = compressBound(strlen(text));
  g_autofree char *data = g_malloc(length + size);
  memcpy(data, head, length);
  g_assert_cmpint(compress2((Bytef *)data + length, &size, (const Bytef *)text, strlen(text), 1),
                  ==, Z_OK);
  return png_with_chunk(type, data, length + size);
}

static void test_png_chunks(void) {
  g_autofree char *vast = g_strnfill(9 << 20, '\n');
  GBytes *pngs[] = {png_with_chunk("tEXt", "stipple\0" CLEAN, sizeof "stipple" + strlen(CLEAN)),
                    png_with_packed("zTXt", "stipple\0", 9, CLEAN),
                    png_with_packed("iTXt", "stipple\0\1\0en\0", 14, CLEAN),
                    png_with_packed("zTXt", "stipple\0", 9, vast),
                    png_with_chunk("tEXt", "Comment\0hello", 13)};
  static const char *const refusals[] = {NULL, NULL, NULL, "damaged", "PNG|no scene"};
  for (size_t i = 0; i < G_N_ELEMENTS(pngs); i++) {
    gsize size = 0;
    g_autofree char *data = g_bytes_unref_to_data(pngs[i], &size);
    if (refusals[i]) {
      assert_refused(data, size, refusals[i]);
      continue;
    }
    assert_clean(data, size);
    assert_refused(data, size - 20, "PNG|cut short");
    data[size - 20] ^= 1;
    assert_refused(data, size, "PNG|damaged");
  }
}

TEST_TOPIC("scene-text") {
  g_test_add_data_func("/scene-text/encodings", CLEAN, test_encodings);
  g_test_add_data_func("/scene-text/encodings-of-svg",
                       "<svg>\n<stipple:scene>" CLEAN "</stipple:scene></svg>", test_encodings);
  g_test_add_func("/scene-text/spellings", test_spellings);
  g_test_add_func("/scene-text/codes", test_codes);
  add_test("/scene-text/warnings", test_warnings);
  g_test_add_func("/scene-text/refusals", test_refusals);
  g_test_add_func("/scene-text/huge", test_huge);
  g_test_add_func("/scene-text/png-chunks", test_png_chunks);
}
