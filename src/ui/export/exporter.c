#include "ui/export/exporter.h"

#include "base/error.h"
#include "base/number.h"
#include "base/signals.h"
#include "ui/export/export-panel.h"
#include "ui/files/recent.h"
#include "ui/widgets/dialogs.h"
#include "ui/widgets/widgets.h"

enum { REPORT_MILLISECONDS = 200 };

typedef struct {
  ExportKind kind;
  FileOptions files;
  Scene *scene;
  Picture *picture;     /* NULL while it is yet to be computed */
  Animation *animation; /* NULL for a picture */
  FilmKind film_kind;
  char *path;
  Scene *source; /* the document's, for a picture */
  guint origin;

  GCancellable *cancellable; /* NULL unless it is running */
  guint reporting, inhibition;
  gint64 began;
  _Atomic Stage stage;
  _Atomic double share;
} ExportTask;

struct Exporter {
  const WindowContext *context;
  Player *player;
  Saver *saver;
  ExportPanel *panel;
  char *written; /* the last file, or NULL */
  GtkWidget *bar, *label, *progress;
  ExportTask *task;    /* or NULL */
  gboolean is_waiting; /* for a frame of the scene as it is now, to open the panel with */
};

static void task_free(ExportTask *task) {
  g_clear_pointer(&task->scene, scene_free);
  g_clear_pointer(&task->picture, picture_unref);
  g_clear_pointer(&task->animation, animation_free);
  g_clear_pointer(&task->source, scene_free);
  g_free(task->path);
  g_free(task);
}

gboolean exporter_is_busy(const Exporter *exporter) {
  return exporter->task && exporter->task->cancellable;
}

static void cancel(Exporter *exporter) {
  if (exporter_is_busy(exporter))
    g_cancellable_cancel(exporter->task->cancellable);
}

static void update_actions(Exporter *exporter) {
  const Frame *frame = player_frame(exporter->player);
  context_enable(exporter->context, "export",
                 frame && frame->picture && !player_is_preparing(exporter->player) &&
                     !exporter_is_busy(exporter));
  context_enable(exporter->context, "cancel-export", exporter_is_busy(exporter));
}

static void note_progress(gpointer data, Stage stage, double share) {
  ExportTask *task = data;
  task->stage = stage;
  task->share = share;
}

static gboolean show_progress(gpointer data) {
  Exporter *exporter = data;
  const ExportTask *task = exporter->task;
  const double share = task->share,
               seconds = (double)(g_get_monotonic_time() - task->began) / G_USEC_PER_SEC;
  g_autofree char *name = g_filename_display_basename(task->path);
  g_autofree char *left = number_format_duration(seconds * (1 - share) / MAX(share, 1e-9));
  g_autofree char *text = task->stage == STAGE_WRITING ? g_strdup_printf(_("Writing “%s”"), name)
                          : seconds > 1 && share > 0
                              ? g_strdup_printf(_("Computing “%s”, %s left"), name, left)
                              : g_strdup_printf(_("Computing “%s”"), name);
  gtk_label_set_label(GTK_LABEL(exporter->label), text);
  gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(exporter->progress), share);
  return G_SOURCE_CONTINUE;
}

static void work(GTask *job, gpointer none G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable) {
  ExportTask *task = data;
  const Export export = {(const char *const[]){task->path, NULL}, task->files,
                         .progress = {cancellable, note_progress, task}};
  GError *error = NULL;
  if (task->animation ? export_film(task->scene, task->animation,
                                    &(FilmExport){task->path, .progress = export.progress}, &error)
      : task->picture ? export_picture(task->picture, &export, &error)
                      : export_scene(task->scene, &export, &task->picture, &error))
    g_task_return_boolean(job, TRUE);
  else
    g_task_return_error(job, error);
}

static void start(Exporter *exporter);
static void choose_path(Exporter *exporter);

