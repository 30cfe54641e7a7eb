#include "ui/motion/keyframe-lane.h"

#include "base/number.h"
#include "motion/film.h"
#include "paint/surface.h"
#include "ui/widgets/thumbnails.h"
#include "ui/widgets/widgets.h"

enum { CARD_WIDTH = 76, NARROWEST_CARD = 22, CARD_HEIGHT = 50, CARD_TOP = 7, DRAG_PIXELS = 5 };

static const double nudge_seconds = 0.1;

typedef struct {
  GtkWidget *button, *picture, *label;
  Scene *scene; /* that its picture is of, or is being made of */
  GCancellable *order;
} KeyCard;

struct KeyframeLane {
  const WindowContext *context;
  void (*chosen)(gpointer data, gboolean is_opened);
  gpointer data;
  GtkWidget *overlay, *area, *hint;
  GPtrArray *cards;
  Animation *animation; /* as it is on show; or NULL */
  int selection;
  double time;
  GArray *troubles, *fades; /* the second has a Range of seconds for each */

  Animation *dragged; /* as it was when a drag began; else NULL */
  int dragged_index;
  gboolean has_moved, was_chosen;
};

static void card_free(gpointer data) {
  KeyCard *card = data;
  g_cancellable_cancel(card->order);
  g_clear_object(&card->order);
  g_clear_pointer(&card->scene, scene_free);
  g_free(card);
}

static void lane_free(gpointer data) {
  KeyframeLane *lane = data;
  g_ptr_array_unref(lane->cards);
  g_clear_pointer(&lane->animation, animation_free);
  g_clear_pointer(&lane->dragged, animation_free);
  g_array_unref(lane->troubles);
  g_array_unref(lane->fades);
  g_free(lane);
}

static KeyCard *card_at(const KeyframeLane *lane, int index) {
  return lane->cards->pdata[index];
}

static int index_of(const KeyframeLane *lane, const GtkWidget *button) {
  for (int i = 0; i < (int)lane->cards->len; i++)
    if (card_at(lane, i)->button == button)
      return i;
  return -1;
}

/* Geometry. */

static double pixels_a_second(const KeyframeLane *lane) {
  return MAX(gtk_widget_get_width(lane->overlay) - 2 * LANE_INSET, 1) /
         animation_seconds(lane->animation);
}

static double place_of(const KeyframeLane *lane, double time) {
  return LANE_INSET + time * pixels_a_second(lane);
}

static int card_width(const KeyframeLane *lane) {
  const int share =
      (gtk_widget_get_width(lane->overlay) - 2 * LANE_INSET) / MAX((int)lane->cards->len, 1);
  return CLAMP(share - 2, NARROWEST_CARD, CARD_WIDTH);
}

static gboolean place_card(KeyframeLane *lane, GtkWidget *button, GdkRectangle *room) {
  const int index = index_of(lane, button), width = card_width(lane);
  if (index >= 0)
    *room = (GdkRectangle){(int)place_of(lane, animation_keyframe(lane->animation, index)->time) -
                               width / 2,
                           CARD_TOP, width, CARD_HEIGHT};
  return index >= 0;
}

