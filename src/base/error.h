/* The errors that Stipple raises itself, and translation for their messages. */
#pragma once

#include <glib.h>
#include <glib/gi18n.h>

#define STIPPLE_ERROR (stipple_error_quark())

typedef enum {
  STIPPLE_ERROR_INPUT,     /* a bad argument, value or file */
  STIPPLE_ERROR_DIVERGES,  /* a valid scene that has no figure */
  STIPPLE_ERROR_SVG_LARGE, /* vector shapes would make an unwieldy file */
  STIPPLE_ERROR_FAILED,
} StippleError;

GQuark stipple_error_quark(void);

/* Sets `error` and gives FALSE, so that a check and its message are one statement. */
#define fail(error, code, ...) (g_set_error(error, STIPPLE_ERROR, code, __VA_ARGS__), FALSE)
#define fail_input(error, ...) fail(error, STIPPLE_ERROR_INPUT, __VA_ARGS__)

/* `text` made fit to quote in a one-line message: valid UTF-8, no control characters, short. */
char *error_excerpt(const char *text);

/* The entry of the NULL-terminated `words` that `typo` most likely means, or NULL. */
const char *error_nearest_word(const char *typo, const char *const *words);
