/* Changing a scene at random, with no regard for how it then looks. */
#pragma once

#include "scene/scene.h"

/* Gives the system new values. `defaults` is the scene with those that it starts from. */
void mutate_invent(Scene *scene, const Scene *defaults, Random *random);

/* Moves the system's values; `strength` is from 0 to 1. */
void mutate_vary(Scene *scene, double strength, Random *random);

/* Gives the scene a built-in palette, and a coloring that suits its system. */
void choose_look(Scene *scene, Random *random);
