#include "engine/totals.h"

#include "base/large-memory.h"

enum { LINE_BITS = 3, BLOCK_BITS = 6 };

G_STATIC_ASSERT(1 << LINE_BITS == BLOCK_SIDE && 1 << BLOCK_BITS == BLOCK_CELLS);

/* A group's place is one of these, or else the number of its room, from 1. */
static const guint32 no_room = 0, room_is_coming = G_MAXUINT32;

/* A room has the group's cells of each channel in turn, and then those of the depth. */
typedef struct {
  int group_bits;
  gsize n_groups, n_rooms, room_bytes;
} Layout;

struct Totals {
  TotalsPlan plan;
  Layout layout;
  guint32 *places; /* for each group */
  guint8 *rooms;
  guint32 n_taken;
};

static Layout layout_with(const TotalsPlan *plan, int group_bits) {
  const gsize cell_bytes =
      plan->n_channels * sizeof(guint64) + (plan->depth == DEPTH_MEAN      ? sizeof(guint64)
                                            : plan->depth == DEPTH_NEAREST ? sizeof(Blip)
                                                                           : 0);
  const gsize n_groups = plan->cells >> group_bits;
  return (Layout){group_bits, n_groups, MIN(n_groups, plan->most_carries),
                  cell_bytes << group_bits};
}

/* In whole cache lines. */
static gsize places_bytes(Layout layout) {
  return (layout.n_groups * sizeof(guint32) + 63) / 64 * 64;
}

static gsize bytes_of(Layout layout) {
  return places_bytes(layout) + layout.n_rooms * layout.room_bytes;
}

/* Small groups waste less on each carry, and large ones need fewer places. */
static Layout layout_of(const TotalsPlan *plan) {
  const Layout lines = layout_with(plan, LINE_BITS), blocks = layout_with(plan, BLOCK_BITS);
  return bytes_of(lines) < bytes_of(blocks) ? lines : blocks;
}

gsize totals_bytes(const TotalsPlan *plan) {
  return bytes_of(layout_of(plan));
}

Totals *totals_new(const TotalsPlan *plan, GError **error) {
  const Layout layout = layout_of(plan);
  guint32 *memory = large_alloc(bytes_of(layout), error);
  if (!memory)
    return NULL;
  Totals *self = g_new(Totals, 1);
  *self = (Totals){*plan, layout, memory, (guint8 *)memory + places_bytes(layout)};
  return self;
}

void totals_free(Totals *totals) {
  large_free(totals->places, bytes_of(totals->layout));
  g_free(totals);
}

static guint32 *place_of(const Totals *self, gsize cell) {
  return &self->places[cell >> self->layout.group_bits];
}

/* Of several threads that come to a group at once, one takes a room and the others wait for it. */
static guint32 claim_room(Totals *self, gsize cell) {
  guint32 *place = place_of(self, cell), room = __atomic_load_n(place, __ATOMIC_RELAXED);
  if (room == no_room && __atomic_compare_exchange_n(place, &room, room_is_coming, FALSE,
                                                     __ATOMIC_RELAXED, __ATOMIC_RELAXED)) {
    room = __atomic_add_fetch(&self->n_taken, 1, __ATOMIC_RELAXED);
    g_assert_cmpuint(room, <=, self->layout.n_rooms);
    __atomic_store_n(place, room, __ATOMIC_RELAXED);
  }
  for (; room == room_is_coming; room = __atomic_load_n(place, __ATOMIC_RELAXED))
    g_thread_yield();
  return room;
}

static gboolean has_blips(const Totals *self, Channel channel) {
  return channel == CHANNEL_DEPTH && self->plan.depth == DEPTH_NEAREST;
}

static guint64 *channel_in(const Totals *self, guint32 room, Channel channel) {
  const gsize nth = channel == CHANNEL_DEPTH ? (gsize)self->plan.n_channels : channel;
  return (guint64 *)(self->rooms + (room - 1) * self->layout.room_bytes) +
         (nth << self->layout.group_bits);
}

static gsize within_group(const Totals *self, gsize cell) {
  return cell & (((gsize)1 << self->layout.group_bits) - 1);
}

static guint64 *claim_total(Totals *self, Channel channel, gsize cell) {
  return channel_in(self, claim_room(self, cell), channel) + within_group(self, cell);
}

void totals_carry(Totals *totals, Channel channel, guint32 cell, guint64 value) {
  if (cell < totals->plan.cells)
    __atomic_fetch_add(claim_total(totals, channel, cell), value, __ATOMIC_RELAXED);
}

/* An atomic addition stalls the core until its total has come from memory. Asking for many ahead of
 * time lets those waits overlap. */
void totals_carry_hits(Totals *totals, const guint32 *cells, int n, guint64 hits) {
  enum { AHEAD = 24 };
  for (int i = -2 * AHEAD; i < n; i++) {
    if (i + 2 * AHEAD < n)
      __builtin_prefetch(place_of(totals, cells[i + 2 * AHEAD]));
    if (i + AHEAD >= 0 && i + AHEAD < n && cells[i + AHEAD] < totals->plan.cells)
      __builtin_prefetch(claim_total(totals, CHANNEL_HITS, cells[i + AHEAD]), 1);
    if (i >= 0)
      totals_carry(totals, CHANNEL_HITS, cells[i], hits);
  }
}

void totals_add(Totals *totals, Channel channel, gsize cell, guint64 value) {
  if (!has_blips(totals, channel)) {
    *claim_total(totals, channel, cell) += value;
    return;
  }
  Blip *blip =
      (Blip *)channel_in(totals, claim_room(totals, cell), channel) + within_group(totals, cell);
  *blip = MAX(*blip, (Blip)value);
}

gboolean totals_has_block(const Totals *totals, gsize block) {
  guint32 any = 0;
  for (const guint32 *place = place_of(totals, block * BLOCK_CELLS);
       place < place_of(totals, (block + 1) * BLOCK_CELLS); place++)
    any |= *place;
  return any != no_room;
}

void totals_read(const Totals *totals, Channel channel, CellLines lines, guint64 *values) {
  for (gsize line = 0; line < lines.n; line++, values += BLOCK_SIDE) {
    const gsize cell = lines.first + line * lines.stride, within = within_group(totals, cell);
    const guint32 room = *place_of(totals, cell);
    if (room == no_room)
      memset(values, 0, BLOCK_SIDE * sizeof *values);
    else if (!has_blips(totals, channel))
      memcpy(values, channel_in(totals, room, channel) + within, BLOCK_SIDE * sizeof *values);
    else
      for (int i = 0; i < BLOCK_SIDE; i++)
        values[i] = ((const Blip *)channel_in(totals, room, channel))[within + i];
  }
}
