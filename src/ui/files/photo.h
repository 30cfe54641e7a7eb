/* Taking a palette from a picture that holds no scene. */
#pragma once

#include "editing/photo-palette.h"

/* For a worker. FALSE without an error if `bytes` are no such picture. Errors begin with `label`.
 */
gboolean photo_read_gradient(GBytes *bytes, const char *label, Gradient *gradient, GError **error);
