#include "ui/motion/screening.h"

#include "editing/marks.h"
#include "jobs/live-film.h"
#include "motion/passage.h"
#include "ui/widgets/widgets.h"

/* During a drag the canvas shows the edit itself, and the animation waits for the hand to rest. */
enum { PICTURES_A_SECOND = 30, EDIT_MILLISECONDS = 250, SETTLE_MILLISECONDS = 200 };

struct Screening {
  const WindowContext *context;
  Player *player;
  GtkWidget *area;
  void (*changed)(gpointer data);
  gpointer data;
  LiveFilm *live; /* while it is on */

  Scene *scene; /* these two are the document's, as they were last seen */
  Animation *animation;
  Cue cue;
  double time;
  guint loaded, cued; /* glimpses from before these serials are of another film, or another cue */
  guint loading, settling;
  gboolean is_committing, is_hidden;

  Glimpse *latest; /* of this film; or NULL */
  Glimpse *shown;  /* the last with a picture, while the canvas is covered; or NULL */
  guint n_pictures;
  gboolean is_fresh;
};

static void screening_free(gpointer data) {
  Screening *self = data;
  g_clear_pointer(&self->scene, scene_free);
  g_clear_pointer(&self->animation, animation_free);
  g_clear_pointer(&self->latest, glimpse_free);
  g_clear_pointer(&self->shown, glimpse_free);
  g_free(self);
}

static gboolean is_ready_loop(const Animation *animation) {
  return animation && animation_motion(animation) != MOTION_KEYFRAMES;
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  Screening *self = data;
  if (!self->shown)
    return;
  cairo_surface_t *surface = self->shown->surface;
  const double own_width = cairo_image_surface_get_width(surface),
               own_height = cairo_image_surface_get_height(surface);
  const gboolean fits = fabs(own_width / own_height * height / width - 1) < 0.02;
  const double scale = MIN(width / own_width, height / own_height);
  if (!fits || cairo_image_surface_get_format(surface) != CAIRO_FORMAT_RGB24) {
    set_screen_ground(cr, self->shown->scene);
    cairo_paint(cr);
  }
  cairo_save(cr);
  if (!fits)
    cairo_translate(cr, (width - scale * own_width) / 2, (height - scale * own_height) / 2);
  cairo_scale(cr, fits ? width / own_width : scale, fits ? height / own_height : scale);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend(cairo_get_source(cr), fits ? CAIRO_EXTEND_PAD : CAIRO_EXTEND_NONE);
  cairo_paint(cr);
  cairo_restore(cr);
  self->n_pictures += self->is_fresh;
  self->is_fresh = FALSE;
  if (!self->latest || !self->latest->problem)
    return;
  double ground[4];
  color_unpack(screen_ground(self->shown->scene), ground);
  g_autofree char *reason = sentence_of(self->latest->problem);
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(area), reason);
  int text_width = 0;
  pango_layout_get_pixel_size(layout, &text_width, NULL);
  paint_set_color(cr, color_faded(screen_ground(self->shown->scene), 0.85));
  cairo_paint(cr);
  paint_set_color(cr, rgba_is_bright(ground) ? 0x000000ff : 0xffffffff);
  cairo_move_to(cr, (width - text_width) / 2.0, height / 2.0);
  pango_cairo_show_layout(cr, layout);
}

static void uncover(Screening *self) {
  g_clear_pointer(&self->shown, glimpse_free);
  gtk_widget_set_visible(self->area, FALSE);
  player_yield(self->player, FALSE);
}

/* Nothing is computed for a canvas that another page or window hides. */
static void send_cue(Screening *self) {
  const gboolean is_seen = gtk_widget_get_mapped(gtk_widget_get_parent(self->area)) &&
                           !self->is_hidden && !(self->loading && !self->shown);
  if (self->live)
    self->cued = live_film_cue(self->live, is_seen ? self->cue : CUE_REST, self->time);
}

