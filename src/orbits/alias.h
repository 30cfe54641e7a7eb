/* Walker's alias method: any discrete distribution from 32 random bits and one look-up. */
#pragma once

#include <glib.h>

/* An entry holds a threshold in its high half, and below it the outcome for draws under the
 * threshold (bits 16 to 31) and for the others (bits 0 to 15). */
typedef guint64 AliasEntry;

/* Kernels load a short table whole, so tables are allocated this many entries longer. */
enum { TABLE_PADDING = 16 };

/* Fills `n` entries for `weights`, which need not sum to 1 but must not all be 0. */
void alias_build(const double *weights, int n, AliasEntry *entries);

static inline guint32 alias_draw(const AliasEntry *entries, guint32 n, guint32 random) {
  const guint64 scaled = (guint64)random * n;
  const AliasEntry entry = entries[scaled >> 32];
  return (guint16)(entry >> ((guint32)scaled < entry >> 32 ? 16 : 0));
}
