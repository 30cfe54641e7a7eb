#include "ui/motion/timeline.h"

#include "base/number.h"
#include "motion/loops.h"
#include "ui/motion/keyframe-lane.h"
#include "ui/motion/video-form.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

struct Timeline {
  const WindowContext *context;
  Screening *screening;
  KeyframeLane *lane;
  Field *seconds;
  GtkWidget *panel, *play, *title, *unfold, *edits, *clock, *loop, *export, *problem, *scale,
      *lane_box, *picture, *spinner;
  Animation *animation; /* the document's, as it was last seen; or NULL */
  gboolean is_open, is_following, shows_pause;
};

/* The toggles that each stand for a value of the animation. */
static const struct {
  const char *action;
  AnimationParam index;
  double off, on;
  gboolean suits_loops;
} toggles[] = {{"loop", ANIMATION_LOOP, FALSE, TRUE},
               {"grow", ANIMATION_GROW, FALSE, TRUE},
               {"smooth", ANIMATION_EASE, EASE_LINEAR, EASE_SMOOTH},
               {"show-windows", ANIMATION_WINDOWS, WINDOWS_BRIDGE, WINDOWS_SHOW, TRUE}};

static void timeline_free(gpointer data) {
  g_clear_pointer(&((Timeline *)data)->animation, animation_free);
  g_free(data);
}

Screening *timeline_screening(const Timeline *timeline) {
  return timeline->screening;
}

static Animation *edited(const Timeline *self) {
  const Animation *own = document_animation(self->context->document);
  return own ? animation_copy(own) : animation_new();
}

static Motion motion_of(const Timeline *self) {
  const Animation *own = document_animation(self->context->document);
  return own ? animation_motion(own) : MOTION_KEYFRAMES;
}

/* Showing. */

static const Trouble *worst_trouble(const Timeline *self) {
  const Trouble *worst = troubles_worst(screening_troubles(self->screening));
  const gboolean wants_dots = !self->animation || motion_of(self) != MOTION_KEYFRAMES ||
                              self->animation->values[ANIMATION_WINDOWS] == WINDOWS_SHOW;
  return worst && (worst->escapes || !wants_dots) ? worst : NULL;
}

static void show_problem(Timeline *self) {
  const Trouble *worst = worst_trouble(self);
  const char *problem = screening_problem(self->screening);
  g_autofree char *text =
      problem ? sentence_of(problem)
      : worst
          ? g_strdup_printf(
                worst->escapes
                    ? _("The orbit diverges from %.1f s to %.1f s, so there is no picture there")
                    : _("From %.1f s to %.1f s the figure is only a few dots"),
                worst->seconds.low, worst->seconds.high)
          : g_strdup("");
  if (strcmp(text, gtk_label_get_label(GTK_LABEL(self->problem))) == 0)
    return;
  gtk_label_set_label(GTK_LABEL(self->problem), text);
  widget_set_class(self->problem, "mistake", !worst || worst->escapes);
  widget_set_class(self->problem, "doubt", worst && !worst->escapes);
  gtk_widget_set_visible(gtk_widget_get_parent(self->problem), *text != '\0');
  gtk_widget_set_visible(gtk_widget_get_next_sibling(self->problem),
                         worst && motion_of(self) == MOTION_KEYFRAMES);
}

static void show_time(gpointer data) {
  Timeline *self = data;
  if (!self->screening || !self->lane)
    return;
  const double time = screening_time(self->screening);
  const gboolean is_playing = screening_is_playing(self->screening);
  g_autofree char *clock = g_strdup_printf("%.1f /", time);
  if (strcmp(clock, gtk_label_get_label(GTK_LABEL(self->clock))) != 0)
    gtk_label_set_label(GTK_LABEL(self->clock), clock);
  show_problem(self);
  gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), screening_is_preparing(self->screening));
  self->is_following = TRUE;
  gtk_range_set_value(GTK_RANGE(self->scale), time);
  self->is_following = FALSE;
  keyframe_lane_show_time(self->lane, time, screening_troubles(self->screening));
  if (is_playing == self->shows_pause)
    return;
  self->shows_pause = is_playing;
  const char *label = is_playing ? _("Pause the Animation") : _("Play the Animation");
  g_object_set(self->play, "icon-name",
               is_playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic",
               "tooltip-text", label, NULL);
  widget_identify(self->play, NULL, label);
}

