/* What is wrong with a formula's text, and where. */
#pragma once

#include <glib.h>
#include <glib/gi18n.h>

/* The bytes from `from` to before `to`. */
typedef struct {
  int from, to;
} Span;

typedef struct {
  Span place;
  char *message; /* NULL if there is no mistake */
} Mistake;

/* Gives FALSE. Only the first mistake is kept. */
gboolean mistake_set(Mistake *mistake, Span place, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* The same, with the text at that place for the one %s of `format`. */
gboolean mistake_quote(Mistake *mistake, const char *text, Span place, const char *format);

void mistake_clear(Mistake *mistake);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Mistake, mistake_clear)

/* As an error that begins with the line and the column in `text`. Gives FALSE. */
gboolean mistake_fail(const Mistake *mistake, const char *text, GError **error);
