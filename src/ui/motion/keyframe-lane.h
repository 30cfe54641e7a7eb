/* The document's keyframes as thumbnails along the time, where they are chosen, dragged and
 * removed. */
#pragma once

#include "ui/widgets/context.h"

/* Time runs from this far inside the lane's left edge to as far inside its right. */
enum { LANE_INSET = 40 };

typedef struct KeyframeLane KeyframeLane;

/* `chosen(data, is_opened)` is called when the selection may have changed; `is_opened` if the user
 * has asked to see that keyframe. It lives as long as `box`, to which it adds itself. */
KeyframeLane *keyframe_lane_new(const WindowContext *context, GtkBox *box,
                                void (*chosen)(gpointer data, gboolean is_opened), gpointer data);

/* -1 for none. */
int keyframe_lane_selection(const KeyframeLane *lane);
void keyframe_lane_select(KeyframeLane *lane, int index);
void keyframe_lane_remove_selected(KeyframeLane *lane);

/* `troubles` are those of its Film, or NULL. A time of NaN has no marker. */
void keyframe_lane_show_time(KeyframeLane *lane, double time, const GArray *troubles);
