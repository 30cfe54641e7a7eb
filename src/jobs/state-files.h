/* What one window leaves for the next, in the user's state folder. */
#pragma once

#include "motion/animation.h"

/* The root of all windows' RunStores. */
char *state_runs_folder(void);

/* The defaults if there is none. Its animation may be NULL. */
Scene *state_load_last_scene(Animation **animation);

/* Moves the last scene's file to a name of its own, if it holds anything that this version cannot
 * read and would so write over. `news` then receives a line for the user, and else NULL. */
gboolean state_rescue_unreadable(char **news, GError **error);

/* `has_file` says that the user has that animation in a file too. */
gboolean state_save_last_scene(const Scene *scene, const Animation *animation, gboolean has_file,
                               GError **error);
gboolean state_last_animation_has_file(void);

/* Gives keyframes that have no file one of their own, named by the time, unless they have got one
 * before. Returns its path. */
char *state_set_aside(const Scene *scene, const Animation *animation, GError **error);

/* Half-typed equations that go with that scene; or NULL. */
char *state_load_draft(void);
gboolean state_save_draft(const char *equations, GError **error);
