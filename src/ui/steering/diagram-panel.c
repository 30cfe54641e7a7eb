/* The panel's canvas has a document of its own: the window's scene, drawn as a diagram. Its axes
 * and its zoom are the panel's business, and no steps of undo. What its marker changes goes back to
 * the window's document. */
#include "ui/steering/diagram-panel.h"
#include "ui/player/player.h"

#include "editing/diagram-editor.h"
#include "jobs/live-run.h"
#include "scene/diagram.h"
#include "ui/canvas/keys.h"
#include "ui/canvas/pointer.h"
#include "ui/canvas/status-text.h"
#include "ui/sidebar/sections.h"
#include "ui/widgets/widgets.h"

enum { POINTS_PER_PIXEL = 120 };

static const double picture_share = 0.58; /* of the height, when it is first opened */

struct DiagramPanel {
  const WindowContext *context;
  Document *document; /* its scene is always a diagram */
  GtkPaned *paned;
  GtkWidget *widget, *button, *empty, *kinds[DRAW_CHAOS_MAP + 1];
  Canvas *canvas;
  GPtrArray *controls;
  LiveRun *live; /* while it is on the screen */
  Scene *sent;   /* to that run; or NULL */
  int width, height;
  gboolean has_frame; /* of that scene */
  gboolean is_open, is_following;
};

static void panel_free(gpointer data) {
  DiagramPanel *panel = data;
  g_ptr_array_unref(panel->controls);
  g_object_unref(panel->document);
  g_object_unref(panel->button);
  g_free(panel);
}

GtkWidget *diagram_panel_button(const DiagramPanel *panel) {
  return panel->button;
}

Canvas *diagram_panel_canvas(const DiagramPanel *panel) {
  return panel->canvas;
}

/* The run. */

static gboolean looks_alike(const Scene *a, const Scene *b) {
  return scene_keeps_counts(a, b, NULL) && scene_has_same_colors(a, b);
}

static void send_scene(DiagramPanel *panel) {
  if (!panel->live || panel->width == 0 || panel->height == 0)
    return;
  g_autoptr(Scene) scene = scene_copy(document_scene(panel->document));
  scene_set_screen(scene, panel->width, panel->height);
  scene_set_number(scene, SCENE_ITERATIONS,
                   (double)POINTS_PER_PIXEL * panel->width * panel->height);
  /* A move of the marker changes nothing, and the picture needs the cores. */
  if (panel->sent && looks_alike(scene, panel->sent))
    return;
  live_run_set_scene(panel->live, scene, 0);
  panel->has_frame = FALSE;
  g_clear_pointer(&panel->sent, scene_free);
  panel->sent = g_steal_pointer(&scene);
}

static void resize(gpointer data, int width, int height) {
  DiagramPanel *panel = data;
  panel->width = width;
  panel->height = height;
  send_scene(panel);
}

/* `notice` may be NULL. */
static void show_notice(const DiagramPanel *panel, const char *notice) {
  gtk_label_set_label(GTK_LABEL(panel->empty), notice ? notice : "");
  gtk_widget_set_visible(panel->empty, notice != NULL);
}

static void follow_busy(gpointer data) {
  const DiagramPanel *panel = data;
  if (!panel->has_frame)
    show_notice(panel, live_run_is_busy(panel->live) ? _("Working out this diagram…") : NULL);
}

static void take_frame(gpointer data, Frame *frame) {
  DiagramPanel *panel = data;
  g_autofree char *emptiness = status_emptiness(frame, &(gboolean){FALSE});
  g_autofree char *reason = emptiness ? sentence_of(emptiness) : NULL;
  panel->has_frame = panel->sent && scene_equal(frame->scene, panel->sent);
  show_notice(panel, reason);
  follow_busy(panel);
  canvas_show_frame(panel->canvas, frame);
  frame_unref(frame);
}

static void start_run(DiagramPanel *panel) {
  panel->live = live_run_new(NULL, take_frame, panel);
  live_run_watch_busy(panel->live, follow_busy);
  send_scene(panel);
}

static void end_run(DiagramPanel *panel) {
  g_clear_pointer(&panel->live, close_live_run);
  g_clear_pointer(&panel->sent, scene_free);
}

/* The two documents. */

static gboolean holds(double from, double to, double value) {
  return !(value < MIN(from, to) || value > MAX(from, to));
}