static void set_cue(Screening *self, Cue cue, double time) {
  const gboolean scrubs = cue == CUE_HOLD && self->cue == CUE_HOLD;
  const guint cued = self->cued;
  self->cue = cue;
  self->time = time;
  g_clear_handle_id(&self->settling, g_source_remove);
  send_cue(self);
  /* The picture of a moment just passed is better than none. */
  self->cued = scrubs ? cued : self->cued;
  if (cue == CUE_REST)
    uncover(self);
  self->changed(self->data);
}

static void take_glimpse(gpointer data, Glimpse *glimpse) {
  Screening *self = data;
  if (glimpse->serial < self->loaded) {
    glimpse_free(glimpse);
    return;
  }
  const gboolean is_current = glimpse->serial >= self->cued;
  if (is_current && glimpse->surface && self->cue != CUE_REST) {
    g_clear_pointer(&self->shown, glimpse_free);
    self->shown = g_new(Glimpse, 1);
    *self->shown = (Glimpse){.surface = g_steal_pointer(&glimpse->surface),
                             .scene = g_steal_pointer(&glimpse->scene)};
    self->is_fresh = TRUE;
    gtk_widget_set_visible(self->area, TRUE);
    player_yield(self->player, self->cue == CUE_PLAY);
  }
  gtk_widget_queue_draw(self->area);
  g_clear_pointer(&self->latest, glimpse_free);
  self->latest = glimpse;
  if (is_current && self->cue == CUE_PLAY)
    self->time = glimpse->time;
  if (!glimpse->troubles)
    uncover(self);
  if (is_current && glimpse->has_ended)
    set_cue(self, CUE_REST, glimpse->time);
  else
    self->changed(self->data);
}

static void load(gpointer data) {
  Screening *self = data;
  self->loading = 0;
  g_autoptr(Scene) scene = player_scene(self->player);
  if (!scene || !self->live)
    return;
  self->loaded = live_film_load(self->live, scene, self->animation);
  send_cue(self);
}

static void load_after(Screening *self, guint milliseconds) {
  g_clear_handle_id(&self->loading, g_source_remove);
  if (self->live)
    self->loading = g_timeout_add_once(milliseconds, load, self);
}

static void follow_document(Screening *self) {
  Document *document = self->context->document;
  const Animation *animation = document_animation(document);
  const gboolean has_new_scene =
      !self->scene || scene_compare(self->scene, document_scene(document), NULL) != EFFECT_NONE;
  const gboolean has_new_animation = animation != self->animation;
  const gboolean has_new_motion = !animation || !self->animation ||
                                  animation_motion(animation) != animation_motion(self->animation);
  g_clear_pointer(&self->scene, scene_free);
  g_clear_pointer(&self->animation, animation_free);
  self->scene = scene_copy(document_scene(document));
  self->animation = animation_share(animation);
  if (self->is_committing || !(has_new_scene || has_new_animation))
    return;
  const gboolean is_loop = is_ready_loop(animation);
  if (has_new_animation || is_loop)
    load_after(self, has_new_motion ? 0 : EDIT_MILLISECONDS);
  if (has_new_motion || (has_new_scene && is_loop))
    g_clear_pointer(&self->latest, glimpse_free);
  if (has_new_motion || has_new_scene)
    uncover(self);
  if (has_new_motion)
    set_cue(self, is_loop ? CUE_PLAY : CUE_REST, 0);
  else if (has_new_scene)
    set_cue(self, is_loop && self->cue == CUE_PLAY ? CUE_PLAY : CUE_REST, is_loop ? 0 : self->time);
  else
    set_cue(self, self->cue == CUE_HOLD && !is_loop ? CUE_REST : self->cue,
            MIN(self->time, animation_seconds(animation)));
}

static void settle(gpointer data) {
  Screening *self = data;
  self->settling = 0;
  if (!self->animation || is_ready_loop(self->animation))
    return;
  g_autoptr(Scene) scene = animation_scene_at(self->animation, self->time);
  self->is_committing = TRUE;
  document_go_to_moment(self->context->document, scene, self);
  self->is_committing = FALSE;
}

