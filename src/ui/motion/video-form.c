#include "ui/motion/video-form.h"

#include "base/number.h"
#include "formats/ffmpeg.h"
#include "ui/widgets/widgets.h"

static const struct {
  const char *label;
  int width, height;
} sizes[] = {{N_("Small, 640 × 360"), 640, 360},        {N_("HD, 1280 × 720"), 1280, 720},
             {N_("Full HD, 1920 × 1080"), 1920, 1080},  {N_("4K, 3840 × 2160"), 3840, 2160},
             {N_("Small square, 480 × 480"), 480, 480}, {N_("Square, 1080 × 1080"), 1080, 1080},
             {N_("Upright, 1080 × 1920"), 1080, 1920},  {N_("As on the canvas")}};

enum { SIZE_SMALL = 0, SIZE_FULL_HD = 2 };

static const double rates[] = {12, 24, 25, 30, 50, 60};

typedef enum { POINTS_FEW, POINTS_OF_SCENE, POINTS_MANY } Plenty;

/* A scene with fewer is meant to be seen point by point, and keeps them. */
static const double ample_points = 4e6, draft_points_a_pixel = 10, usual_blur = 0.5;

typedef struct {
  const WindowContext *context;
  Screening *screening;
  Exporter *exporter;
  Player *player;
  GtkWidget *popover, *kind, *size, *rate, *points, *blur, *problem, *summary, *accept, *offer;
  GArray *listed_rates;
  gboolean is_filling, size_is_chosen;
} VideoForm;

static void form_free(gpointer data) {
  g_array_unref(((VideoForm *)data)->listed_rates);
  g_free(data);
}

static void prepare_scene(const VideoForm *form, Scene *scene) {
  g_autoptr(Scene) on_screen =
      sizes[chooser_selected(form->size)].width ? NULL : player_scene(form->player);
  if (on_screen)
    scene_copy_page(scene, on_screen);
  else
    scene_set_size(scene, sizes[chooser_selected(form->size)].width,
                   sizes[chooser_selected(form->size)].height);
  if (scene_is_endless(scene))
    scene_reset(scene, SCENE_ITERATIONS);
  const double own = (double)scene_iterations(scene);
  const double draft =
      MAX(draft_points_a_pixel * scene_width(scene) * scene_height(scene), ample_points);
  if (own >= ample_points && chooser_selected(form->points) != POINTS_OF_SCENE)
    scene_set_number(scene, SCENE_ITERATIONS,
                     chooser_selected(form->points) == POINTS_FEW ? MIN(own, draft) : 4 * own);
}

/* `scene` receives what goes with it. */
static Animation *prepared(const VideoForm *form, Scene **scene) {
  const Animation *own = document_animation(form->context->document);
  Animation *animation = own ? animation_copy(own) : animation_new();
  *scene = scene_copy(document_scene(form->context->document));
  /* A short chaotic orbit would be another one in each frame, and boil. */
  if (animation_motion(animation) == MOTION_DRIFT && !scene_has(*scene, TRAIT_PICKS) &&
      (double)scene_iterations(*scene) < ample_points)
    scene_reset(*scene, SCENE_ITERATIONS);
  prepare_scene(form, *scene);
  for (int i = 0; i < animation_length(animation); i++)
    prepare_scene(form, animation_keyframe(animation, i)->scene);
  return animation;
}

static char *find_problem(const VideoForm *form, const Scene *scene, const Animation *animation) {
  const Trouble *worst = troubles_worst(screening_troubles(form->screening));
  if (worst && worst->escapes)
    return g_strdup(_("The orbit diverges where the timeline is red. Change the keyframes around "
                      "that stretch first."));
  if (chooser_selected(form->kind) != FILM_FRAMES && !ffmpeg_is_installed())
    return g_strdup(
        _("A video needs the program ffmpeg, which is not installed. PNG frames do not."));
  g_autoptr(GError) error = NULL;
  if (screening_problem(form->screening))
    return sentence_of(screening_problem(form->screening));
  return film_export_check(scene, animation, chooser_selected(form->kind), &error)
             ? NULL
             : sentence_of(error->message);
}

/* NULL unless the video loses a transparency that the user has asked for. */
static const char *note_on_alpha(const VideoForm *form, const Scene *scene,
                                 const Animation *animation) {
  if (!film_is_transparent(scene, animation))
    return scene_is_keyword(scene, SCENE_BACKGROUND)
               ? _("The keyframes are not transparent. Change and replace each.")
               : NULL;
  return chooser_selected(form->kind) == FILM_MP4
             ? _("MP4 cannot be transparent; the other formats can.")
             : NULL;
}

