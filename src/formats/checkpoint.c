/* The layout is in data/docs/files.md. */
#include "formats/checkpoint.h"

#include "base/error.h"
#include "base/number.h"
#include "engine/batch.h"
#include "formats/output.h"
#include "formats/scene-text.h"
#include "formats/text.h"
#include "render/renderer.h"

#include <zlib.h>

#define MAGIC "\x89STIPPLE CHECKPOINT\n"

/* A run without bins is written in the first format. Whether depths follow, its scene tells. */
enum { PLAIN_FORMAT = 1, CHECKPOINT_FORMAT = 2, MOST_SHARDS = 1000000 };

typedef enum {
  FIELD_FORMAT,
  FIELD_POSITION,
  FIELD_SHARD,
  FIELD_SHARDS,
  FIELD_SECONDS,
  FIELD_CENTER_X,
  FIELD_CENTER_Y,
  FIELD_SPAN,
  FIELD_STRETCH,
  N_FIELDS
} Field;

static const struct {
  const char *key;
  Range range;
} fields[N_FIELDS] = {{"format", {1, 1e9}},        {"position", {0, SCENE_MAX_ITERATIONS}},
                      {"shard", {1, MOST_SHARDS}}, {"shards", {1, MOST_SHARDS}},
                      {"seconds", {0, 1e15}},      {"center-x", {-1e30, 1e30}},
                      {"center-y", {-1e30, 1e30}}, {"span", {-1e30, 1e30}},
                      {"stretch", {-1e30, 1e30}}};

typedef struct {
  Output *output;
  uLong sum;
} Writer;

static void put(gpointer sink, gconstpointer data, gsize size) {
  Writer *writer = sink;
  writer->sum = crc32_z(writer->sum, data, size);
  output_write(writer->output, data, size);
}

gboolean checkpoint_write(Run *run, const char *path, GError **error) {
  g_autoptr(Output) output = output_open(path, NULL, error);
  if (!output)
    return FALSE;
  const Counts *counts = run_counts(run);
  const int format = counts->n_channels > CHANNEL_BINS ? CHECKPOINT_FORMAT : PLAIN_FORMAT;
  const double numbers[N_FIELDS] = {
      format,           (double)run->position, run->shard.index + 1, run->shard.count,
      run->seconds,     run->view.center.x,    run->view.center.y,   run->view.span,
      run->view.stretch};
  g_autoptr(GString) header = g_string_new(MAGIC);
  for (Field field = 0; field < N_FIELDS; field++) {
    g_autofree char *number = number_format(numbers[field]);
    g_string_append_printf(header, "%s=%s\n", fields[field].key, number);
  }
  g_string_append_printf(header, "cpu=%s\n", cpu_level_name(run->level));
  g_autofree char *scene = scene_to_text(run->scene);
  Writer writer = {output};
  put(&writer, header->str, header->len + 1);
  put(&writer, scene, strlen(scene) + 1);
  counts_pack(counts, put, &writer);
  const guint32 sum = GUINT32_TO_BE(writer.sum);
  output_write(output, &sum, sizeof sum);
  return output_commit(output, error);
}

gboolean checkpoint_matches(GBytes *bytes) {
  return g_bytes_get_size(bytes) >= strlen(MAGIC) &&
         memcmp(g_bytes_get_data(bytes, NULL), MAGIC, strlen(MAGIC)) == 0;
}

static gboolean fail_damaged(GError **error) {
  return fail_input(error, _("this checkpoint is damaged or cut short"));
}

/* The text at `*offset`, which is moved past it. */
static const char *take_text(const char *data, gsize size, gsize *offset) {
  const char *text = data + *offset, *end = memchr(text, 0, MIN(size - *offset, TEXT_MAX_BYTES));
  if (!end || !g_utf8_validate(text, -1, NULL))
    return NULL;
  *offset += end - text + 1;
  return text;
}

static gboolean read_fields(const GArray *settings, double numbers[N_FIELDS], GError **error) {
  for (Field field = 0; field < N_FIELDS; field++) {
    const Setting *setting = settings ? settings_find(settings, fields[field].key) : NULL;
    if (!setting || !number_parse(setting->text, &numbers[field]) ||
        numbers[field] < fields[field].range.low || numbers[field] > fields[field].range.high)
      return fail_damaged(error);
    if (numbers[FIELD_FORMAT] > CHECKPOINT_FORMAT)
      return fail_input(error,
                        _("checkpoint format %.0f needs a newer Stipple; this one reads format %d"),
                        numbers[FIELD_FORMAT], CHECKPOINT_FORMAT);
  }
  return (numbers[FIELD_SHARD] <= numbers[FIELD_SHARDS] && numbers[FIELD_STRETCH] != 0 &&
          fabs(numbers[FIELD_SPAN]) >= 1e-30) ||
         fail_damaged(error);
}

