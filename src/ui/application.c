#include "ui/application.h"

#include "base/paths.h"
#include "base/signals.h"
#include "config.h"
#include "ui/widgets/dark-style.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/widgets.h"
#include "ui/window.h"

#include <gio/gdesktopappinfo.h>
#include <glib-unix.h>
#include <malloc.h>

static void new_window(GtkApplication *application) {
  gtk_window_present(GTK_WINDOW(main_window_new(application, NULL, NULL)));
}

static void close_windows(GtkApplication *application, void (*close)(GtkWindow *window)) {
  g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
  for (const GList *window = windows; window; window = window->next)
    if (g_list_find(gtk_application_get_windows(application), window->data))
      close(window->data);
}

static void quit(GtkApplication *application) {
  close_windows(application, gtk_window_close);
}

static void close_unasked(GtkWindow *window) {
  if (STIPPLE_IS_MAIN_WINDOW(window))
    main_window_shut_down(STIPPLE_MAIN_WINDOW(window));
  gtk_window_destroy(window);
}

/* A logout or Ctrl-C saves long runs as closing the window does. */
static gboolean quit_on_signal(gpointer application) {
  dialogs_stop_telling();
  close_windows(application, close_unasked);
  return G_SOURCE_REMOVE;
}

static void about(GtkApplication *application) {
  gtk_show_about_dialog(gtk_application_get_active_window(application), "program-name", "Stipple",
                        "logo-icon-name", APPLICATION_ID, "version", PACKAGE_VERSION, "comments",
                        _("Draw fractals point by point"), "copyright",
                        _("© The Stipple developers"), "license-type", GTK_LICENSE_GPL_3_0,
                        "translator-credits", _("translator-credits"), NULL);
}

/* A browser from a snap can read neither hidden folders of the home, such as ~/.local, nor
 * /usr/local, but always a folder of its own. NULL for any other browser. */
static char *copy_for_snap_browser(const char *page) {
  g_autoptr(GAppInfo) browser = g_app_info_get_default_for_type("text/html", FALSE);
  g_autofree char *snap =
      G_IS_DESKTOP_APP_INFO(browser)
          ? g_desktop_app_info_get_string(G_DESKTOP_APP_INFO(browser), "X-SnapInstanceName")
          : NULL;
  if (!snap)
    return NULL;
  g_autofree char *folder = g_build_filename(g_get_home_dir(), "snap", snap, "common", NULL);
  g_autofree char *copy = g_build_filename(folder, "stipple-manual.html", NULL);
  g_autoptr(GFile) from = g_file_new_for_path(page), to = g_file_new_for_path(copy);
  g_mkdir_with_parents(folder, 0700);
  return g_file_copy(from, to, G_FILE_COPY_OVERWRITE, NULL, NULL, NULL, NULL)
             ? g_steal_pointer(&copy)
             : NULL;
}

static void manual(GtkApplication *application) {
  g_autofree char *path = data_path(PATH_MANUAL);
  GtkWindow *window = gtk_application_get_active_window(application);
  g_autofree char *copy = copy_for_snap_browser(path);
  if (STIPPLE_IS_MAIN_WINDOW(window))
    context_launch(&main_window_parts(STIPPLE_MAIN_WINDOW(window))->context, copy ? copy : path);
}

/* The canvas is painted on the CPU, so OpenGL would add only uploads, and its driver's memory. GTK
 * can be told so only by a variable, which it reads as it starts. This is that variable while we
 * have set it, and else NULL. */
static const char *opengl_variable;

static void do_without_opengl(void) {
  const gboolean is_old = gtk_get_minor_version() < 16;
  const char *variable = is_old ? "GDK_DEBUG" : "GDK_DISABLE";
  if (g_getenv("GSK_RENDERER") || g_getenv(variable))
    return;
  g_setenv(variable, is_old ? "gl-disable,vulkan-disable" : "gl,vulkan", TRUE);
  opengl_variable = variable;
}

