/* The translations are whole, and scripts do not notice them. */
#include "support.h"

static void test_german_is_complete(void) {
  g_autofree char *root = g_test_build_filename(G_TEST_DIST, "..", NULL);
  g_setenv("ROOT", root, TRUE);
  shell("here=$PWD; cd \"$ROOT\"\n"
        "grep -rlE '\\b(_|N_|ngettext)\\(|translatable=' src | LC_ALL=C sort >\"$here/sources\"\n"
        "grep ^src/ po/POTFILES | diff - \"$here/sources\" >&2\n"
        "xgettext --from-code=UTF-8 -k_ -kN_ -f po/POTFILES -o \"$here/now.pot\"\n"
        "msgcmp po/de.po \"$here/now.pot\"\n"
        "msgfmt --check-format -o /dev/null po/de.po");
}

static void test_messages(void) {
  if (!have_program("localedef"))
    return;
  shell("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
  shell_fails(2, "corners|ganze Zahl",
              "LOCPATH=$PWD LC_ALL=de_DE.UTF-8 stipple info --set corners=2");
}

TEST_TOPIC("translations") {
  add_test("/translations/german-is-complete", test_german_is_complete);
  add_test("/translations/messages", test_messages);
}
