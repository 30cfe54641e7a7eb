/* A track that follows a changing scene. It is scanned briefly soon after a change, and patiently
 * once the scene has come to rest. All tracks share one thread for each kind of scan, and the
 * second gets only the time that the picture leaves. Every call is for the main thread, and returns
 * at once. */
#pragma once

#include "search/track.h"

typedef struct LiveTrack LiveTrack;

typedef enum { TRACK_STALE, TRACK_BRIEF, TRACK_PATIENT } TrackState;

/* For the scene's parameter `index`. `changed(data)` is called after each scan. */
LiveTrack *live_track_new(int index, void (*changed)(gpointer data), gpointer data);
void live_track_free(LiveTrack *live);

/* One that is out of sight waits until the scene holds still for a moment. */
void live_track_follow(LiveTrack *live, const Scene *scene, Range range, gboolean is_in_sight);

/* While it is paused it scans nothing, so that a slow formula does not hold up other tracks. */
void live_track_set_paused(LiveTrack *live, gboolean is_paused);

/* The last scan, which has no stops before the first. */
const Track *live_track_get(const LiveTrack *live);
TrackState live_track_state(const LiveTrack *live);

/* The stops of the range that it follows, which the last scan may not have yet. */
const Stops *live_track_stops(const LiveTrack *live);
