/* Keys as books and web pages spell them. */
#pragma once

#include "base/names.h"
#include "scene/scene.h"

/* The scene's key for one that is spelled as by name_as_key(), or else the same again. With
 * `has_alpha`, other Greek letters count on from alpha, so "gamma" is not the look's. */
const char *key_meant(const Scene *scene, const char *key, gboolean has_alpha);

/* The index of the system's own parameter of that name, even if a common one has the key; or -1. */
int key_find_own(const Scene *scene, const char *name);

/* For a key that was typed with a capital: that of the constant whose name has one, where there is
 * also one without. Else NULL. */
const char *key_of_capital(const Scene *scene, const char *key);

/* Whether a scene of any system has a key that is meant by it. */
gboolean key_is_known(const char *key);
