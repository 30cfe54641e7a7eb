#include "ui/browse/slideshow.h"

#include "jobs/live-film.h"
#include "jobs/live-run.h"
#include "motion/loops.h"
#include "render/renderer.h"
#include "scene/diagram.h"
#include "scene/presets.h"
#include "search/background.h"
#include "ui/files/scene-writer.h"
#include "ui/player/player.h"
#include "ui/widgets/widgets.h"

/* A slide grows and stands still for a while, and then it moves. */
enum { SLIDE_MILLISECONDS = 15000, STILL_MILLISECONDS = 5500, SLIDE_POINTS = 400000000 };

static const double grow_seconds = 4, fade_seconds = 1.5;

/* It moves so slowly that fewer pictures will do, which then have more points. */
static const double loop_seconds = 40, pictures_a_second = 15;

typedef struct {
  GtkWidget *area;
  LiveRun *live; /* NULL while the slide moves */
  LiveFilm *film;
  Scene *scene;         /* the latest that was found */
  Scene *drawn, *moved; /* that on show, and as it is by now; or NULL */
  cairo_surface_t *surface, *fading;
  gint64 fade_began;
  GCancellable *cancellable;
  guint timer, move_timer, cued, inhibition;
  const WindowContext *context;
  Notice *notice;
} Slideshow;

static void paint_stretched(cairo_t *cr, cairo_surface_t *surface, int width, int height,
                            double opacity) {
  cairo_save(cr);
  cairo_scale(cr, (double)width / cairo_image_surface_get_width(surface),
              (double)height / cairo_image_surface_get_height(surface));
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_paint_with_alpha(cr, opacity);
  cairo_restore(cr);
}

static double fade_left(const Slideshow *show) {
  const double share =
      (double)(g_get_monotonic_time() - show->fade_began) / G_USEC_PER_SEC / fade_seconds;
  return share >= 1 ? 0 : 1 - share * share * (3 - 2 * share);
}

static void draw(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                 gpointer data) {
  const Slideshow *show = data;
  cairo_set_source_rgb(cr, 0, 0, 0);
  cairo_paint(cr);
  if (show->surface)
    paint_stretched(cr, show->surface, width, height, 1);
  if (show->fading)
    paint_stretched(cr, show->fading, width, height, fade_left(show));
}

static gboolean fade(GtkWidget *area, GdkFrameClock *clock G_GNUC_UNUSED, gpointer data) {
  Slideshow *show = data;
  if (fade_left(show) == 0)
    g_clear_pointer(&show->fading, cairo_surface_destroy);
  gtk_widget_queue_draw(area);
  return show->fading != NULL;
}

/* With `fades`, what was on show gives way to it gradually. */
static void show_surface(Slideshow *show, cairo_surface_t *surface, gboolean fades) {
  if (fades && show->surface) {
    if (!show->fading)
      gtk_widget_add_tick_callback(show->area, fade, show, NULL);
    g_clear_pointer(&show->fading, cairo_surface_destroy);
    show->fading = g_steal_pointer(&show->surface);
    show->fade_began = g_get_monotonic_time();
  }
  g_clear_pointer(&show->surface, cairo_surface_destroy);
  show->surface = cairo_surface_reference(surface);
  gtk_widget_queue_draw(show->area);
}

static void show_frame(gpointer data, Frame *frame) {
  Slideshow *show = data;
  const gboolean is_new =
      show->drawn && scene_compare(show->drawn, frame->scene, NULL) == EFFECT_FIGURE;
  if (frame->surface && (is_new || !show->moved)) {
    g_clear_pointer(&show->drawn, scene_free);
    g_clear_pointer(&show->moved, scene_free);
    show->drawn = scene_copy(frame->scene);
    show_surface(show, frame->surface, is_new);
  }
  frame_unref(frame);
}

static void show_glimpse(gpointer data, Glimpse *glimpse) {
  Slideshow *show = data;
  /* The loop needs more room than its first picture, which must not jump when it begins to move. */
  if (glimpse->troubles && glimpse->serial == show->cued && show->move_timer && show->live) {
    g_autoptr(Scene) roomy = scene_copy(show->scene);
    view_store(&glimpse->first_view, roomy);
    live_run_set_scene(show->live, roomy, grow_seconds);
  }
  if (glimpse->surface && glimpse->serial >= show->cued && show->drawn &&
      scene_compare(show->drawn, show->scene, NULL) != EFFECT_FIGURE) {
    show_surface(show, glimpse->surface, show->moved == NULL);
    g_clear_pointer(&show->live, close_live_run);
    g_clear_pointer(&show->moved, scene_free);
    show->moved = g_steal_pointer(&glimpse->scene);
  }
  glimpse_free(glimpse);
}