static void answer_large_svg(gpointer data, int answer) {
  Exporter *exporter = data;
  exporter->task->files.content = answer == 1 ? VECTOR_LARGE_SHAPES : VECTOR_BITMAP;
  if (answer > 0)
    start(exporter);
  else
    g_clear_pointer(&exporter->task, task_free);
}

static void answer_failure(gpointer data, int answer) {
  Exporter *exporter = data;
  if (answer > 0)
    choose_path(exporter);
  else
    g_clear_pointer(&exporter->task, task_free);
}

static const char *failure_of(const ExportTask *task) {
  return task->animation ? _("The animation was not exported") : _("The picture was not exported");
}

static void explain_failure(Exporter *exporter, const GError *error) {
  g_autofree char *cause = sentence_of(error->message);
  if (g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE))
    dialog_ask(
        exporter->context->window, _("Embed a bitmap instead?"), cause,
        (const char *const[]){_("_Cancel"), _("Write the _Shapes"), _("Embed a _Bitmap"), NULL},
        answer_large_svg, exporter);
  else if (g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_DIVERGES) ||
           g_error_matches(error, STIPPLE_ERROR, STIPPLE_ERROR_INPUT))
    dialog_ask(exporter->context->window, failure_of(exporter->task), cause,
               (const char *const[]){_("C_lose"), NULL}, answer_failure, exporter);
  else
    dialog_ask(exporter->context->window, failure_of(exporter->task), cause,
               (const char *const[]){_("_Cancel"), _("_Save Elsewhere…"), NULL}, answer_failure,
               exporter);
}

static void announce(Exporter *exporter, const ExportTask *task) {
  const gboolean has_frames = task->animation && task->film_kind == FILM_FRAMES;
  if (!task->animation)
    saver_note_export(exporter->saver, task->origin, task->source, task->path);
  g_free(exporter->written);
  exporter->written = has_frames ? film_frame_path(task->path, 1) : g_strdup(task->path);
  recent_add(exporter->written);
  g_autofree char *name = g_filename_display_basename(exporter->written);
  g_autofree char *text =
      g_strdup_printf(has_frames ? _("Saved “%s” and the frames after it") : _("Saved “%s”"), name);
  context_show(exporter->context,
               &(Message){.text = text,
                          .buttons = {{_("Open"), "win.open-export"},
                                      {_("Show Its Folder"), "win.open-export-folder"}}});
}

static void open_written(Exporter *exporter) {
  if (exporter->written)
    context_launch(exporter->context, exporter->written);
}

static void open_written_folder(Exporter *exporter) {
  g_autofree char *folder = exporter->written ? g_path_get_dirname(exporter->written) : NULL;
  if (folder)
    context_launch(exporter->context, folder);
}

static void finish(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  Exporter *exporter = data;
  ExportTask *task = exporter->task;
  g_autoptr(GError) error = NULL;
  const gboolean is_written = g_task_propagate_boolean(G_TASK(result), &error);
  const gboolean is_cancelled = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_clear_object(&task->cancellable);
  g_clear_handle_id(&task->reporting, g_source_remove);
  if (task->inhibition)
    gtk_application_uninhibit(GTK_APPLICATION(g_application_get_default()), task->inhibition);
  if (!context_is_closing(exporter->context)) {
    gtk_widget_set_visible(exporter->bar, FALSE);
    update_actions(exporter);
    if (is_written)
      announce(exporter, task);
    else if (!is_cancelled)
      explain_failure(exporter, error);
    if (!is_cancelled && g_get_monotonic_time() - task->began > (gint64)5 * G_USEC_PER_SEC)
      context_notify_if_unwatched(exporter->context,
                                  is_written ? _("The export is finished") : failure_of(task));
  } else if (!is_written && !is_cancelled) {
    context_report_loss(exporter->context, error->message);
  }
  if (is_written || is_cancelled || context_is_closing(exporter->context))
    g_clear_pointer(&exporter->task, task_free);
  g_application_release(g_application_get_default());
}