void screening_play(Screening *screening) {
  if (screening->animation)
    set_cue(screening, CUE_PLAY,
            screening->time < animation_seconds(screening->animation) ? screening->time : 0);
}

void screening_hold(Screening *screening, double time) {
  set_cue(screening, CUE_HOLD, time);
  screening->settling = g_timeout_add_once(SETTLE_MILLISECONDS, settle, screening);
}

void screening_rest(Screening *screening, double time) {
  set_cue(screening, CUE_REST, time);
}

static void show_again(Screening *self) {
  self->is_hidden = FALSE;
  send_cue(self);
}

void screening_pause_during(Screening *screening, GtkWidget *other) {
  screening->is_hidden = TRUE;
  send_cue(screening);
  context_connect(screening->context, other, "unrealize", G_CALLBACK(show_again), screening);
}

void screening_close(Screening *screening) {
  g_clear_handle_id(&screening->loading, g_source_remove);
  g_clear_handle_id(&screening->settling, g_source_remove);
  if (!screening->live)
    return;
  live_film_close(g_steal_pointer(&screening->live), g_application_get_default());
  g_clear_pointer(&screening->latest, glimpse_free);
  screening->loaded = screening->cued = 0;
}

void screening_set_on(Screening *screening, gboolean is_on) {
  if (is_on && !screening->live) {
    screening->live = live_film_new(PICTURES_A_SECOND, take_glimpse, screening);
    load_after(screening, 0);
  } else if (!is_on && screening->live) {
    screening_close(screening);
    screening->cue = CUE_REST;
    uncover(screening);
  }
}

gboolean screening_is_playing(const Screening *screening) {
  return screening->cue == CUE_PLAY && !screening_problem(screening);
}

gboolean screening_is_preparing(const Screening *screening) {
  return screening->cue == CUE_PLAY && !screening->latest;
}

gboolean screening_is_at_rest(const Screening *screening) {
  return screening->cue == CUE_REST;
}

const Scene *screening_held_scene(const Screening *screening) {
  return screening->cue == CUE_HOLD && screening->latest ? screening->latest->moment : NULL;
}

double screening_time(const Screening *screening) {
  return screening->time;
}

const GArray *screening_troubles(const Screening *screening) {
  return screening->latest ? screening->latest->troubles : NULL;
}

const char *screening_problem(const Screening *screening) {
  return screening->latest && !screening->latest->troubles ? screening->latest->problem : NULL;
}

cairo_surface_t *screening_surface(const Screening *screening) {
  return screening->shown ? screening->shown->surface : NULL;
}

guint screening_pictures(const Screening *screening) {
  return screening->n_pictures;
}

static void follow_size(Screening *self) {
  if (self->animation)
    load_after(self, self->shown ? EDIT_MILLISECONDS : 0);
}

/* A held picture would hide the handles that the user is reaching for. */
static void press(Screening *self) {
  if (self->cue == CUE_HOLD)
    screening_rest(self, self->time);
}

Screening *screening_new(const WindowContext *context, Player *player, GtkOverlay *overlay,
                         void (*changed)(gpointer data), gpointer data) {
  GtkWidget *area = decoration_new(0, 0, NULL, NULL), *canvas = gtk_overlay_get_child(overlay);
  Screening *self = widget_state_new_full(area, Screening, screening_free);
  *self = (Screening){context, player, area, changed, data};
  g_object_set(area, "name", "screening", "can-target", FALSE, "visible", FALSE, NULL);
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, self, NULL);
  gtk_overlay_add_overlay(overlay, area);
  context_connect(context, canvas, "resize", G_CALLBACK(follow_size), self);
  context_connect(context, overlay, "map", G_CALLBACK(send_cue), self);
  context_connect(context, overlay, "unmap", G_CALLBACK(send_cue), self);
  GtkEventController *click = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());
  gtk_event_controller_set_propagation_phase(click, GTK_PHASE_CAPTURE);
  widget_listen(GTK_WIDGET(overlay), click, "pressed", G_CALLBACK(press), self);
  context_watch(context, G_CALLBACK(follow_document), self);
  return self;
}