static gboolean parse(Checkpoint *checkpoint, GBytes *bytes, GError **error) {
  if (!checkpoint_matches(bytes))
    return fail_input(error, _("it is not a checkpoint"));
  gsize size = 0, offset = strlen(MAGIC);
  const char *data = g_bytes_get_data(bytes, &size);
  double numbers[N_FIELDS];
  const char *header = take_text(data, size, &offset);
  g_autoptr(GArray) settings = header ? settings_from_text(header, NULL) : NULL;
  if (!read_fields(settings, numbers, error))
    return FALSE;
  const Setting *level = settings_find(settings, "cpu");
  checkpoint->level = level ? error_excerpt(level->text) : NULL;
  const char *scene = take_text(data, size, &offset);
  guint32 sum = 0;
  if (!scene || size - offset < sizeof sum)
    return fail_damaged(error);
  size -= sizeof sum;
  memcpy(&sum, data + size, sizeof sum);
#ifndef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION /* a fuzzer would never get past the sum */
  if (GUINT32_FROM_BE(sum) != crc32_z(0, (const Bytef *)data, size))
    return fail_damaged(error);
#endif
  checkpoint->scene = scene_from_text(scene, NULL, error);
  if (!checkpoint->scene)
    return FALSE;
  checkpoint->view = (View){{numbers[FIELD_CENTER_X], numbers[FIELD_CENTER_Y]},
                            numbers[FIELD_SPAN],
                            numbers[FIELD_STRETCH],
                            scene_rotation(checkpoint->scene)};
  checkpoint->shard = (Shard){(int)numbers[FIELD_SHARD] - 1, (int)numbers[FIELD_SHARDS]};
  checkpoint->position = (guint64)numbers[FIELD_POSITION];
  checkpoint->seconds = numbers[FIELD_SECONDS];
  const int n_bins = numbers[FIELD_FORMAT] > PLAIN_FORMAT ? pieces_of(checkpoint->scene).n_bins : 0;
  checkpoint->counts = (PackedCounts){
      .bytes = g_bytes_new_from_bytes(bytes, offset, size - offset),
      .rows = scene_cells_down(checkpoint->scene),
      .n_channels = tally_class_of(checkpoint->scene, n_bins)->n_channels,
      .depth = scene_depth_kind(checkpoint->scene),
      .points = scene_is_flow(checkpoint->scene) ? MAX(checkpoint->position, FLOW_MOST_LINE_HITS)
                                                 : checkpoint->position};
  return renderer_of(checkpoint->scene)->can_resume || fail_damaged(error);
}

Checkpoint *checkpoint_parse(GBytes *bytes, GError **error) {
  g_autoptr(Checkpoint) checkpoint = g_new0(Checkpoint, 1);
  return parse(checkpoint, bytes, error) ? g_steal_pointer(&checkpoint) : NULL;
}

void checkpoint_free(Checkpoint *checkpoint) {
  g_clear_pointer(&checkpoint->scene, scene_free);
  g_clear_pointer(&checkpoint->counts.bytes, g_bytes_unref);
  g_free(checkpoint->level);
  g_free(checkpoint);
}

gboolean checkpoint_add_counts(const Checkpoint *checkpoint, Counts *counts, int top,
                               GError **error) {
  if (checkpoint->counts.n_channels > counts->n_channels)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("the colors in this checkpoint do not fit the memory budget: raise --memory"));
  return counts_unpack(&checkpoint->counts, counts, top) || fail_damaged(error);
}

Run *checkpoint_resume(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                       GError **error) {
  CpuLevel level = cpu_level();
  if (checkpoint->level)
    cpu_find_level(checkpoint->level, &level, NULL);
  RunOptions own = options ? *options : (RunOptions){0};
  own.view = &checkpoint->view;
  own.shard = checkpoint->shard;
  own.level = &level;
  g_autoptr(Run) run = run_new(scene, &own, error);
  if (!run || !checkpoint_add_counts(checkpoint, run_counts(run), own.top, error))
    return NULL;
  run->position = checkpoint->position;
  run->seconds = checkpoint->seconds;
  return g_steal_pointer(&run);
}

char *checkpoint_level_warning(const Checkpoint *checkpoint) {
  if (!checkpoint->level || cpu_find_level(checkpoint->level, &(CpuLevel){0}, NULL))
    return NULL;
  return g_strdup_printf(_("this run was counted with %s, which this processor lacks: the picture "
                           "goes on the same, but its counts may differ from an unbroken run’s"),
                         checkpoint->level);
}
