/* The commands of a .par entry that frame and color its picture. */
#pragma once

#include "scene/settings.h"

/* Reads "1/2/3". Returns how many there are, or -1 if one is no number or there are over `most`. */
int par_numbers(const char *text, double *numbers, int most);

/* Gives the scene the view, the colors and the length of the orbit. Returns a warning that names
 * the commands which could not be honored, or NULL. */
char *par_take_picture(Scene *scene, const GArray *commands);