static void start(Exporter *exporter) {
  ExportTask *task = exporter->task;
  GApplication *application = g_application_get_default();
  task->cancellable = g_cancellable_new();
  task->began = g_get_monotonic_time();
  note_progress(task, task->picture ? STAGE_WRITING : STAGE_COMPUTING, 0);
  task->reporting = g_timeout_add(REPORT_MILLISECONDS, show_progress, exporter);
  task->inhibition =
      gtk_application_inhibit(GTK_APPLICATION(application), exporter->context->window,
                              GTK_APPLICATION_INHIBIT_SUSPEND | GTK_APPLICATION_INHIBIT_LOGOUT,
                              _("A picture is being exported"));
  show_progress(exporter);
  gtk_widget_set_visible(exporter->bar, TRUE);
  update_actions(exporter);
  g_application_hold(application);
  g_autoptr(GTask) job = context_task_new(exporter->context, task->cancellable, finish, exporter);
  /* A Cancel that comes too late must not hide that the file was written. */
  g_task_set_check_cancellable(job, FALSE);
  g_task_set_task_data(job, task, NULL);
  g_task_run_in_thread(job, work);
}

static void export_to(gpointer data, const char *path) {
  Exporter *exporter = data;
  ExportTask *task = exporter->task;
  const Frame *frame = player_frame(exporter->player);
  g_free(task->path);
  task->path = g_strdup(path);
  /* The canvas's picture is taken only now, so that it has the points computed meanwhile. */
  if (!task->scene && !task->picture && frame->picture && !frame->is_draft)
    task->picture = picture_ref(frame->picture);
  else if (!task->scene && !task->picture)
    task->scene = scene_copy(frame->scene);
  export_panel_close(exporter->panel);
  start(exporter);
}

static void answer_frames(gpointer data, int answer) {
  if (answer > 0)
    start(data);
}

static void export_film_to(gpointer data, const char *path) {
  Exporter *exporter = data;
  ExportTask *task = exporter->task;
  film_find_kind(path, &task->film_kind, NULL);
  g_free(task->path);
  task->path = task->film_kind == FILM_FRAMES ? film_frames_pattern(path) : g_strdup(path);
  g_autofree char *first = task->film_kind == FILM_FRAMES ? film_frame_path(task->path, 1) : NULL;
  if (!first || !g_file_test(first, G_FILE_TEST_EXISTS))
    start(exporter);
  else
    dialog_ask(exporter->context->window, _("Frames of that name are already there"),
               _("Those of this animation are kept, and the export goes on after them. Any others "
                 "are replaced."),
               (const char *const[]){_("_Cancel"), _("_Go On"), NULL}, answer_frames, exporter);
}

static void choose_film_path(Exporter *exporter) {
  const char *endings[FILM_SCENE + 1] = {0};
  for (FilmKind i = 0; i < FILM_SCENE; i++)
    endings[i] = film_ending((exporter->task->film_kind + i) % FILM_SCENE);
  g_autofree char *name = saver_scene_name(exporter->saver);
  dialog_save_file(exporter->context->window, _("Export the Animation"), name, endings,
                   export_film_to, exporter);
}

static void choose_path(Exporter *exporter) {
  if (exporter->task->animation) {
    choose_film_path(exporter);
    return;
  }
  const ExportKind kind = exporter->task->kind;
  g_autofree char *name = saver_scene_name(exporter->saver);
  dialog_save_file(exporter->context->window, _("Export the Picture"), name,
                   (const char *const[]){export_ending(kind),
                                         export_ending((kind + 1) % EXPORT_NPY),
                                         export_ending((kind + 2) % EXPORT_NPY), NULL},
                   export_to, exporter);
}

