#include "ui/motion/timeline.h"

#include "base/number.h"
#include "motion/loops.h"
#include "motion/passage.h"
#include "ui/motion/keyframe-lane.h"
#include "ui/motion/trouble-row.h"
#include "ui/motion/unfolding.h"
#include "ui/motion/video-form.h"
#include "ui/widgets/field.h"
#include "ui/widgets/widgets.h"

struct Timeline {
  const WindowContext *context;
  Screening *screening;
  KeyframeLane *lane;
  TroubleRow *troubles;
  Field *seconds;
  GtkWidget *panel, *play, *title, *unfold, *edits, *clock, *loop, *export, *scale, *lane_box,
      *picture, *spinner, *keep;
  Animation *animation; /* the document's, as it was last seen; or NULL */
  gboolean is_open, is_following, is_opening, shows_pause;
  gboolean is_scrubbed; /* the user has put the marker where it is */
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

static void show_time(gpointer data) {
  Timeline *self = data;
  if (!self->screening || !self->lane)
    return;
  const double time = screening_time(self->screening);
  const gboolean is_playing = screening_is_playing(self->screening);
  g_autofree char *clock = g_strdup_printf("%.1f /", time);
  if (strcmp(clock, gtk_label_get_label(GTK_LABEL(self->clock))) != 0)
    gtk_label_set_label(GTK_LABEL(self->clock), clock);
  trouble_row_refresh(self->troubles);
  gtk_spinner_set_spinning(GTK_SPINNER(self->spinner), screening_is_preparing(self->screening));
  self->is_following = TRUE;
  gtk_range_set_value(GTK_RANGE(self->scale), time);
  self->is_following = FALSE;
  gtk_widget_set_visible(self->keep, motion_of(self) != MOTION_KEYFRAMES &&
                                         screening_held_scene(self->screening));
  keyframe_lane_show_time(self->lane,
                          screening_is_at_rest(self->screening) && !self->is_scrubbed ? NAN : time,
                          screening_troubles(self->screening));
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
  if (self->is_opening && animation)
    self->is_open = TRUE;
  self->is_opening = FALSE;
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

/* A ready loop goes along to the next scene only if that can have it. */
static void note_opening(Timeline *self, const Scene *scene) {
  self->is_opening = TRUE;
  if (motion_of(self) != MOTION_KEYFRAMES && loop_obstacle(scene, motion_of(self)))
    document_keep_animation(self->context->document, FALSE);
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
  gtk_widget_grab_focus(self->animation ? self->play : gtk_widget_get_first_child(self->edits));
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
  self->is_scrubbed = FALSE;
  if (!self->is_open)
    set_motion(self, motion_of(self), TRUE);
  if (screening_is_playing(self->screening))
    screening_hold(self->screening, screening_time(self->screening));
  else
    screening_play(self->screening);
}

static gboolean play_if_on_show(gpointer data) {
  Timeline *self = data;
  const gboolean is_on_show = screening_surface(self->screening) != NULL;
  if (is_on_show)
    play(self);
  return is_on_show;
}

/* The keyframe that the marker is on, or -1. */
static int keyframe_near(const Timeline *self, double time) {
  for (int i = 0; self->animation && i < animation_length(self->animation); i++)
    if (fabs(animation_keyframe(self->animation, i)->time - time) <
        animation_seconds(self->animation) / 200)
      return i;
  return -1;
}

static void scrub(Timeline *self) {
  const double time = gtk_range_get_value(GTK_RANGE(self->scale));
  if (self->is_following)
    return;
  keyframe_lane_select(self->lane, keyframe_near(self, time));
  self->is_scrubbed = TRUE;
  screening_hold(self->screening, time);
}

/* The loop was one of the scene before, and so ends. Both are one step of undo. */
static void keep_moment(Timeline *self) {
  const Scene *held =
      motion_of(self) != MOTION_KEYFRAMES ? screening_held_scene(self->screening) : NULL;
  g_autoptr(Scene) scene = held ? scene_copy(held) : NULL;
  if (!scene)
    return;
  scene_copy_page(scene, document_scene(self->context->document));
  g_autoptr(Animation) animation = edited(self);
  animation_set(animation, ANIMATION_MOTION, MOTION_KEYFRAMES);
  document_commit_animation(self->context->document, animation, self->keep);
  document_commit(self->context->document, scene, self->keep);
  set_motion(self, MOTION_KEYFRAMES, FALSE);
}

/* A picture is of one scene, and what is on the screen in a cross-fade is not. */
static void explain_fade(Timeline *self) {
  if (!self->is_open || !self->animation || animation_length(self->animation) == 0 ||
      motion_of(self) != MOTION_KEYFRAMES || screening_is_at_rest(self->screening))
    return;
  double share = 0;
  g_autoptr(Passage) passage = passage_new(
      self->animation, passage_find(self->animation, screening_time(self->screening), &share));
  if (passage->kind != PASSAGE_BLENDS && share > 0)
    context_report(self->context, _("A picture holds one side of a cross-fade. To get the mixture, "
                                    "export the animation as PNG frames"));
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
  self->is_scrubbed = FALSE;
  g_autoptr(Animation) animation = edited(self);
  const Keyframe *keyframe = animation_keyframe(animation, keyframe_lane_selection(self->lane));
  screening_rest(self->screening, keyframe->time);
  document_go_to_moment(self->context->document, keyframe->scene, NULL);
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
  const Scene *scene = document_scene(self->context->document);
  const double time = screening_time(self->screening);
  const gboolean inserts = self->is_scrubbed && motion_of(self) == MOTION_KEYFRAMES &&
                           animation_length(animation) > 0 && keyframe_near(self, time) < 0;
  const int index = inserts ? animation_insert(animation, scene, number_round(time, 0.01))
                            : animation_append(animation, scene);
  self->is_scrubbed = FALSE;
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
      {"space-keyframes", G_CALLBACK(space_keyframes)},
      {"clear-keyframes", G_CALLBACK(clear_keyframes)},
      {"keep-moment", G_CALLBACK(keep_moment)},
      {"loop", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"grow", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"smooth", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {"show-windows", G_CALLBACK(toggle_value), .is_toggle = TRUE},
      {0}};
  /* These are about the canvas's own picture. */
  static const char *const rivals[] = {"step", "restart", "export"};
  context_connect(self->context, context_action(self->context, "export"), "activate",
                  G_CALLBACK(explain_fade), self);
  context_add_actions(self->context, actions, self);
  context_connect(self->context, context_action(self->context, "export"), "activate",
                  G_CALLBACK(keep_moment), self);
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
                     .scale = built_widget(builder, "scale"),
                     .lane_box = built_widget(builder, "lane"),
                     .picture = GTK_WIDGET(parts->picture),
                     .spinner = built_widget(builder, "spinner"),
                     .keep = built_widget(builder, "keep"),
                     .seconds = field_new("seconds", _("Seconds"), edit_seconds, self)};
  g_object_set(field_widget(self->seconds), "width-chars", 3, "max-width-chars", 4, "hexpand",
               FALSE, "tooltip-text", _("How long the animation lasts"), NULL);
  gtk_box_prepend(GTK_BOX(built_widget(builder, "length")), field_widget(self->seconds));
  gtk_box_append(parts->box, panel);
  add_actions(self);
  player_set_stand_in(parts->player, play_if_on_show, self);
  self->screening = screening_new(context, parts->player, parts->picture, show_time, self);
  self->troubles = trouble_row_new(context, self->screening, GTK_BOX(panel));
  unfolding_add_action(context);
  self->lane = keyframe_lane_new(context, GTK_BOX(self->lane_box), follow_lane, self);
  gtk_menu_button_set_popover(
      GTK_MENU_BUTTON(self->export),
      video_form_new(context, self->screening, parts->exporter, parts->player));
  context_listen(context, "opening", G_CALLBACK(note_opening), self);
  context_connect(context, self->scale, "value-changed", G_CALLBACK(scrub), self);
  context_connect(context, context->window, "notify::fullscreened", G_CALLBACK(follow_document),
                  self);
  context_watch(context, G_CALLBACK(follow_document), self);
  return self;
}
