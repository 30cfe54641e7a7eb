#include "orbits/alias.h"

static AliasEntry entry(double share, int under, int over) {
  const guint64 threshold = (guint64)CLAMP(share * 0x1p32, 0, G_MAXUINT32);
  return threshold << 32 | (guint64)under << 16 | (guint64)over;
}

void alias_build(const double *weights, int n, AliasEntry *entries) {
  g_autofree double *shares = g_new(double, n);
  /* Outcomes short of a full slot are stacked from the front, the others from the back. */
  g_autofree int *stack = g_new(int, n);
  int n_short = 0, first_full = n, heaviest = 0;
  double total = 0;
  for (int i = 0; i < n; i++) {
    total += weights[i];
    heaviest = weights[i] > weights[heaviest] ? i : heaviest;
  }
  for (int i = 0; i < n; i++) {
    shares[i] = weights[i] / total * n;
    stack[shares[i] < 1 ? n_short++ : --first_full] = i;
    /* Rounding may leave a slot unpaired, and it must never yield an outcome of weight 0. */
    const int alone = weights[i] > 0 ? i : heaviest;
    entries[i] = entry(1, alone, alone);
  }
  while (n_short > 0 && first_full < n) {
    const int poor = stack[--n_short], rich = stack[first_full];
    entries[poor] = entry(shares[poor], poor, rich);
    shares[rich] -= 1 - shares[poor];
    if (shares[rich] < 1) {
      first_full++;
      stack[n_short++] = rich;
    }
  }
}