static void update_actions(Timeline *self) {
  const WindowContext *context = self->context;
  const Animation *animation = document_animation(context->document);
  const gboolean has_keyframes = animation && animation_motion(animation) == MOTION_KEYFRAMES;
  const int selection = self->lane && has_keyframes ? keyframe_lane_selection(self->lane) : -1;
  const gboolean has_selection = selection >= 0 && selection < animation_length(animation);
  context_enable(context, "play-animation", animation != NULL);
  context_enable(context, "remove-keyframe", has_selection);
  context_enable(context, "fade-in", has_selection);
  context_set_state(context, "fade-in",
                    has_selection && animation_keyframe(animation, selection)->fades_in);
  context_enable(context, "update-keyframe",
                 has_selection && !scene_equal(animation_keyframe(animation, selection)->scene,
                                               document_scene(context->document)));
  context_enable(context, "space-keyframes", has_keyframes);
  context_enable(context, "clear-keyframes", has_keyframes);
  for (size_t i = 0; i < G_N_ELEMENTS(toggles); i++) {
    context_enable(context, toggles[i].action,
                   toggles[i].suits_loops ? animation != NULL : has_keyframes);
    context_set_state(context, toggles[i].action,
                      animation && animation->values[toggles[i].index] == toggles[i].on);
  }
}

static void follow_document(Timeline *self) {
  Document *document = self->context->document;
  const Animation *animation = document_animation(document);
  const gboolean is_loop = motion_of(self) != MOTION_KEYFRAMES;
  /* What Undo or a file changes must be seen. */
  if (animation != self->animation)
    self->is_open =
        animation || (self->is_open && animation_motion(self->animation) == MOTION_KEYFRAMES);
  g_clear_pointer(&self->animation, animation_free);
  self->animation = animation_share(animation);
  document_keep_animation(document, self->is_open);
  screening_set_on(self->screening, self->is_open);
  gtk_widget_set_visible(self->panel,
                         self->is_open && !gtk_window_is_fullscreen(self->context->window));
  context_set_state(self->context, "timeline", self->is_open);
  update_actions(self);
  if (!self->is_open)
    return;
  gtk_label_set_label(GTK_LABEL(self->title),
                      _(animation_params[ANIMATION_MOTION].choices[motion_of(self)].label));
  gtk_widget_set_visible(self->title, is_loop);
  gtk_widget_set_visible(self->unfold, is_loop);
  gtk_widget_set_visible(self->edits, !is_loop);
  gtk_widget_set_visible(self->loop, !is_loop);
  gtk_widget_set_visible(self->lane_box, !is_loop);
  GtkWidget *const needy[] = {self->scale, self->export, field_widget(self->seconds)};
  for (size_t i = 0; i < G_N_ELEMENTS(needy); i++)
    gtk_widget_set_sensitive(needy[i], animation != NULL);
  const double seconds = animation ? animation_seconds(animation) : 0;
  g_autofree char *text = number_format_local(number_round(seconds, 0.001));
  field_show(self->seconds, text);
  self->is_following = TRUE;
  gtk_range_set_range(GTK_RANGE(self->scale), 0, MAX(seconds, 0.01));
  gtk_range_set_increments(GTK_RANGE(self->scale), MIN(0.1, seconds / 20), seconds / 8);
  self->is_following = FALSE;
  show_time(self);
}

/* What the user does. */

static void commit(Timeline *self, const Animation *animation) {
  document_commit_animation(self->context->document, animation, NULL);
}

static void set_motion(Timeline *self, Motion motion, gboolean is_open) {
  g_autoptr(Animation) animation = edited(self);
  animation_set(animation, ANIMATION_MOTION, motion);
  commit(self, animation);
  self->is_open = is_open;
  follow_document(self);
  if (is_open)
    g_action_activate(G_ACTION(context_action(self->context, "show-picture")), NULL);
}

static void animate(Timeline *self, GVariant *name) {
  g_autoptr(Animation) named = animation_new();
  if (!animation_parse(named, ANIMATION_MOTION, g_variant_get_string(name, NULL), "", NULL))
    return;
  set_motion(self, animation_motion(named), TRUE);
  if (animation_motion(named) != MOTION_KEYFRAMES)
    screening_play(self->screening);
  gtk_widget_child_focus(self->panel, GTK_DIR_TAB_FORWARD);
}

static void close_timeline(Timeline *self) {
  set_motion(self, MOTION_KEYFRAMES, FALSE);
  gtk_widget_child_focus(self->picture, GTK_DIR_TAB_FORWARD);
}

static void toggle_timeline(Timeline *self, GVariant *state) {
  if (g_variant_get_boolean(state))
    set_motion(self, MOTION_KEYFRAMES, TRUE);
  else
    close_timeline(self);
}

