/* Keys as books and web pages spell them. */
#pragma once

#include "scene/scene.h"

/* In lower case, with - for _ and spaces, names for Greek letters, and no mark of a subscript. */
char *key_spell(const char *typed);

/* The scene's key for one that is spelled that way, or else the same again. With `has_alpha`, other
 * Greek letters count on from alpha, so "gamma" is not the look's. */
const char *key_meant(const Scene *scene, const char *key, gboolean has_alpha);

/* Whether a scene of any system has a key that is meant by it. */
gboolean key_is_known(const char *key);