/* The programs that we open, such as a video player, must not inherit it. */
static void restore_environment(void) {
  if (!opengl_variable)
    return;
  g_unsetenv(g_steal_pointer(&opengl_variable));
  /* So that GTK does not first try the renderers that it cannot have. */
  g_object_set_data(G_OBJECT(gdk_display_get_default()), "gsk-renderer", (gpointer) "cairo");
}

static void start_up(GtkApplication *application) {
  restore_environment();
  static const struct {
    const char *name;
    void (*run)(GtkApplication *application);
    const char *key;
  } actions[] = {{"new-window", new_window, "<Control>n"},
                 {"quit", quit, "<Control>q"},
                 {"manual", manual, "F1"},
                 {"about", about}};
  for (size_t i = 0; i < G_N_ELEMENTS(actions); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(actions[i].name, NULL);
    g_autofree char *name = g_strconcat("app.", actions[i].name, NULL);
    g_signal_connect_swapped(action, "activate", G_CALLBACK(actions[i].run), application);
    g_action_map_add_action(G_ACTION_MAP(application), G_ACTION(action));
    gtk_application_set_accels_for_action(application, name,
                                          (const char *const[]){actions[i].key, NULL});
  }
  gtk_application_set_accels_for_action(application, "window.close",
                                        (const char *const[]){"<Control>w", NULL});
  g_autoptr(GAction) dark_style = dark_style_action_new(application);
  g_action_map_add_action(G_ACTION_MAP(application), dark_style);

  g_autoptr(GtkCssProvider) style = gtk_css_provider_new();
  gtk_css_provider_load_from_resource(style, "/org/stipple/Stipple/style.css");
  gtk_style_context_add_provider_for_display(gdk_display_get_default(), GTK_STYLE_PROVIDER(style),
                                             GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  gtk_window_set_default_icon_name(APPLICATION_ID);
  widgets_name_menu_items();
}

/* Each picture takes a few buffers of the window's size. Left to itself, glibc may hand them back
 * to the system every time, and getting their pages again takes longer than painting them. */
static void keep_freed_buffers(void) {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 32 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

GtkApplication *application_new(void) {
  g_set_application_name("Stipple");
  do_without_opengl();
  keep_freed_buffers();
  GtkApplication *application = gtk_application_new(APPLICATION_ID, G_APPLICATION_NON_UNIQUE);
  g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
  return application;
}

typedef struct {
  const Scene *scene;
  const Animation *animation;
  const char *file;
  gboolean slideshow;
} FirstWindow;

static void activate(GtkApplication *application, const FirstWindow *first) {
  if (gtk_application_get_active_window(application)) {
    gtk_window_present(gtk_application_get_active_window(application));
    return;
  }
  MainWindow *window = main_window_new(application, first->scene, first->animation);
  gtk_window_present(GTK_WINDOW(window));
  if (first->file) {
    /* The file is not meant as one more keyframe for the last animation. */
    g_action_group_activate_action(G_ACTION_GROUP(window), "close-timeline", NULL);
    opener_open_path(main_window_parts(window)->opener, first->file);
  }
  if (first->slideshow)
    g_action_group_activate_action(G_ACTION_GROUP(window), "slideshow", NULL);
}

int application_run(const Scene *scene, const Animation *animation, const char *file,
                    gboolean slideshow) {
  g_autoptr(GtkApplication) application = application_new();
  /* The desktop matches a window to its launcher by this name. */
  g_set_prgname(APPLICATION_ID);
  if (!gtk_init_check()) {
    g_message("%s", _("there is no display for the window; “stipple --help” lists the commands "
                      "that need none"));
    return EXIT_FAILURE;
  }
  FirstWindow first = {scene, animation, file, slideshow};
  g_signal_connect(application, "activate", G_CALLBACK(activate), &first);
  g_unix_signal_add(SIGINT, quit_on_signal, application);
  g_unix_signal_add(SIGTERM, quit_on_signal, application);
  if (!hangup_is_ignored())
    g_unix_signal_add(SIGHUP, quit_on_signal, application);
  const int code = g_application_run(G_APPLICATION(application), 0, NULL);
  g_settings_sync();
  return code;
}
