/* Exporting in the background, with progress and Cancel. A picture that was computed is kept until
 * it is written or the user gives it up. */
#include "base/error.h"
#include "base/number.h"
#include "ui/dialogs.h"
#include "ui/export-dialog.h"
#include "ui/widgets.h"
#include "ui/window.h"

enum { REPORT_MILLISECONDS = 200 };

struct ExportTask {
  ExportKind kind;
  double dpi;
  SvgContent svg;
  Scene *scene;
  Picture *picture; /* NULL while it is yet to be computed */
  char *path;

  GCancellable *cancellable; /* NULL unless it is running */
  guint reporting, inhibition;
  gint64 began;
  _Atomic Stage stage;
  _Atomic double share;
};

static void task_free(ExportTask *task) {
  g_clear_pointer(&task->scene, scene_free);
  g_clear_pointer(&task->picture, picture_unref);
  g_free(task->path);
  g_free(task);
}

gboolean window_is_exporting(const MainWindow *window) {
  return window->export && window->export->cancellable;
}

void window_cancel_export(MainWindow *window) {
  if (window_is_exporting(window))
    g_cancellable_cancel(window->export->cancellable);
}

void window_close_export(MainWindow *window) {
  window_cancel_export(window);
  if (window_is_exporting(window))
    g_clear_handle_id(&window->export->reporting, g_source_remove);
  else
    g_clear_pointer(&window->export, task_free);
}

static void note_progress(gpointer data, Stage stage, double share) {
  ExportTask *task = data;
  task->stage = stage;
  task->share = share;
}

static gboolean show_progress(gpointer data) {
  MainWindow *window = data;
  const ExportTask *task = window->export;
  const double share = task->share,
               seconds = (double)(g_get_monotonic_time() - task->began) / G_USEC_PER_SEC;
  g_autofree char *name = g_filename_display_basename(task->path);
  g_autofree char *left = number_format_duration(seconds * (1 - share) / MAX(share, 1e-9));
  g_autofree char *text = task->stage == STAGE_WRITING ? g_strdup_printf(_("Writing “%s”"), name)
                          : seconds > 1 && share > 0
                              ? g_strdup_printf(_("Computing “%s”, %s left"), name, left)
                              : g_strdup_printf(_("Computing “%s”"), name);
  gtk_label_set_label(GTK_LABEL(window->export_label), text);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(window->export_progress), share);
  return G_SOURCE_CONTINUE;
}

static void work(GTask *job, gpointer window G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable) {
  ExportTask *task = data;
  const Export export = {(const char *const[]){task->path, NULL}, task->svg, task->dpi,
                         .progress = {cancellable, note_progress, task}};
  GError *error = NULL;
  if (task->picture ? export_picture(task->picture, &export, &error)
                    : export_scene(task->scene, &export, &task->picture, &error))
    g_task_return_boolean(job, TRUE);
  else
    g_task_return_error(job, error);
}

static void start(MainWindow *window);
static void choose_path(MainWindow *window);

static void answer_large_svg(gpointer data, int answer) {
  MainWindow *window = data;
  window->export->svg = answer == 1 ? SVG_LARGE_SHAPES : SVG_BITMAP;
  if (answer > 0)
    start(window);
  else
    g_clear_pointer(&window->export, task_free);
}

static void answer_failure(gpointer data, int answer) {
  MainWindow *window = data;
  if (answer > 0)
    choose_path(window);
  else
    g_clear_pointer(&window->export, task_free);
}

static void explain_failure(MainWindow *window, const GError *error) {
  g_autofree char *cause = sentence_of(error->message);
  if (g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE))
    dialog_ask(
        GTK_WINDOW(window), _("Embed a bitmap instead?"), cause,
        (const char *const[]){_("_Cancel"), _("Write the _Shapes"), _("Embed a _Bitmap"), NULL},
        answer_large_svg, window);
  else
    dialog_ask(GTK_WINDOW(window), _("The picture was not exported"), cause,
               (const char *const[]){_("_Cancel"), _("_Save Elsewhere…"), NULL}, answer_failure,
               window);
}

