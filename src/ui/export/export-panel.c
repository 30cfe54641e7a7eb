#include "ui/export/export-panel.h"

#include "base/error.h"
#include "base/parallel.h"
#include "ui/export/export-words.h"
#include "ui/export/page-preview.h"
#include "ui/widgets/widgets.h"

enum { FORECAST_AFTER_MILLISECONDS = 200 };

struct ExportPanel {
  const WindowContext *context;
  Player *player;
  Canvas *canvas;
  GtkStack *side;
  GtkWidget *widget, *problem, *holds, *estimate, *accept;
  PageForm *form;
  PagePreview *preview;
  ExportChosen chosen;
  gpointer data;

  /* What the words and the preview are about. The page is NULL while the panel is closed. */
  Scene *page;
  PageChoice choice;
  char *refusal; /* why it cannot be drawn as outlines; or NULL */
  guint forecast_timer;
  GCancellable *forecasting; /* or NULL */
};

gboolean export_panel_is_open(const ExportPanel *panel) {
  return gtk_stack_get_visible_child(panel->side) == panel->widget;
}

static Scene *page_scene(const ExportPanel *panel) {
  g_autoptr(Scene) canvas = player_scene(panel->player);
  return page_form_scene(panel->form, canvas);
}

typedef struct {
  Scene *page;
  PageChoice choice;
  Forecast forecast;
} Forecasting;

static void forecasting_free(gpointer data) {
  Forecasting *job = data;
  scene_free(job->page);
  forecast_clear(&job->forecast);
  g_free(job);
}

