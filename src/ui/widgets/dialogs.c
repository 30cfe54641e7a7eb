#include "ui/widgets/dialogs.h"

#include "ui/widgets/widgets.h"

typedef struct {
  Answered answered;
  gpointer data;
} Question;

/* An event may hold the dialog until after its parent has gone, and GTK would then touch that. */
static void destroy_dialog(GtkWindow *dialog) {
  G_GNUC_UNUSED g_autoptr(GtkWindow) held = g_object_ref(dialog);
  gtk_window_destroy(dialog);
  gtk_window_set_transient_for(dialog, NULL);
}

void dialogs_destroy_all(const GtkWindow *parent) {
  g_autolist(GtkWindow) windows = gtk_window_list_toplevels();
  for (const GList *link = windows; link; link = link->next)
    g_object_ref(link->data);
  for (const GList *link = windows; link; link = link->next)
    if (gtk_window_get_transient_for(link->data) == parent &&
        gtk_window_get_destroy_with_parent(link->data))
      destroy_dialog(link->data);
}

static void answer_question(GtkWindow *dialog, int response, const Question *question) {
  const Question asked = *question;
  destroy_dialog(dialog);
  asked.answered(asked.data, MAX(response, 0));
}

GtkWindow *dialog_ask(GtkWindow *parent, const char *question, const char *details,
                      const char *const *answers, Answered answered, gpointer data) {
  GtkWidget *dialog =
      g_object_new(GTK_TYPE_MESSAGE_DIALOG, "transient-for", parent, "modal", TRUE,
                   "destroy-with-parent", TRUE, "text", question, "secondary-text", details, NULL);
  for (int i = 0; answers[i]; i++) {
    g_autofree char *name = g_strdup_printf("answer-%d", i);
    gtk_widget_set_name(gtk_dialog_add_button(GTK_DIALOG(dialog), answers[i], i), name);
  }
  gtk_dialog_set_default_response(GTK_DIALOG(dialog), 0);
  Question *state = widget_state_new(dialog, Question);
  *state = (Question){answered, data};
  g_signal_connect(dialog, "response", G_CALLBACK(answer_question), state);
  gtk_window_present(GTK_WINDOW(dialog));
  return GTK_WINDOW(dialog);
}

static gboolean is_unattended;

void dialogs_stop_telling(void) {
  is_unattended = TRUE;
}

void dialog_tell(const char *news, const char *details) {
  if (is_unattended)
    return;
  GtkWidget *dialog = g_object_new(
      GTK_TYPE_MESSAGE_DIALOG, "application", g_application_get_default(), "name", "news", "title",
      "Stipple", "buttons", GTK_BUTTONS_CLOSE, "text", news, "secondary-text", details, NULL);
  g_signal_connect(dialog, "response", G_CALLBACK(gtk_window_destroy), NULL);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* Nothing else keeps a native dialog alive, so its parent does, until the next one. */
typedef struct {
  GtkWindow *parent;
  GtkFileChooserNative *native;
  GStrv endings; /* for saving; else NULL */
  char *path;
  PathChosen chosen;
  gpointer data;
} Choice;

static void choice_free(gpointer data) {
  Choice *choice = data;
  gtk_native_dialog_destroy(GTK_NATIVE_DIALOG(choice->native));
  g_object_unref(choice->native);
  g_strfreev(choice->endings);
  g_free(choice->path);
  g_free(choice);
}

static void confirm_replacing(gpointer data, int answer) {
  const Choice *choice = data;
  if (answer == 1)
    choice->chosen(choice->data, choice->path);
}

static gboolean has_ending(const char *path, char **endings) {
  const char *dot = strrchr(path, '.');
  g_autofree char *ending = dot ? g_ascii_strdown(dot + 1, -1) : NULL;
  return ending && g_strv_contains((const char *const *)endings, ending);
}

static GFile *last_folder;

static void respond(Choice *choice, int response) {
  g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                              ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(choice->native))
                              : NULL;
  const char *path = file ? g_file_peek_path(file) : NULL;
  if (!path)
    return;
  g_clear_object(&last_folder);
  last_folder = g_file_get_parent(file);
  const gboolean is_complete = !choice->endings || has_ending(path, choice->endings);
  choice->path = is_complete ? g_strdup(path) : g_strdup_printf("%s.%s", path, choice->endings[0]);
  /* The chooser has asked only about the name as it was typed. */
  if (is_complete || !g_file_test(choice->path, G_FILE_TEST_EXISTS)) {
    choice->chosen(choice->data, choice->path);
    return;
  }
  g_autofree char *name = g_filename_display_basename(choice->path);
  g_autofree char *question = g_strdup_printf(_("Replace “%s”?"), name);
  dialog_ask(choice->parent, question, _("A file of that name is already there."),
             (const char *const[]){_("_Cancel"), _("_Replace"), NULL}, confirm_replacing, choice);
}

static void add_filter(GtkFileChooser *chooser, const char *const *endings) {
  g_autoptr(GtkFileFilter) filter = gtk_file_filter_new();
  /* A long list would make the dialog wider than a small screen. */
  enum { MOST_LISTED = 6 };
  g_autofree char *name = !endings ? g_strdup(_("All files"))
                          : g_strv_length((char **)endings) > MOST_LISTED
                              ? g_strdup(_("Supported files"))
                              : g_strjoinv(", ", (char **)endings);
  gtk_file_filter_set_name(filter, name);
  if (!endings)
    gtk_file_filter_add_pattern(filter, "*");
  for (; endings && *endings; endings++)
    gtk_file_filter_add_suffix(filter, *endings);
  gtk_file_chooser_add_filter(chooser, filter);
}

static Choice *choice_new(GtkWindow *parent, const char *title, GtkFileChooserAction action,
                          PathChosen chosen, gpointer data) {
  Choice *choice = g_new(Choice, 1);
  *choice = (Choice){parent, gtk_file_chooser_native_new(title, parent, action, NULL, NULL),
                     .chosen = chosen, .data = data};
  g_object_set_data_full(G_OBJECT(parent), "file-choice", choice, choice_free);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(choice->native), TRUE);
  if (last_folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(choice->native), last_folder, NULL);
  g_signal_connect_swapped(choice->native, "response", G_CALLBACK(respond), choice);
  return choice;
}

void dialog_open_file(GtkWindow *parent, const char *title, const char *const *endings,
                      PathChosen chosen, gpointer data) {
  const Choice *choice = choice_new(parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen, data);
  add_filter(GTK_FILE_CHOOSER(choice->native), endings);
  add_filter(GTK_FILE_CHOOSER(choice->native), NULL);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(choice->native));
}

void dialog_save_file(GtkWindow *parent, const char *title, const char *stem,
                      const char *const *endings, PathChosen chosen, gpointer data) {
  enum { LONGEST_STEM = 50 };
  Choice *choice = choice_new(parent, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen, data);
  choice->endings = g_strdupv((char **)endings);
  /* A leading dot would hide the file. */
  stem += strspn(stem, ". /");
  g_autofree char *short_stem =
      g_utf8_substring(stem, 0, MIN(g_utf8_strlen(stem, -1), LONGEST_STEM));
  g_autofree char *name =
      g_strdup_printf("%s.%s", g_strdelimit(short_stem, "/\n\t", ' '), endings[0]);
  gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(choice->native), name);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(choice->native));
}
