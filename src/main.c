#include "base/paths.h"
#include "cli/cli.h"
#include "config.h"
#include "ui/application.h"

#include <glib/gi18n.h>
#include <locale.h>

int main(int argc G_GNUC_UNUSED, char **argv) {
  g_autofree char *translations = data_path(PATH_LOCALE);
  setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  g_set_prgname("stipple");

  /* Subcommands come first, because GTK's start-up needs a display. */
  g_auto(Launch) launch = {0};
  gboolean wants_window = FALSE;
  const ExitCode code = cli_run(argv, &launch, &wants_window);
  return wants_window
             ? application_run(launch.scene, launch.animation, launch.file, launch.slideshow)
             : (int)code;
}