static void work(GTask *task, gpointer none G_GNUC_UNUSED, gpointer data,
                 GCancellable *cancellable) {
  Forecasting *job = data;
  GError *error = NULL;
  if (export_forecast(job->page, job->choice.kind, &job->choice.files, &(Progress){cancellable},
                      &job->forecast, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void show_file(const ExportPanel *panel, const Forecast *forecast) {
  g_autofree char *text =
      export_describe_file(panel->page, panel->choice.kind, &panel->choice.files, forecast);
  gtk_label_set_label(GTK_LABEL(panel->holds), text);
  gtk_widget_remove_css_class(panel->holds, "outdated");
}

static gboolean is_drawn(const PageChoice *choice) {
  return export_is_drawn(choice->kind, &choice->files);
}

static void show_cost_or_problem(const ExportPanel *panel);

static void take_forecast(GObject *none G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  ExportPanel *panel = data;
  const Forecasting *job = g_task_get_task_data(G_TASK(result));
  g_autoptr(GError) error = NULL;
  if (g_task_propagate_boolean(G_TASK(result), &error)) {
    show_file(panel, &job->forecast);
    if (!job->choice.is_as_shown || is_drawn(&job->choice))
      page_preview_refine(panel->preview, job->forecast.sample);
  } else if (is_drawn(&job->choice) && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
    panel->refusal = g_strdup(error->message);
    show_cost_or_problem(panel);
  }
}

static void begin_forecast(gpointer data) {
  ExportPanel *panel = data;
  Forecasting *job = g_new(Forecasting, 1);
  *job = (Forecasting){scene_copy(panel->page), panel->choice};
  panel->forecast_timer = 0;
  panel->forecasting = g_cancellable_new();
  g_autoptr(GTask) task =
      context_task_new(panel->context, panel->forecasting, take_forecast, panel);
  g_task_set_task_data(task, job, forecasting_free);
  g_task_run_in_thread(task, work);
}

static void drop_page(ExportPanel *panel) {
  g_clear_handle_id(&panel->forecast_timer, g_source_remove);
  g_cancellable_cancel(panel->forecasting);
  g_clear_object(&panel->forecasting);
  g_clear_pointer(&panel->page, scene_free);
  g_clear_pointer(&panel->refusal, g_free);
}

static double points_a_second(const Frame *frame) {
  return frame->position > 50000000 && frame->seconds > 0 ? (double)frame->position / frame->seconds
                                                          : 3e8 * parallel_threads();
}

static gboolean check_page(const ExportPanel *panel, Budget *budget, GError **error) {
  const Frame *frame = player_frame(panel->player);
  if (frame->problem)
    return fail_input(error, "%s", frame->problem);
  if (frame->position == 0 && scene_has(frame->scene, TRAIT_POINTS) &&
      (panel->choice.is_as_shown || scene_is_endless(frame->scene)))
    return fail_input(error, _("nothing is drawn yet: start or resume the run first"));
  if (panel->refusal)
    return fail_input(error, "%s", panel->refusal);
  return export_check(panel->page, panel->choice.kind, &panel->choice.files, budget_memory(0),
                      error) &&
         (panel->choice.is_as_shown || is_drawn(&panel->choice) ||
          (scene_check(panel->page, error) &&
           budget_plan(panel->page, budget_memory(0),
                       panel->choice.kind == EXPORT_PNG ? RUNS_DISPOSABLE : RUNS_IN_BANDS, budget,
                       error)));
}

static void show_cost_or_problem(const ExportPanel *panel) {
  g_autoptr(GError) error = NULL;
  Budget budget = {0};
  const gboolean is_possible = check_page(panel, &budget, &error);
  const char *mistake = page_form_mistake(panel->form);
  g_autofree char *problem =
      mistake || error ? sentence_of(mistake ? mistake : error->message) : NULL;
  g_autofree char *cost =
      is_possible && !panel->choice.is_as_shown && !is_drawn(&panel->choice)
          ? export_describe_cost(panel->page, &budget, points_a_second(player_frame(panel->player)))
          : g_strdup(_("The picture as it is now, with all the points computed so far."));
  gtk_label_set_label(GTK_LABEL(panel->problem), problem ? problem : "");
  gtk_label_set_label(GTK_LABEL(panel->estimate), cost);
  gtk_widget_set_visible(panel->problem, problem != NULL);
  gtk_widget_set_visible(panel->holds, problem == NULL);
  gtk_widget_set_visible(panel->estimate, problem == NULL && !is_drawn(&panel->choice));
  gtk_widget_set_sensitive(panel->accept, problem == NULL);
}

/* The points of a run that goes on are not worth a new look each time. */
static gboolean is_much_the_same(const Scene *page, const Scene *before) {
  const double growth = (double)scene_iterations(page) / (double)scene_iterations(before);
  g_autoptr(Scene) earlier = scene_copy(page);
  scene_copy_value(earlier, before, SCENE_ITERATIONS);
  return growth >= 1 && growth < 2 && scene_equal(earlier, before);
}

static gboolean has_same_options(const PageChoice *a, const PageChoice *b) {
  return a->is_as_shown == b->is_as_shown && a->files.is_deep == b->files.is_deep &&
         a->files.drawing.levels == b->files.drawing.levels &&
         a->files.drawing.pen == b->files.drawing.pen && a->files.dpi == b->files.dpi;
}

static void refresh(gpointer data) {
  ExportPanel *panel = data;
  if (!export_panel_is_open(panel))
    return;
  const PageChoice choice = page_form_choice(panel->form);
  g_autoptr(Scene) page = page_scene(panel);
  const gboolean has_same_format = panel->page && choice.kind == panel->choice.kind &&
                                   choice.files.content == panel->choice.files.content;
  if (choice.is_as_shown && !is_drawn(&choice))
    page_preview_show_canvas(panel->preview);
  if (!has_same_format || !has_same_options(&choice, &panel->choice) ||
      !is_much_the_same(page, panel->page)) {
    drop_page(panel);
    panel->page = g_steal_pointer(&page);
    panel->choice = choice;
    panel->forecast_timer = g_timeout_add_once(FORECAST_AFTER_MILLISECONDS, begin_forecast, panel);
    /* Words that came and went would move the controls. */
    if (!has_same_format)
      show_file(panel, NULL);
    gtk_widget_add_css_class(panel->holds, "outdated");
    if (!choice.is_as_shown || is_drawn(&choice))
      page_preview_show_scene(panel->preview, panel->page);
  }
  show_cost_or_problem(panel);
}

static void follow_player(ExportPanel *panel) {
  if (!export_panel_is_open(panel))
    return;
  page_form_follow_canvas(panel->form);
  refresh(panel);
}

void export_panel_open(ExportPanel *panel) {
  page_form_reset(panel->form);
  gtk_stack_set_visible_child(panel->side, panel->widget);
  refresh(panel);
  gtk_widget_grab_focus(panel->accept);
}

void export_panel_close(ExportPanel *panel) {
  if (!export_panel_is_open(panel))
    return;
  gtk_widget_grab_focus(canvas_widget(panel->canvas));
  gtk_stack_set_visible_child_name(panel->side, "controls");
  drop_page(panel);
  page_preview_clear(panel->preview);
}

void export_panel_accept(ExportPanel *panel) {
  if (!page_form_finish(panel->form) || !gtk_widget_get_sensitive(panel->accept))
    return;
  const PageChoice choice = page_form_choice(panel->form);
  g_autoptr(Scene) page = choice.is_as_shown ? NULL : page_scene(panel);
  panel->chosen(panel->data, &(ExportChoice){choice.kind, choice.files, page});
}

ExportPanel *export_panel_new(const WindowContext *context, Player *player, Canvas *canvas,
                              GtkStack *side, ExportChosen chosen, gpointer data) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/export/export-panel.ui");
  GtkWidget *widget = built_widget(builder, "panel"),
            *page = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
  ExportPanel *panel = widget_state_new(widget, ExportPanel);
  *panel = (ExportPanel){.context = context,
                         .player = player,
                         .canvas = canvas,
                         .side = side,
                         .widget = widget,
                         .problem = built_widget(builder, "problem"),
                         .holds = built_widget(builder, "holds"),
                         .estimate = built_widget(builder, "estimate"),
                         .accept = built_widget(builder, "accept"),
                         .preview = page_preview_new(canvas),
                         .chosen = chosen,
                         .data = data};
  gtk_widget_add_css_class(page, "section");
  gtk_box_append(GTK_BOX(page), page_preview_widget(panel->preview));
  panel->form = page_form_add(page, canvas, refresh, panel);
  gtk_box_prepend(GTK_BOX(widget), scroller_new(page, "export-page"));
  gtk_stack_add_named(side, widget, "export");
  g_signal_connect_swapped(panel->accept, "clicked", G_CALLBACK(export_panel_accept), panel);
  g_signal_connect_swapped(built_widget(builder, "cancel"), "clicked",
                           G_CALLBACK(export_panel_close), panel);
  player_watch(player, G_OBJECT(widget), G_CALLBACK(follow_player), panel);
  return panel;
}