static gboolean shows_marker(const Scene *scene) {
  const Bounds box = diagram_box(scene);
  const Point marker = diagram_marker(scene);
  return holds(box.left, box.right, marker.x) && holds(box.bottom, box.top, marker.y);
}

static gboolean has_marker_moved(const Scene *scene, const Scene *before) {
  const Point at = diagram_marker(scene), was = diagram_marker(before);
  return at.x != was.x || (!isnan(at.y) && at.y != was.y);
}

/* `scene` in its palette, with the axes of `before` if that is of the same system. */
static Scene *panel_scene(const Scene *scene, const Scene *before) {
  Scene *diagram = scene_copy(scene);
  scene_reset_group(diagram, GROUP_RUN);
  scene_reset_group(diagram, GROUP_LOOK);
  scene_copy_colors(diagram, scene);
  if (scene_is_diagram(scene))
    return diagram;
  if (before->system != scene->system || !diagram_has_two_keys(scene)) {
    scene_reset_group(diagram, GROUP_DIAGRAM);
    scene_set_number(diagram, SCENE_DRAW,
                     diagram_has_two_keys(scene) ? scene_draw(before) : DRAW_BIFURCATION);
    return diagram;
  }
  scene_copy_group(diagram, before, GROUP_DIAGRAM);
  diagram_drop_lost_axes(diagram);
  if (!diagrams_are_alike(diagram, before) ||
      (has_marker_moved(diagram, before) && !shows_marker(diagram)))
    diagram_reset_box(diagram);
  return diagram;
}

static void follow_window(DiagramPanel *panel) {
  const Scene *scene = document_scene(panel->context->document);
  const gboolean can_serve = scene_has(scene, TRAIT_DIAGRAMS);
  const gboolean is_shown = can_serve && panel->is_open && !scene_is_diagram(scene);
  if (can_serve && !panel->is_following) {
    g_autoptr(Scene) diagram = panel_scene(scene, document_scene(panel->document));
    panel->is_following = TRUE;
    document_commit(panel->document, diagram, panel);
    document_select(panel->document, 0);
    panel->is_following = FALSE;
  }
  context_enable(panel->context, "diagram", can_serve);
  gtk_widget_set_visible(panel->button, can_serve);
  gtk_widget_set_visible(panel->widget, is_shown);
  context_set_state(panel->context, "diagram", is_shown);
}

static void steer_window(DiagramPanel *panel) {
  const Scene *diagram = document_scene(panel->document);
  g_autoptr(Scene) scene = scene_copy(document_scene(panel->context->document));
  for (Axis axis = 0; scene->system == diagram->system && axis < N_AXES; axis++) {
    const int index = diagram_param(diagram, axis);
    if (index >= 0)
      scene_set_number(scene, index, diagram->values[index].number);
  }
  document_commit(panel->context->document, scene, panel);
}

static void follow_own_document(DiagramPanel *panel) {
  const Scene *diagram = document_scene(panel->document);
  const gboolean was_following = panel->is_following;
  panel->is_following = TRUE;
  update_controls(panel->controls);
  gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(panel->kinds[scene_draw(diagram)]), TRUE);
  gtk_widget_set_sensitive(panel->kinds[DRAW_CHAOS_MAP], diagram_has_two_keys(diagram));
  send_scene(panel);
  if (!was_following)
    steer_window(panel);
  panel->is_following = was_following;
}

/* What the user does. */

static void toggle(DiagramPanel *panel, GVariant *state) {
  panel->is_open = g_variant_get_boolean(state);
  show_figure(panel->context->document);
  if (panel->is_open && gtk_paned_get_position(panel->paned) == 0)
    gtk_paned_set_position(panel->paned,
                           (int)(picture_share * gtk_widget_get_height(GTK_WIDGET(panel->paned))));
  follow_window(panel);
  if (panel->is_open)
    gtk_widget_grab_focus(canvas_widget(panel->canvas));
  else
    gtk_widget_child_focus(gtk_paned_get_start_child(panel->paned), GTK_DIR_TAB_FORWARD);
}

static void choose_kind(DiagramPanel *panel, GtkToggleButton *button) {
  const Draw draw =
      GTK_WIDGET(button) == panel->kinds[DRAW_CHAOS_MAP] ? DRAW_CHAOS_MAP : DRAW_BIFURCATION;
  if (gtk_toggle_button_get_active(button) && !panel->is_following)
    document_set(panel->document, "draw", scene_common_params[SCENE_DRAW].choices[draw].name, NULL);
}