static void begin_moving(gpointer data) {
  Slideshow *show = data;
  show->move_timer = 0;
  show->cued = live_film_cue(show->film, CUE_PLAY, 0);
}

/* The orbit of a figure without an attractor would be another in each picture. */
static Animation *loop_of(const Scene *scene) {
  const Motion motion = scene_has(scene, TRAIT_SPACE) ? MOTION_TURN : MOTION_DRIFT;
  const gboolean wanders =
      scene->system->wanders && scene->system->wanders(scene_system_values(scene));
  if (wanders || loop_obstacle(scene, motion))
    return NULL;
  Animation *loop = animation_new();
  animation_set(loop, ANIMATION_MOTION, motion);
  animation_set(loop, ANIMATION_SECONDS, loop_seconds);
  return loop;
}

static void draw_scene(Slideshow *show) {
  const int scale = gtk_widget_get_scale_factor(show->area),
            width = gtk_widget_get_width(show->area);
  if (!show->scene || width == 0)
    return;
  scene_set_size(show->scene, width * scale, gtk_widget_get_height(show->area) * scale);
  /* Cells with more than their hits would take several hundred MB, beside the window's own run. */
  const gboolean has_only_hits = scene_color_by(show->scene) == COLOR_BY_DENSITY &&
                                 scene_depth_kind(show->scene) == DEPTH_NONE;
  scene_edit(show->scene, SCENE_SUPERSAMPLE)->number = scale == 1 && has_only_hits ? 2 : 1;
  scene_edit(show->scene, SCENE_ITERATIONS)->number = SLIDE_POINTS;
  if (!show->live)
    show->live = live_run_new(NULL, show_frame, show);
  live_run_set_scene(show->live, show->scene, grow_seconds);
  g_autoptr(Animation) loop = loop_of(show->scene);
  live_film_cue(show->film, CUE_REST, 0);
  show->cued = live_film_load(show->film, show->scene, loop);
  g_clear_handle_id(&show->move_timer, g_source_remove);
  show->move_timer = g_timeout_add_once(STILL_MILLISECONDS, begin_moving, show);
}

static gboolean find_slide(gpointer data);

static void begin_slide(GObject *source G_GNUC_UNUSED, GAsyncResult *result, gpointer data) {
  if (search_was_cancelled(result))
    return;
  Slideshow *show = data;
  Scene *scene = search_finish(result);
  if (!scene) {
    find_slide(show);
    return;
  }
  g_clear_pointer(&show->scene, scene_free);
  show->scene = scene;
  show->timer = g_timeout_add(SLIDE_MILLISECONDS, find_slide, show);
  draw_scene(show);
}

/* Systems come up as often as they have presets, which is about how varied they are. */
static gboolean find_slide(gpointer data) {
  Slideshow *show = data;
  int n_presets = 0;
  while (presets[n_presets].name)
    n_presets++;
  /* The search in a typed formula may take seconds, for which the screen must not be blank. */
  g_autoptr(Scene) preset = NULL;
  do {
    g_clear_pointer(&preset, scene_free);
    preset = preset_scene(&presets[g_random_int_range(0, n_presets)]);
  } while (!show->scene && preset->system->kind->is_typed);
  g_autoptr(Scene) base = preset->system->kind->is_typed || scene_has(preset, TRAIT_SPACE)
                              ? scene_copy_as_figure(preset)
                              : scene_new(preset->system);
  show->timer = 0;
  surprise_find(base, TRUE, show->cancellable, begin_slide, show);
  return G_SOURCE_REMOVE;
}

static void stop(Slideshow *show) {
  g_object_set_data(G_OBJECT(show->context->window), "slide-notice", NULL);
  g_cancellable_cancel(show->cancellable);
  g_clear_object(&show->cancellable);
  g_clear_handle_id(&show->timer, g_source_remove);
  if (show->inhibition)
    gtk_application_uninhibit(GTK_APPLICATION(g_application_get_default()), show->inhibition);
  g_clear_pointer(&show->live, close_live_run);
  g_clear_pointer(&show->scene, scene_free);
  g_clear_handle_id(&show->move_timer, g_source_remove);
  live_film_close(show->film, g_application_get_default());
  g_clear_pointer(&show->drawn, scene_free);
  g_clear_pointer(&show->moved, scene_free);
  g_clear_pointer(&show->surface, cairo_surface_destroy);
  g_clear_pointer(&show->fading, cairo_surface_destroy);
}