static void play(Timeline *self) {
  if (!self->is_open)
    set_motion(self, motion_of(self), TRUE);
  if (screening_is_playing(self->screening))
    screening_hold(self->screening, screening_time(self->screening));
  else
    screening_play(self->screening);
}

static void scrub(Timeline *self) {
  if (!self->is_following)
    screening_hold(self->screening, gtk_range_get_value(GTK_RANGE(self->scale)));
}

static void rest(Timeline *self) {
  if (self->is_open)
    screening_rest(self->screening, screening_time(self->screening));
}

static void follow_lane(gpointer data, gboolean is_opened) {
  Timeline *self = data;
  update_actions(self);
  if (!is_opened)
    return;
  g_autoptr(Animation) animation = edited(self);
  const Keyframe *keyframe = animation_keyframe(animation, keyframe_lane_selection(self->lane));
  screening_rest(self->screening, keyframe->time);
  document_commit(self->context->document, keyframe->scene, NULL);
}

static void add_keyframe(Timeline *self) {
  g_autoptr(Animation) animation = edited(self);
  if (animation_length(animation) == ANIMATION_MOST_KEYFRAMES) {
    g_autofree char *text =
        g_strdup_printf(_("an animation can have at most %d keyframes"), ANIMATION_MOST_KEYFRAMES);
    context_refuse(self->context, text);
    return;
  }
  animation_set(animation, ANIMATION_MOTION, MOTION_KEYFRAMES);
  const int index = animation_append(animation, document_scene(self->context->document));
  commit(self, animation);
  keyframe_lane_select(self->lane, index);
  screening_rest(self->screening, animation_keyframe(animation, index)->time);
}

static void update_keyframe(Timeline *self) {
  g_autoptr(Animation) animation = edited(self);
  animation_replace(animation, keyframe_lane_selection(self->lane),
                    document_scene(self->context->document));
  commit(self, animation);
}

static void remove_keyframe(Timeline *self) {
  keyframe_lane_remove_selected(self->lane);
}

static void toggle_fade(Timeline *self, GVariant *state) {
  g_autoptr(Animation) animation = edited(self);
  animation_keyframe(animation, keyframe_lane_selection(self->lane))->fades_in =
      g_variant_get_boolean(state);
  commit(self, animation);
}

static void fade_past_trouble(Timeline *self) {
  g_autoptr(Animation) animation = edited(self);
  const Trouble *worst = worst_trouble(self);
  if (worst && worst->keyframe < animation_length(animation))
    animation_keyframe(animation, worst->keyframe)->fades_in = TRUE;
  commit(self, animation);
}

static void space_keyframes(Timeline *self) {
  g_autoptr(Animation) animation = edited(self);
  animation_space_evenly(animation);
  commit(self, animation);
}

static void clear_keyframes(Timeline *self) {
  commit(self, NULL);
}

static void toggle_value(Timeline *self, GVariant *state, GAction *action) {
  g_autoptr(Animation) animation = edited(self);
  for (size_t i = 0; i < G_N_ELEMENTS(toggles); i++)
    if (strcmp(toggles[i].action, g_action_get_name(action)) == 0)
      animation_set(animation, toggles[i].index,
                    g_variant_get_boolean(state) ? toggles[i].on : toggles[i].off);
  commit(self, animation);
}

static gboolean edit_seconds(gpointer data, const char *text, gconstpointer gesture) {
  Timeline *self = data;
  Value value = {0};
  if (!document_parse(self->context->document, &animation_params[ANIMATION_SECONDS], text, &value))
    return FALSE;
  g_autoptr(Animation) animation = edited(self);
  animation_set(animation, ANIMATION_SECONDS, value.number);
  document_commit_animation(self->context->document, animation, gesture);
  return TRUE;
}

/* A loop becomes keyframes off the main thread, since finding it takes a while. */

typedef struct {
  Scene *scene;
  Animation *animation;
} Unfolding;

static void unfolding_free(gpointer data) {
  Unfolding *unfolding = data;
  scene_free(unfolding->scene);
  animation_free(unfolding->animation);
  g_free(unfolding);
}

static void find_keyframes(GTask *task, gpointer window G_GNUC_UNUSED, gpointer data,
                           GCancellable *cancellable) {
  const Unfolding *unfolding = data;
  GError *error = NULL;
  Animation *keyframes =
      loop_unfold(unfolding->animation, unfolding->scene, &(Progress){cancellable}, &error);
  if (keyframes)
    g_task_return_pointer(task, keyframes, (GDestroyNotify)animation_free);
  else
    g_task_return_error(task, error);
}

