/* Colors as palette sites and programs list them: #2a2b2e, 2a2b2e, navy and rgb(42, 43, 46), or a
 * link that ends in them. */
#pragma once

#include <glib.h>

/* Whether the text, or the end of a link, is nothing but colors; and whether that holds or it is
 * any other link. */
gboolean color_list_has_only_colors(const char *text);
gboolean color_list_matches(const char *text);

/* Whether it has several colors with a # among other words, as a style sheet does. */
gboolean color_list_is_within(const char *text);

/* Appends them to `colors`, as 0xRRGGBBAA. A link is only looked at, and never followed. */
gboolean color_list_read(const char *text, GArray *colors, GError **error);
