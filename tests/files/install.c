/* What `meson install` gives, checked by the desktop's own validators. */
#include "support.h"

#define ID "org.stipple.Stipple"

/* As a package build would, into root/, of which $P is then the prefix. */
static void install(void) {
  g_autofree char *build = g_test_build_filename(G_TEST_BUILT, "..", NULL);
  g_autofree char *quoted = g_shell_quote(build);
  shell("meson install -C %s --no-rebuild --quiet --destdir \"$PWD/root\" >/dev/null", quoted);
  g_autofree char *prefix = shell_output("dirname \"$(find \"$PWD/root\" -name bin)\"");
  g_setenv("P", g_strchomp(prefix), TRUE);
}

static void test_validator(gconstpointer command) {
  g_autofree char *program = g_strndup(command, strcspn(command, " "));
  if (!have_program(program))
    return;
  install();
  shell("%s", (const char *)command);
}

static void test_files(void) {
  install();
  shell("cd \"$P/share\"; test -s doc/stipple/window.md; test -s locale/de/LC_MESSAGES/stipple.mo\n"
        "test -s icons/hicolor/scalable/apps/" ID ".svg\n"
        "test -s icons/hicolor/symbolic/apps/" ID "-symbolic.svg");
  shell("\"$P/bin/stipple\" render --size 20x20 --iterations 1000 -o a.png; test -s a.png");
}

static void test_pictures_of_pages(void) {
  install();
  shell("cd \"$P/share/doc/stipple\"; pictures=$(sed -n 's/^!\\[.*](\\(.*\\))$/\\1/p' *.md)\n"
        "test $(echo \"$pictures\" | wc -l) -gt 5\n"
        "for picture in $pictures; do test -s $picture || echo $picture is missing >&2; done");
}

/* It needs no other file, and each link leads somewhere. */
static void test_manual(void) {
  if (!have_program("cmark-gfm"))
    return;
  install();
  shell("cp \"$P/share/doc/stipple/manual.html\" m; grep -q '<table>' m\n"
        "test $(grep -c '<h1' m) = $(ls \"$P\"/share/doc/stipple/*.md | wc -l)\n"
        "for link in $(grep -o 'href=\"[^\"]*' m | cut -c 7-); do\n"
        "  grep -q \"id=.${link#?}\\\"\" m || echo no place for $link >&2; done\n"
        "test $(grep -c '<img' m) = $(cat \"$P\"/share/doc/stipple/*.md | grep -c '^!')\n"
        "test $(grep -c '<img' m) = $(grep -c '<img src=\"data:' m)\n"
        "grep -o -m 1 'base64,[^\"]*' m | cut -c 8- | base64 -d >first.png");
  g_autoptr(cairo_surface_t) picture = read_png("first.png");
  g_assert_cmpint(cairo_image_surface_get_width(picture), >, 500);
}

static void test_options_are_documented(void) {
  install();
  shell(
      "for command in '' render info points search list merge; do stipple $command --help; done |"
      "  grep -o -e '--[a-z][a-z-]*' | sort -u >options; test $(wc -l <options) -gt 15\n"
      "tr -d '\\\\' <\"$P/share/man/man1/stipple.1\" >man\n"
      "for option in $(cat options); do for page in man \"$P/share/doc/stipple/command-line.md\"\n"
      "  do grep -q -e $option \"$page\" || echo $option is not in $page >&2; done; done");
}

static void test_completion(void) {
  static const char *const cases[][2] = {
      {"re", "render\n"},
      {"render --check", "--checkpoint\n--checkpoint-every\n"},
      {"--system cl", "clifford\n"},
      {"render --preset pentaf", "pentaflake\n"},
      {"render --system gumowski-mira --set m", "margin=\nmu=\n"},
      {"--set palette = emb", "ember\n"},
  };
  install();
  write_text("complete", ". \"$P/share/bash-completion/completions/stipple\"\n"
                         "COMP_WORDS=(stipple \"$@\") COMP_CWORD=$#\n"
                         "_stipple stipple \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"\n"
                         "printf '%s\\n' \"${COMPREPLY[@]}\"\n");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *words = shell_output("bash ./complete %s", cases[i][0]);
    g_assert_cmpstr(words, ==, cases[i][1]);
  }
}

TEST_TOPIC("install") {
  static const char *const validators[][2] = {
      {"/install/desktop-file",
       "desktop-file-validate \"$P/share/applications/" ID ".desktop\" >&2"},
      /* Newer validators ask for a web site, and the project has none. */
      {"/install/metainfo", "appstreamcli validate --no-net \"$P\"/share/metainfo/* >report ||\n"
                            "appstreamcli validate --no-net --override url-homepage-missing=info "
                            "\"$P\"/share/metainfo/* >>report || cat report >&2"},
      {"/install/schema", "glib-compile-schemas --strict \"$P/share/glib-2.0/schemas\""},
      {"/install/mime-type", "update-mime-database \"$P/share/mime\" >report 2>&1\n"
                             "grep -q 'application/x-stipple:\\*.stipple' \"$P/share/mime/globs\""},
      {"/install/man-page", "man --warnings -l \"$P/share/man/man1/stipple.1\" >page"},
  };
  for (gsize i = 0; i < G_N_ELEMENTS(validators); i++)
    add_data_test(validators[i][0], validators[i][1], test_validator);
  add_test("/install/files", test_files);
  add_test("/install/options-are-documented", test_options_are_documented);
  add_test("/install/completion", test_completion);
  add_test("/install/pictures-of-pages", test_pictures_of_pages);
  add_test("/install/manual", test_manual);
}
