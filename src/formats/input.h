/* Reading a file, a pipe or a device, without taking much memory however large it is. */
#pragma once

#include <glib.h>

/* `label` is what a message calls it. Of a stream that is no picture or checkpoint, it gives no
 * more than it takes to see that the text is too long. */
GBytes *input_read(const char *path, const char *label, GError **error);
