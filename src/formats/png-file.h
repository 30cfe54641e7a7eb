/* PNG files that carry their scene in a text chunk. */
#pragma once

#include "base/progress.h"
#include "formats/output.h"
#include "render/picture.h"

#define PNG_SCENE_KEYWORD "stipple"
#define PNG_FRAME_KEYWORD "stipple-frame"

/* `dpi` is 0 for none. A deep one has 16 bits a channel. */
gboolean png_file_write(Output *output, const Picture *picture, double dpi, gboolean is_deep,
                        const Progress *progress, GError **error);

/* For a frame of an animation. `mark` is a line by which png_file_has_mark() knows it again. */
gboolean png_file_write_frame(Output *output, const Picture *picture, const char *mark,
                              const Progress *progress, GError **error);

/* Whether the file is whole, and has that mark. */
gboolean png_file_has_mark(GBytes *bytes, const char *mark);

/* The bytes that the picture's pixels take. */
double png_file_measure(const Picture *picture, gboolean is_deep);

gboolean png_file_matches(GBytes *bytes);

/* For a PNG file: whether it has 16 bits a channel. */
gboolean png_file_is_deep(GBytes *bytes);

/* The first text chunk named by one of the NULL-terminated `keywords`, and which one. TRUE with
 * NULL text if it has none of them. */
gboolean png_file_find_text(GBytes *bytes, const char *const *keywords, char **text, int *which,
                            GError **error);