/* A cross stands for a cross-fade. */
static void draw_fades(const KeyframeLane *lane, cairo_t *cr, double middle) {
  for (guint i = 0; i < lane->fades->len; i++) {
    const Range seconds = g_array_index(lane->fades, Range, i);
    for (int side = -1; side <= 1; side += 2) {
      cairo_move_to(cr, place_of(lane, seconds.low), middle - 9 * side);
      cairo_line_to(cr, place_of(lane, seconds.high), middle + 9 * side);
    }
  }
  widget_set_source_ink(lane->area, cr, 0.5);
  cairo_set_line_width(cr, 1);
  cairo_stroke(cr);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height G_GNUC_UNUSED,
                 gpointer data) {
  const KeyframeLane *lane = data;
  if (!lane->animation)
    return;
  const double middle = CARD_TOP + CARD_HEIGHT / 2.0;
  widget_set_source_ink(GTK_WIDGET(area), cr, 0.09);
  path_rounded_box(cr, LANE_INSET, middle - 9, width - 2 * LANE_INSET, 18, 4);
  cairo_fill(cr);

  for (guint i = 0; i < lane->troubles->len; i++) {
    const Trouble *trouble = &g_array_index(lane->troubles, Trouble, i);
    const Range seconds = trouble->seconds;
    const double left = place_of(lane, seconds.low) - 2,
                 length = place_of(lane, seconds.high) + 2 - left;
    cairo_rectangle(cr, left, middle - 9, length, 18);
    cairo_rectangle(cr, left, 0, length, CARD_TOP - 2);
    paint_set_color(cr, trouble->escapes ? 0xe01b24ff : 0xf5c211ff);
    cairo_fill(cr);
  }
  draw_fades(lane, cr, middle);
  if (isnan(lane->time))
    return;
  paint_set_color(cr, 0x3584e4ff);
  cairo_rectangle(cr, round(place_of(lane, lane->time)) - 1, 0, 2, CARD_TOP + CARD_HEIGHT);
  cairo_fill(cr);
}

/* Following the document. */

static void take_thumbnail(gpointer data, const Thumbnail *thumbnail) {
  const KeyCard *card = data;
  g_autoptr(GdkTexture) texture =
      thumbnail->surface ? texture_of_surface(thumbnail->surface) : NULL;
  gtk_picture_set_paintable(GTK_PICTURE(card->picture), GDK_PAINTABLE(texture));
}

static void show_scene(const KeyframeLane *lane, KeyCard *card, const Scene *scene) {
  if (card->scene && scene_equal(card->scene, scene))
    return;
  g_cancellable_cancel(card->order);
  g_clear_object(&card->order);
  g_clear_pointer(&card->scene, scene_free);
  card->order = g_cancellable_new();
  card->scene = scene_copy(scene);
  const int scale = gtk_widget_get_scale_factor(lane->overlay);
  thumbnail_order(&(ThumbnailOrder){scene, scale * CARD_WIDTH, scale * CARD_HEIGHT}, card->order,
                  take_thumbnail, card);
}

static void open_card(KeyframeLane *lane, GtkWidget *button) {
  keyframe_lane_select(lane, index_of(lane, button));
  lane->chosen(lane->data, TRUE);
}