static void refresh(VideoForm *form) {
  g_autoptr(Scene) scene = NULL;
  g_autoptr(Animation) animation = prepared(form, &scene);
  g_autofree char *problem = find_problem(form, scene, animation);
  const int n = animation_n_frames(animation);
  const gboolean has_own_scene =
      animation_motion(animation) != MOTION_KEYFRAMES || animation_length(animation) == 0;
  const Scene *first = has_own_scene ? scene : animation_keyframe(animation, 0)->scene;
  g_autofree char *points = number_format_count((double)scene_iterations(first));
  g_autofree char *summary =
      scene_has(first, TRAIT_POINTS)
          ? g_strdup_printf(ngettext("%d frame of %s points", "%d frames of %s points", n), n,
                            points)
          : g_strdup_printf(ngettext("%d frame", "%d frames", n), n);
  g_autofree char *lines = g_strjoin("\n", summary, note_on_alpha(form, scene, animation), NULL);
  gtk_label_set_label(GTK_LABEL(form->summary), lines);
  gtk_label_set_label(GTK_LABEL(form->problem), problem ? problem : "");
  gtk_widget_set_visible(form->problem, problem != NULL);
  gtk_widget_set_visible(form->offer,
                         chooser_selected(form->kind) != FILM_FRAMES && !ffmpeg_is_installed());
  gtk_widget_set_sensitive(form->accept, problem == NULL);
}

static void fill(VideoForm *form) {
  g_autoptr(Scene) scene = NULL;
  g_autoptr(Animation) animation = prepared(form, &scene);
  const double own = animation->values[ANIMATION_FPS];
  GtkStringList *list = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(form->rate)));
  form->is_filling = TRUE;
  guint index = 0;
  while (index < form->listed_rates->len && g_array_index(form->listed_rates, double, index) != own)
    index++;
  if (index == form->listed_rates->len) {
    g_array_append_val(form->listed_rates, own);
    gtk_string_list_take(list, number_format_local(own));
  }
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->rate), index);
  gtk_check_button_set_active(GTK_CHECK_BUTTON(form->blur), animation->values[ANIMATION_BLUR] > 0);
  form->is_filling = FALSE;
  refresh(form);
}

/* These two are the animation's own, and are saved with it. */
static void take_values(VideoForm *form) {
  const Animation *own = document_animation(form->context->document);
  if (form->is_filling || !own)
    return;
  g_autoptr(Animation) animation = animation_copy(own);
  const gboolean blurs = gtk_check_button_get_active(GTK_CHECK_BUTTON(form->blur));
  animation_set(animation, ANIMATION_FPS,
                g_array_index(form->listed_rates, double, chooser_selected(form->rate)));
  if (blurs != (own->values[ANIMATION_BLUR] > 0))
    animation_set(animation, ANIMATION_BLUR, blurs ? usual_blur : 0);
  document_commit_animation(form->context->document, animation, NULL);
  refresh(form);
}

static void take_size(VideoForm *form) {
  form->size_is_chosen |= !form->is_filling;
  refresh(form);
}

/* A large GIF would take hundreds of megabytes. */
static void take_kind(VideoForm *form) {
  form->is_filling = TRUE;
  if (!form->size_is_chosen)
    gtk_drop_down_set_selected(GTK_DROP_DOWN(form->size), chooser_selected(form->kind) == FILM_GIF
                                                              ? SIZE_SMALL
                                                              : SIZE_FULL_HD);
  form->is_filling = FALSE;
  refresh(form);
}

static void take_offer(VideoForm *form) {
  gtk_drop_down_set_selected(GTK_DROP_DOWN(form->kind), FILM_FRAMES);
  gtk_widget_grab_focus(form->accept);
}

static void accept_form(VideoForm *form) {
  g_autoptr(Scene) scene = NULL;
  g_autoptr(Animation) animation = prepared(form, &scene);
  gtk_popover_popdown(GTK_POPOVER(form->popover));
  screening_rest(form->screening, screening_time(form->screening));
  if (!animation_is_empty(animation))
    exporter_export_film(form->exporter, scene, animation, chooser_selected(form->kind));
}

/* Once a list within it has been open, GTK 4.8 no longer closes a popover for a click outside. */
static gboolean close_for_outside_click(VideoForm *form, GdkEvent *event) {
  if (gdk_event_get_event_type(event) != GDK_BUTTON_PRESS ||
      !gtk_widget_get_visible(form->popover) ||
      gdk_event_get_surface(event) != gtk_native_get_surface(GTK_NATIVE(form->context->window)))
    return FALSE;
  gtk_popover_popdown(GTK_POPOVER(form->popover));
  return FALSE;
}