/* The slide on show, without the size and the points that it has only for the screen; or NULL. */
static Scene *shown_slide(const Slideshow *show) {
  Scene *slide = show->drawn ? scene_copy(show->drawn) : NULL;
  for (int i = 0; slide && show->moved && i < scene_n_params(slide); i++)
    if (i >= SCENE_N_COMMON || i == SCENE_TURN)
      value_copy(scene_edit(slide, i), &show->moved->values[i]);
  if (slide) {
    renderer_reset_framing(slide);
    scene_reset(slide, SCENE_SIZE);
    scene_reset(slide, SCENE_ITERATIONS);
    scene_reset(slide, SCENE_SUPERSAMPLE);
  }
  return slide;
}

static void confirm_favorite(gpointer data, const WrittenScene *written G_GNUC_UNUSED) {
  /* The slideshow may have ended meanwhile. */
  Notice *notice =
      g_object_get_data(G_OBJECT(((const WindowContext *)data)->window), "slide-notice");
  if (notice)
    notice_show(notice, &(Message){.text = _("Added to your favorites")});
}

static gboolean take_input(Slideshow *show, GdkEvent *event) {
  const GdkEventType type = gdk_event_get_event_type(event);
  const gboolean is_key = type == GDK_KEY_PRESS && !gdk_key_event_is_modifier(event);
  if (!is_key && type != GDK_BUTTON_RELEASE && type != GDK_TOUCH_END)
    return FALSE;
  const guint key =
      is_key ? gdk_keyval_to_lower(gdk_key_event_get_keyval(event)) : GDK_KEY_VoidSymbol;
  g_autoptr(Scene) slide = shown_slide(show);
  if (key == GDK_KEY_d && gdk_event_get_modifier_state(event) & GDK_CONTROL_MASK) {
    if (slide)
      keep_scene(show->context, slide, NULL, KEPT_FAVORITES, confirm_favorite,
                 (gpointer)show->context);
    return TRUE;
  }
  if (slide && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter))
    document_open(show->context->document, slide);
  gtk_window_close(GTK_WINDOW(gtk_widget_get_root(show->area)));
  return TRUE;
}

GtkWindow *slideshow_open(const WindowContext *context) {
  GtkWindow *parent = context->window;
  GtkWidget *area =
      g_object_new(GTK_TYPE_DRAWING_AREA, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
  GtkOverlay *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", area, NULL);
  GtkWindow *window =
      g_object_new(GTK_TYPE_WINDOW, "title", _("Slideshow"), "child", overlay, "decorated", FALSE,
                   "transient-for", parent, "destroy-with-parent", TRUE, "default-width", 1280,
                   "default-height", 720, NULL);
  Slideshow *show = widget_state_new(area, Slideshow);
  *show = (Slideshow){area, .film = live_film_new(pictures_a_second, show_glimpse, show),
                      .cancellable = g_cancellable_new(), .context = context,
                      .notice = notice_new(overlay, "slide-toast", GTK_ALIGN_END)};
  g_object_set_data(G_OBJECT(parent), "slide-notice", show->notice);
  notice_show(show->notice,
              &(Message){.text = _("Enter opens this picture, Ctrl+D adds it to your favorites, "
                                   "and any other key ends the slideshow")});
  widget_identify(area, "slideshow", _("Slideshow"));
  gtk_widget_set_cursor_from_name(area, "none");
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, show, NULL);
  g_signal_connect_swapped(area, "resize", G_CALLBACK(draw_scene), show);
  g_signal_connect_swapped(area, "unrealize", G_CALLBACK(stop), show);
  GtkEventController *input = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(input, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(input, "event", G_CALLBACK(take_input), show);
  gtk_widget_add_controller(GTK_WIDGET(window), input);
  gtk_window_fullscreen(window);
  gtk_window_present(window);
  show->inhibition =
      gtk_application_inhibit(gtk_window_get_application(parent), window,
                              GTK_APPLICATION_INHIBIT_IDLE, _("A slideshow is running"));
  find_slide(show);
  return window;
}