/* Makes a blank task, unless one is running. */
static gboolean begin_task(Exporter *exporter) {
  if (exporter_is_busy(exporter)) {
    context_toast(exporter->context, _("Another export is still under way"));
    return FALSE;
  }
  g_clear_pointer(&exporter->task, task_free);
  exporter->task = g_new0(ExportTask, 1);
  return TRUE;
}

static void take_choice(gpointer data, const ExportChoice *choice) {
  Exporter *exporter = data;
  if (!begin_task(exporter))
    return;
  exporter->task->kind = choice->kind;
  exporter->task->files = choice->files;
  exporter->task->source = scene_copy(document_scene(exporter->context->document));
  exporter->task->origin = document_origin(exporter->context->document);
  exporter->task->scene = choice->scene ? scene_copy(choice->scene) : NULL;
  choose_path(exporter);
}

void exporter_export_film(Exporter *exporter, const Scene *scene, const Animation *animation,
                          FilmKind kind) {
  if (!begin_task(exporter))
    return;
  *exporter->task = (ExportTask){.scene = scene_copy(scene),

                                 .animation = animation_copy(animation),
                                 .film_kind = kind};
  choose_path(exporter);
}

static void follow_player(Exporter *exporter) {
  update_actions(exporter);
  const Frame *frame = player_frame(exporter->player);
  g_autoptr(Scene) scene = exporter->is_waiting ? player_scene(exporter->player) : NULL;
  if (!scene || !scene_equal(scene, frame->scene))
    return;
  exporter->is_waiting = FALSE;
  if (frame->picture)
    export_panel_open(exporter->panel);
}

static void stop_waiting(Exporter *exporter) {
  exporter->is_waiting = FALSE;
}

/* Asked a second time, it goes ahead. */
static void ask_how(Exporter *exporter) {
  if (export_panel_is_open(exporter->panel)) {
    export_panel_accept(exporter->panel);
    return;
  }
  g_action_activate(G_ACTION(context_action(exporter->context, "show-picture")), NULL);
  exporter->is_waiting = TRUE;
  follow_player(exporter);
}

gboolean exporter_leave_panel(Exporter *exporter) {
  const gboolean was_open = export_panel_is_open(exporter->panel);
  export_panel_close(exporter->panel);
  return was_open;
}

Exporter *exporter_new(const WindowContext *context, const ExporterParts *parts) {
  static const WindowAction actions[] = {
      {"export", G_CALLBACK(ask_how), "<Control>e", .stores_scene = TRUE},
      {"open-export", G_CALLBACK(open_written)},
      {"open-export-folder", G_CALLBACK(open_written_folder)},
      {"cancel-export", G_CALLBACK(cancel)},
      {0}};
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/export/exporter.ui");
  Exporter *exporter = g_new(Exporter, 1);
  *exporter = (Exporter){.context = context,
                         .player = parts->player,
                         .saver = parts->saver,
                         .panel = export_panel_new(context, parts->player, parts->canvas,
                                                   parts->side, take_choice, exporter),
                         .bar = built_widget(builder, "export_bar"),
                         .label = built_widget(builder, "export_label"),
                         .progress = built_widget(builder, "export_progress")};
  gtk_overlay_add_overlay(parts->overlay, exporter->bar);
  context_add_actions(context, actions, exporter);
  update_actions(exporter);
  player_watch(parts->player, G_OBJECT(context->window), G_CALLBACK(follow_player), exporter);
  signal_connect_while(parts->player, "busy-changed", G_OBJECT(context->window),
                       G_CALLBACK(update_actions), exporter);
  context_listen(context, "changed", G_CALLBACK(stop_waiting), exporter);
  return exporter;
}

void exporter_close(Exporter *exporter) {
  export_panel_close(exporter->panel);
  cancel(exporter);
  if (exporter->task)
    g_clear_handle_id(&exporter->task->reporting, g_source_remove);
}

void exporter_free(Exporter *exporter) {
  g_clear_pointer(&exporter->task, task_free);
  g_free(exporter->written);
  g_free(exporter);
}
