/* Users' own text on one line of a scene. The escapes are GKeyFile's: a backslash and s, n, r, t or
 * another backslash. One before anything else is itself, as in a title typed by hand.
 *
 * In equations, LaTeX's commands such as \sin and \nu are themselves too. Where an escape would run
 * into one, \& stands after it, and means nothing. */
#pragma once

#include <glib.h>

/* A space beside one of the `comment_marks` is escaped too. */
char *text_escape(const char *text, const char *comment_marks, gboolean are_equations);
void text_unescape(char *text, gboolean are_equations);