static void finish(GObject *object, GAsyncResult *result, gpointer data G_GNUC_UNUSED) {
  MainWindow *window = STIPPLE_MAIN_WINDOW(object);
  ExportTask *task = window->export;
  g_autoptr(GError) error = NULL;
  const gboolean is_written = g_task_propagate_boolean(G_TASK(result), &error);
  const gboolean is_cancelled = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_object(&task->cancellable);
  g_clear_handle_id(&task->reporting, g_source_remove);
  if (task->inhibition)
    gtk_application_uninhibit(GTK_APPLICATION(g_application_get_default()), task->inhibition);
  if (window->live) {
    gtk_widget_set_visible(window->export_bar, FALSE);
    window_update_actions(window);
    if (is_written)
      window_announce_saved(window, task->path);
    else if (!is_cancelled)
      explain_failure(window, error);
    if (!is_cancelled && g_get_monotonic_time() - task->began > (gint64)5 * G_USEC_PER_SEC)
      window_notify_if_unwatched(window, is_written ? _("The export is finished")
                                                    : _("The picture was not exported"));
  }
  if (is_written || is_cancelled || !window->live)
    g_clear_pointer(&window->export, task_free);
  g_application_release(g_application_get_default());
}

static void start(MainWindow *window) {
  ExportTask *task = window->export;
  GApplication *application = g_application_get_default();
  task->cancellable = g_cancellable_new();
  task->began = g_get_monotonic_time();
  note_progress(task, task->picture ? STAGE_WRITING : STAGE_COMPUTING, 0);
  task->reporting = g_timeout_add(REPORT_MILLISECONDS, show_progress, window);
  task->inhibition =
      gtk_application_inhibit(GTK_APPLICATION(application), GTK_WINDOW(window),
                              GTK_APPLICATION_INHIBIT_SUSPEND | GTK_APPLICATION_INHIBIT_LOGOUT,
                              _("A picture is being exported"));
  show_progress(window);
  gtk_widget_set_visible(window->export_bar, TRUE);
  window_update_actions(window);
  g_application_hold(application);
  g_autoptr(GTask) job = g_task_new(window, task->cancellable, finish, NULL);
  /* A Cancel that comes too late must not hide that the file was written. */
  g_task_set_check_cancellable(job, FALSE);
  g_task_set_task_data(job, task, NULL);
  g_task_run_in_thread(job, work);
}

static void export_to(gpointer data, const char *path) {
  MainWindow *window = data;
  ExportTask *task = window->export;
  const Frame *frame = window->canvas->frame;
  g_free(task->path);
  task->path = g_strdup(path);
  /* The canvas's picture is taken only now, so that it has the points computed meanwhile. */
  if (!task->scene && !task->picture && frame->picture && !frame->is_draft)
    task->picture = picture_ref(frame->picture);
  else if (!task->scene && !task->picture)
    task->scene = scene_copy(frame->scene);
  start(window);
}

static void choose_path(MainWindow *window) {
  const gboolean is_svg = window->export->kind == EXPORT_SVG;
  dialog_save_file(GTK_WINDOW(window), _("Export the Picture"),
                   scene_display_title(document_scene(window->document)),
                   (const char *const[]){is_svg ? "svg" : "png", is_svg ? "png" : "svg", NULL},
                   export_to, window);
}

static void take_choice(gpointer data, const ExportChoice *choice) {
  MainWindow *window = data;
  g_clear_pointer(&window->export, task_free);
  window->export = g_new0(ExportTask, 1);
  window->export->kind = choice->kind;
  window->export->dpi = choice->dpi;
  window->export->scene = choice->scene ? scene_copy(choice->scene) : NULL;
  choose_path(window);
}

void window_export(MainWindow *window) {
  export_dialog_open(GTK_WINDOW(window), document_scene(window->document), window->canvas->frame,
                     take_choice, window);
}
