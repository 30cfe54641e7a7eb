/* The many ways in which formulas are printed, made into one. LaTeX, typographic signs and raised
 * or lowered characters become what a keyboard has, Greek letters aside, and comments go. */
#pragma once

#include "formula/mistake.h"

/* What has no key. */
#define MARK_DOT "\1"      /* after a letter with a dot above it */
#define MARK_FRACTION "\2" /* before a numerator and a denominator */
#define MARK_ROOT "\3"
#define MARK_ARROW "\4"
#define MARK_WHEN "\5"      /* in a list of cases, between a value and its condition */
#define MARK_OTHERWISE "\6" /* and before the next case */

typedef struct {
  GString *text;
  GArray *places; /* of Span: for each byte, what it stands for in the typed text */
} Notation;

/* `typed` is UTF-8. */
gboolean notation_init(Notation *notation, const char *typed, Mistake *mistake);
void notation_clear(Notation *notation);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Notation, notation_clear)

/* Whether a formula may have a backslash and that name. */
gboolean notation_has_command(const char *name);

/* In the typed text. An empty span becomes the character before it. */
Span notation_place(const Notation *notation, Span span);