static void add_card(KeyframeLane *lane) {
  KeyCard *card = g_new0(KeyCard, 1);
  GtkWidget *frame = thumbnail_frame_new(0, 0, &card->picture);
  card->label =
      g_object_new(GTK_TYPE_LABEL, "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_END, NULL);
  gtk_overlay_add_overlay(GTK_OVERLAY(frame), card->label);
  card->button = g_object_new(GTK_TYPE_BUTTON, "child", frame, "tooltip-text",
                              _("Click to see this keyframe; drag it to another time, or onto "
                                "another to change their order"),
                              NULL);
  gtk_widget_add_css_class(card->button, "keyframe");
  g_signal_connect_swapped(card->button, "clicked", G_CALLBACK(open_card), lane);
  g_ptr_array_add(lane->cards, card);
  gtk_overlay_add_overlay(GTK_OVERLAY(lane->overlay), card->button);
}

static void follow_document(KeyframeLane *lane) {
  const Animation *animation = document_animation(lane->context->document);
  if (animation == lane->animation)
    return;
  g_clear_pointer(&lane->animation, animation_free);
  lane->animation = animation_share(animation);
  const int n = animation ? animation_length(animation) : 0;
  while ((int)lane->cards->len > n) {
    GtkWidget *button = card_at(lane, (int)lane->cards->len - 1)->button;
    g_ptr_array_remove_index(lane->cards, lane->cards->len - 1);
    if (gtk_widget_is_focus(button))
      gtk_window_set_focus(lane->context->window,
                           lane->cards->len ? card_at(lane, (int)lane->cards->len - 1)->button
                                            : NULL);
    gtk_overlay_remove_overlay(GTK_OVERLAY(lane->overlay), button);
  }
  while ((int)lane->cards->len < n)
    add_card(lane);
  g_array_set_size(lane->fades, 0);
  for (int i = 0; i < n; i++) {
    g_autoptr(Passage) passage = passage_new(animation, i);
    if (passage->kind == PASSAGE_FADES_WHOLE)
      g_array_append_val(
          lane->fades, ((Range){passage->start, MIN(passage->end, animation_seconds(animation))}));
    const Keyframe *keyframe = animation_keyframe(animation, i);
    g_autofree char *time = g_strdup_printf("%.1f", keyframe->time),
                    *name = g_strdup_printf("keyframe-%d", i + 1);
    g_autofree char *spoken = g_strdup_printf(_("Keyframe %d at %s seconds: %s"), i + 1, time,
                                              scene_display_title(keyframe->scene));
    gtk_label_set_label(GTK_LABEL(card_at(lane, i)->label), time);
    widget_identify(card_at(lane, i)->button, name, spoken);
    show_scene(lane, card_at(lane, i), keyframe->scene);
  }
  gtk_widget_set_visible(lane->hint, n < 2);
  gtk_label_set_label(GTK_LABEL(lane->hint), n == 0 ? _("Add the scene as the first keyframe")
                                                    : _("Now change the scene, and add it again"));
  gtk_widget_queue_allocate(lane->overlay);
  gtk_widget_queue_draw(lane->area);
  keyframe_lane_select(lane, lane->selection < n ? lane->selection : -1);
}

int keyframe_lane_selection(const KeyframeLane *lane) {
  return lane->selection;
}

void keyframe_lane_select(KeyframeLane *lane, int index) {
  lane->selection = index;
  for (int i = 0; i < (int)lane->cards->len; i++)
    widget_set_class(card_at(lane, i)->button, "chosen", i == index);
  lane->chosen(lane->data, FALSE);
}

void keyframe_lane_show_time(KeyframeLane *lane, double time, const GArray *troubles) {
  lane->time = time;
  g_array_set_size(lane->troubles, 0);
  if (troubles)
    g_array_append_vals(lane->troubles, troubles->data, troubles->len);
  gtk_widget_queue_draw(lane->area);
}

/* Editing. */

/* `moved` is where a keyframe now is, or -1. Moving one does not choose it, since the canvas may
 * show another. */
static void commit(KeyframeLane *lane, const Animation *animation, int moved, gboolean was_chosen,
                   gconstpointer gesture) {
  document_commit_animation(lane->context->document, animation, gesture);
  keyframe_lane_select(lane, was_chosen ? moved : -1);
  if (moved >= 0)
    gtk_widget_grab_focus(card_at(lane, moved)->button);
}

void keyframe_lane_remove_selected(KeyframeLane *lane) {
  if (lane->selection < 0)
    return;
  g_autoptr(Animation) animation = animation_copy(lane->animation);
  animation_remove(animation, lane->selection);
  commit(lane, animation, -1, FALSE, NULL);
}

static void begin_drag(KeyframeLane *lane, double x, double y) {
  GtkWidget *picked = gtk_widget_pick(lane->overlay, x, y, GTK_PICK_DEFAULT);
  g_clear_pointer(&lane->dragged, animation_free);
  lane->dragged_index =
      index_of(lane, picked ? gtk_widget_get_ancestor(picked, GTK_TYPE_BUTTON) : NULL);
  lane->dragged = lane->dragged_index >= 0 ? animation_share(lane->animation) : NULL;
  lane->has_moved = FALSE;
  lane->was_chosen = lane->dragged_index == lane->selection;
}

/* Between its neighbors a keyframe gets another time. Once it reaches one, it takes that one's
 * place. */
static void drag(KeyframeLane *lane, double dx, double dy G_GNUC_UNUSED, GtkGesture *gesture) {
  if (!lane->dragged || !lane->animation || (!lane->has_moved && fabs(dx) < DRAG_PIXELS))
    return;
  lane->has_moved = TRUE;
  gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  g_autoptr(Animation) animation = animation_copy(lane->dragged);
  int index = lane->dragged_index;
  const int step = dx < 0 ? -1 : 1;
  const double scale = pixels_a_second(lane),
               time = animation_keyframe(animation, index)->time + dx / scale;
  while (index + step >= 0 && index + step < animation_length(animation) &&
         (animation_keyframe(animation, index + step)->time - time) * step * scale <
             card_width(lane) / 4.0) {
    animation_swap(animation, index, index + step);
    index += step;
  }
  if (index == lane->dragged_index)
    index = animation_retime(animation, index, number_round(time, MIN(nudge_seconds, 10 / scale)));
  commit(lane, animation, index, lane->was_chosen, lane);
}

static gboolean press_key(KeyframeLane *lane, guint key, guint code G_GNUC_UNUSED,
                          GdkModifierType state) {
  int index = index_of(lane, gtk_window_get_focus(lane->context->window));
  const int step = key == GDK_KEY_Left ? -1 : key == GDK_KEY_Right;
  if (index >= 0 && (key == GDK_KEY_Delete || key == GDK_KEY_BackSpace)) {
    lane->selection = index;
    keyframe_lane_remove_selected(lane);
    return TRUE;
  }
  if (index < 0 || step == 0 || !(state & (GDK_SHIFT_MASK | GDK_CONTROL_MASK)))
    return FALSE;
  g_autoptr(Animation) animation = animation_copy(lane->animation);
  const gboolean was_chosen = index == lane->selection;
  if (state & GDK_SHIFT_MASK) {
    index = animation_retime(
        animation, index,
        number_round(animation_keyframe(animation, index)->time + step * nudge_seconds, 1e-6));
  } else if (index + step >= 0 && index + step < animation_length(animation)) {
    animation_swap(animation, index, index + step);
    index += step;
  }
  commit(lane, animation, index, was_chosen, state & GDK_SHIFT_MASK ? lane : NULL);
  return TRUE;
}

KeyframeLane *keyframe_lane_new(const WindowContext *context, GtkBox *box,
                                void (*chosen)(gpointer data, gboolean is_opened), gpointer data) {
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "name", "keyframes", "accessible-role",
                                    GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  KeyframeLane *lane = widget_state_new_full(overlay, KeyframeLane, lane_free);
  *lane = (KeyframeLane){context,
                         chosen,
                         data,
                         overlay,
                         decoration_new(0, CARD_TOP + CARD_HEIGHT + 5, draw, lane),
                         gtk_label_new(_("Add the scene as the first keyframe")),
                         g_ptr_array_new_with_free_func(card_free),
                         .selection = -1,
                         .troubles = g_array_new(FALSE, FALSE, sizeof(Trouble)),
                         .fades = g_array_new(FALSE, FALSE, sizeof(Range))};
  widget_identify(overlay, NULL, _("Keyframes"));
  gtk_widget_add_css_class(lane->hint, "note");
  gtk_widget_set_can_target(lane->hint, FALSE);
  gtk_overlay_set_child(GTK_OVERLAY(overlay), lane->area);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), lane->hint);
  context_connect(context, overlay, "get-child-position", G_CALLBACK(place_card), lane);
  GtkGesture *dragging = gtk_gesture_drag_new();
  gtk_event_controller_set_propagation_phase(GTK_EVENT_CONTROLLER(dragging), GTK_PHASE_CAPTURE);
  widget_listen(overlay, dragging, "drag-begin", G_CALLBACK(begin_drag), lane);
  widget_listen(overlay, dragging, "drag-update", G_CALLBACK(drag), lane);
  widget_listen(overlay, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(press_key),
                lane);
  gtk_box_append(box, overlay);
  context_watch(context, G_CALLBACK(follow_document), lane);
  return lane;
}