static void open_as_picture(DiagramPanel *panel) {
  g_autoptr(Scene) scene = scene_copy(document_scene(panel->context->document));
  scene_copy_group(scene, document_scene(panel->document), GROUP_DIAGRAM);
  scene_reset(scene, SCENE_SKIP);
  document_commit(panel->context->document, scene, NULL);
  gtk_widget_child_focus(gtk_paned_get_start_child(panel->paned), GTK_DIR_TAB_FORWARD);
}

static void add_axis_chooser(DiagramPanel *panel, GtkWidget *box, SceneParam index) {
  add_control(panel->document, index, box, panel->controls);
  /* A row of the sidebar, with no more room for its label than that needs. */
  GtkWidget *label =
      gtk_widget_get_first_child(gtk_widget_get_first_child(gtk_widget_get_last_child(box)));
  g_object_set(label, "width-request", -1, "wrap", FALSE, "max-width-chars", -1, NULL);
  g_object_set(gtk_widget_get_next_sibling(label), "hexpand", FALSE, "width-request", 86, NULL);
}

static void connect_buttons(DiagramPanel *panel, GtkBuilder *builder) {
  static const struct {
    const char *id;
    void (*run)(Canvas *canvas);
  } zooms[] = {{"zoom_out", canvas_zoom_out}, {"fit", canvas_fit}, {"zoom_in", canvas_zoom_in}};
  for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++)
    g_signal_connect_swapped(built_widget(builder, zooms[i].id), "clicked",
                             G_CALLBACK(zooms[i].run), panel->canvas);
  for (Draw draw = DRAW_BIFURCATION; draw <= DRAW_CHAOS_MAP; draw++)
    g_signal_connect_swapped(panel->kinds[draw], "toggled", G_CALLBACK(choose_kind), panel);
  g_signal_connect_swapped(built_widget(builder, "as_picture"), "clicked",
                           G_CALLBACK(open_as_picture), panel);
}

static Document *first_document(void) {
  const System *const *system = systems;
  while (!((*system)->kind->traits & TRAIT_DIAGRAMS))
    system++;
  g_autoptr(Scene) scene = scene_new(*system);
  scene_set_number(scene, SCENE_DRAW, DRAW_CHAOS_MAP);
  return document_new(scene);
}

DiagramPanel *diagram_panel_new(const WindowContext *context, GtkPaned *paned) {
  static const WindowAction actions[] = {
      {"diagram", G_CALLBACK(toggle), "<Control>m", .is_toggle = TRUE}, {0}};
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/steering/diagram-panel.ui");
  GtkWidget *widget = built_widget(builder, "panel"), *area = built_widget(builder, "area");
  DiagramPanel *panel = widget_state_new_full(widget, DiagramPanel, panel_free);
  *panel = (DiagramPanel){.context = context,
                          .document = first_document(),
                          .paned = paned,
                          .widget = widget,
                          .button = g_object_ref(built_widget(builder, "button")),
                          .empty = built_widget(builder, "empty"),
                          .kinds = {[DRAW_BIFURCATION] = built_widget(builder, "bifurcation"),
                                    [DRAW_CHAOS_MAP] = built_widget(builder, "chaos_map")},
                          .controls = g_ptr_array_new(),
                          .is_following = TRUE};
  gtk_paned_set_end_child(paned, widget);
  panel->canvas = canvas_new(area, panel->document, resize, panel);
  canvas_set_hint(panel->canvas,
                  N_("Click or drag to steer · scroll to zoom · Shift-drag to move"));
  canvas_add_steering_pointer(panel->canvas);
  canvas_add_keys(panel->canvas, NULL);
  add_axis_chooser(panel, built_widget(builder, "axes"), SCENE_ACROSS);
  add_axis_chooser(panel, built_widget(builder, "axes"), SCENE_UP);
  connect_buttons(panel, builder);
  g_signal_connect_swapped(area, "map", G_CALLBACK(start_run), panel);
  g_signal_connect_swapped(area, "unmap", G_CALLBACK(end_run), panel);
  signal_connect_while(panel->document, "refused", G_OBJECT(context->closing),
                       G_CALLBACK(context_refuse), (gpointer)context);
  document_watch(panel->document, G_OBJECT(context->closing), G_CALLBACK(follow_own_document),
                 panel);
  panel->is_following = FALSE;
  context_add_actions(context, actions, panel);
  context_watch(context, G_CALLBACK(follow_window), panel);
  return panel;
}