static GtkWidget *add_video_chooser(VideoForm *form, GtkWidget *box, const char *const *labels,
                                    const char *name, const char *label, guint initial,
                                    GCallback changed) {
  GtkWidget *chooser = chooser_new(labels, name, label);
  gtk_drop_down_set_selected(GTK_DROP_DOWN(chooser), initial);
  add_labeled_row(box, label, NULL, chooser);
  g_signal_connect_swapped(chooser, "notify::selected", changed, form);
  return chooser;
}

static GtkWidget *add_button(VideoForm *form, GtkWidget *box, const char *name, const char *label,
                             GCallback clicked) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_BUTTON, "name", name, "label", label, "use-underline", TRUE, NULL);
  g_signal_connect_swapped(button, "clicked", clicked, form);
  gtk_box_append(GTK_BOX(box), button);
  return button;
}

static void add_choosers(VideoForm *form, GtkWidget *box) {
  const char *size_labels[G_N_ELEMENTS(sizes) + 1] = {0};
  for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++)
    size_labels[i] = _(sizes[i].label);
  g_auto(GStrv) rate_labels = g_new0(char *, G_N_ELEMENTS(rates) + 1);
  for (size_t i = 0; i < G_N_ELEMENTS(rates); i++)
    rate_labels[i] = number_format_local(rates[i]);
  g_array_append_vals(form->listed_rates, rates, G_N_ELEMENTS(rates));
  form->kind = add_video_chooser(form, box,
                                 (const char *const[]){_("MP4 video"), _("WebM video"),
                                                       _("Looping GIF"), _("PNG frames"), NULL},
                                 "video-format", _("Format"), FILM_MP4, G_CALLBACK(take_kind));
  form->size = add_video_chooser(form, box, size_labels, "video-size", _("Size"), SIZE_FULL_HD,
                                 G_CALLBACK(take_size));
  form->rate = add_video_chooser(form, box, (const char *const *)rate_labels, "video-fps",
                                 _("Frame rate"), 0, G_CALLBACK(take_values));
  form->points =
      add_video_chooser(form, box,
                        (const char *const[]){_("Few, for a draft"), _("As in the scene"),
                                              _("Four times as many"), NULL},
                        "video-points", _("Points"), POINTS_OF_SCENE, G_CALLBACK(refresh));
}

GtkWidget *video_form_new(const WindowContext *context, Screening *screening, Exporter *exporter,
                          Player *player) {
  GtkWidget *box = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                                "width-request", 330, NULL);
  GtkWidget *popover = g_object_new(GTK_TYPE_POPOVER, "child", box, "position", GTK_POS_TOP, NULL);
  VideoForm *form = widget_state_new_full(popover, VideoForm, form_free);
  *form =
      (VideoForm){context, screening, exporter,
                  player,  popover,   .listed_rates = g_array_new(FALSE, FALSE, sizeof(double))};
  gtk_widget_add_css_class(box, "video-form");
  add_choosers(form, box);
  form->blur = g_object_new(
      GTK_TYPE_CHECK_BUTTON, "name", "video-blur", "label", _("Motion blur"), "tooltip-text",
      _("What moves is smeared a little, as by a camera, and so moves more smoothly"), NULL);
  g_signal_connect_swapped(form->blur, "toggled", G_CALLBACK(take_values), form);
  form->summary = caption_new("");
  form->problem =
      g_object_new(GTK_TYPE_LABEL, "name", "video-problem", "xalign", 0.0, "wrap", TRUE,
                   "max-width-chars", 1, "accessible-role", GTK_ACCESSIBLE_ROLE_ALERT, NULL);
  gtk_widget_add_css_class(form->problem, "problem");
  gtk_box_append(GTK_BOX(box), form->blur);
  gtk_box_append(GTK_BOX(box), form->summary);
  gtk_box_append(GTK_BOX(box), form->problem);
  form->offer = add_button(form, box, "video-offer", _("Use _PNG Frames"), G_CALLBACK(take_offer));
  form->accept = add_button(form, box, "video-accept", _("_Export…"), G_CALLBACK(accept_form));
  gtk_widget_add_css_class(form->accept, "suggested-action");
  GtkEventController *clicks = gtk_event_controller_legacy_new();
  gtk_event_controller_set_propagation_phase(clicks, GTK_PHASE_CAPTURE);
  context_connect(context, clicks, "event", G_CALLBACK(close_for_outside_click), form);
  gtk_widget_add_controller(GTK_WIDGET(context->window), clicks);
  g_signal_connect_swapped(popover, "show", G_CALLBACK(fill), form);
  return popover;
}