static void take_keyframes(GObject *window G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  g_autoptr(Animation) keyframes = g_task_propagate_pointer(G_TASK(result), NULL);
  const Unfolding *unfolding = g_task_get_task_data(G_TASK(result));
  Timeline *self = data;
  if (!keyframes || document_animation(self->context->document) != unfolding->animation)
    return;
  commit(self, keyframes);
  if (animation_length(unfolding->animation) > 0)
    context_show(self->context,
                 &(Message){.text = _("The loop has taken the place of your keyframes"),
                            .buttons = {{_("Undo"), "win.undo"}}});
}

static void unfold(Timeline *self) {
  if (motion_of(self) == MOTION_KEYFRAMES)
    return;
  Document *document = self->context->document;
  Unfolding *unfolding = g_new(Unfolding, 1);
  *unfolding = (Unfolding){scene_copy(document_scene(document)),
                           animation_share(document_animation(document))};
  g_autoptr(GTask) task =
      g_task_new(self->context->window, self->context->closing, take_keyframes, self);
  g_task_set_task_data(task, unfolding, unfolding_free);
  g_task_run_in_thread(task, find_keyframes);
}

static void add_actions(Timeline *self) {
  static const WindowAction actions[] = {
      {"animate", G_CALLBACK(animate), .parameter = "s"},
      {"timeline", G_CALLBACK(toggle_timeline), "<Control>l", .is_toggle = TRUE},
      {"close-timeline", G_CALLBACK(close_timeline)},
      {"play-animation", G_CALLBACK(play), "<Control>p"},
      {"add-keyframe", G_CALLBACK(add_keyframe), "<Control>k", .stores_scene = TRUE},
      {"update-keyframe", G_CALLBACK(update_keyframe), "<Control><Shift>k", .stores_scene = TRUE},
      {"remove-keyframe", G_CALLBACK(remove_keyframe)},
      {"fade-in", G_CALLBACK(toggle_fade), .is_toggle = TRUE},
      {"fade-past", G_CALLBACK(fade_past_trouble)},
      {"space-keyframes", G_CALLBACK(space_keyframes)},
      {"clear-keyframes", G_CALLBACK(clear_keyframes)},
      {"unfold", G_CALLBACK(unfold)},
      {"loop", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"grow", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"smooth", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"show-windows", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {0}};
  /* These are about the canvas's own picture, or need the cores. */
  static const char *const rivals[] = {"play", "step", "restart", "export", "slideshow"};
  context_add_actions(self->context, actions, self);
  for (size_t i = 0; i < G_N_ELEMENTS(rivals); i++)
    context_connect(self->context, context_action(self->context, rivals[i]), "activate",
                    G_CALLBACK(rest), self);
}

Timeline *timeline_new(const WindowContext *context, const TimelineParts *parts) {
  g_autoptr(GtkBuilder) builder =
      gtk_builder_new_from_resource("/org/stipple/Stipple/motion/timeline.ui");
  GtkWidget *panel = built_widget(builder, "panel");
  Timeline *self = widget_state_new_full(panel, Timeline, timeline_free);
  *self = (Timeline){.context = context,
                     .panel = panel,
                     .play = built_widget(builder, "play"),
                     .title = built_widget(builder, "title"),
                     .unfold = built_widget(builder, "unfold"),
                     .edits = built_widget(builder, "edits"),
                     .clock = built_widget(builder, "clock"),
                     .loop = built_widget(builder, "loop"),
                     .export = built_widget(builder, "export"),
                     .problem = built_widget(builder, "problem"),
                     .scale = built_widget(builder, "scale"),
                     .lane_box = built_widget(builder, "lane"),
                     .picture = GTK_WIDGET(parts->picture),
                     .spinner = built_widget(builder, "spinner"),
                     .seconds = field_new("seconds", _("Seconds"), edit_seconds, self)};
  g_object_set(field_widget(self->seconds), "width-chars", 3, "max-width-chars", 4, "hexpand",
               FALSE, "tooltip-text", _("How long the animation lasts"), NULL);
  gtk_box_prepend(GTK_BOX(built_widget(builder, "length")), field_widget(self->seconds));
  gtk_box_append(parts->box, panel);
  add_actions(self);
  self->screening = screening_new(context, parts->player, parts->picture, show_time, self);
  self->lane = keyframe_lane_new(context, GTK_BOX(self->lane_box), follow_lane, self);
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(self->export),
                              video_form_new(context, self->screening, parts->exporter));
  context_connect(context, self->scale, "value-changed", G_CALLBACK(scrub), self);
  context_connect(context, context->window, "notify::fullscreened", G_CALLBACK(follow_document),
                  self);
  context_watch(context, G_CALLBACK(follow_document), self);
  return self;
}
