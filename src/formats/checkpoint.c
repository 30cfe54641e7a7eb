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

/* A run is written in the first format that holds it. Whether depths follow, its scene tells. */
enum {
  PLAIN_FORMAT = 1,
  BINS_FORMAT,
  BANDS_FORMAT,
  CHECKPOINT_FORMAT = BANDS_FORMAT,
  MOST_SHARDS = 1000000
};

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
  Output *output; /* or NULL */
  uLong sum;
} Writer;

static void put(gpointer sink, gconstpointer data, gsize size) {
  Writer *writer = sink;
  writer->sum = crc32_z(writer->sum, data, size);
  if (writer->output)
    output_write(writer->output, data, size);
}

static const SavedBand *band_at(const Checkpoint *checkpoint, int row) {
  guint i = checkpoint->bands->len - 1;
  while (g_array_index(checkpoint->bands, SavedBand, i).top > row)
    i--;
  return &g_array_index(checkpoint->bands, SavedBand, i);
}

int checkpoint_even_rows(const Checkpoint *checkpoint, int top) {
  const SavedBand *band = band_at(checkpoint, top);
  return (band == band_at(checkpoint, G_MAXINT) ? checkpoint->counts.rows : band[1].top) - top;
}

gboolean checkpoint_check_even(const Checkpoint *checkpoint, GError **error) {
  return checkpoint_is_even(checkpoint) ||
         fail_input(error, _("this checkpoint is counted in bands of rows, and some are not "
                             "finished: run its command again"));
}

static GArray *bands_after(const Run *run, const Checkpoint *others) {
  GArray *bands = g_array_new(FALSE, FALSE, sizeof(SavedBand));
  for (int top = 0; top < run->array.rows; top += BLOCK_SIDE) {
    const gboolean is_own = top >= run->array.top && top < run->array.top + run->array.band_rows;
    const SavedBand band = {top, is_own   ? run->position
                                 : others ? band_at(others, top)->position
                                          : 0};
    if (top == 0 || band.position != g_array_index(bands, SavedBand, bands->len - 1).position)
      g_array_append_val(bands, band);
  }
  return bands;
}

static GString *format_header(const Run *run, gboolean has_bins, const GArray *bands) {
  const SavedBand *all = (const SavedBand *)bands->data;
  guint64 furthest = 0;
  for (guint i = 0; i < bands->len; i++)
    furthest = MAX(furthest, all[i].position);
  const int format = bands->len > 1 ? BANDS_FORMAT : has_bins ? BINS_FORMAT : PLAIN_FORMAT;
  const double numbers[N_FIELDS] = {
      format,           (double)furthest,   run->shard.index + 1, run->shard.count,
      run->seconds,     run->view.center.x, run->view.center.y,   run->view.span,
      run->view.stretch};
  GString *header = g_string_new(MAGIC);
  for (Field field = 0; field < N_FIELDS; field++) {
    g_autofree char *number = number_format(numbers[field]);
    g_string_append_printf(header, "%s=%s\n", fields[field].key, number);
  }
  g_string_append_printf(header, "cpu=%s\n", cpu_level_name(run->level));
  for (guint i = 0; bands->len > 1 && i < bands->len; i++)
    g_string_append_printf(header, "%s%d:%" G_GUINT64_FORMAT "%s", i == 0 ? "bands=" : "",
                           all[i].top, all[i].position, i + 1 < bands->len ? " " : "\n");
  return header;
}

gboolean checkpoint_write_band(Run *run, const Checkpoint *others, const char *path,
                               GError **error) {
  g_autoptr(Output) output = output_open(path, NULL, error);
  if (!output)
    return FALSE;
  const Counts *counts = run_counts(run);
  g_autoptr(GArray) bands = bands_after(run, others);
  g_autoptr(GString) header = format_header(run, counts->n_channels > CHANNEL_BINS, bands);
  g_autofree char *scene = scene_to_text(run->scene);
  Writer writer = {output};
  put(&writer, header->str, header->len + 1);
  put(&writer, scene, strlen(scene) + 1);
  counts_pack(counts, run->array.top, run->array.rows, others ? &others->counts : NULL, put,
              &writer);
  const guint32 sum = GUINT32_TO_BE(writer.sum);
  output_write(output, &sum, sizeof sum);
  return output_commit(output, error);
}

gboolean checkpoint_write(Run *run, const char *path, GError **error) {
  return checkpoint_write_band(run, NULL, path, error);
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

/* From "TOP:POSITION TOP:POSITION …", or for a single band NULL. */
static gboolean read_bands(Checkpoint *checkpoint, const char *text) {
  checkpoint->bands = g_array_new(FALSE, FALSE, sizeof(SavedBand));
  if (!text)
    return g_array_append_val(checkpoint->bands, ((SavedBand){0, checkpoint->position})) != NULL;
  g_auto(GStrv) numbers = g_strsplit_set(text, ": ", -1);
  guint64 least_top = 0, top = 0, position = 0;
  for (char **pair = numbers; *pair; pair += 2, least_top = top + 1) {
    if (!pair[1] ||
        !g_ascii_string_to_unsigned(pair[0], 10, 0, least_top ? checkpoint->counts.rows - 1 : 0,
                                    &top, NULL) ||
        !g_ascii_string_to_unsigned(pair[1], 10, 0, checkpoint->position, &position, NULL) ||
        top < least_top || top % BLOCK_SIDE)
      return FALSE;
    g_array_append_val(checkpoint->bands, ((SavedBand){(int)top, position}));
  }
  return checkpoint->bands->len > 1;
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
  Writer summer = {0};
  packed_copy(data, size, put, &summer);
  if (GUINT32_FROM_BE(sum) != summer.sum)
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
  const Setting *bands = settings_find(settings, "bands");
  return (renderer_of(checkpoint->scene)->can_resume &&
          read_bands(checkpoint, numbers[FIELD_FORMAT] < BANDS_FORMAT ? NULL
                                 : bands                              ? bands->text
                                                                      : "")) ||
         fail_damaged(error);
}

Checkpoint *checkpoint_parse(GBytes *bytes, GError **error) {
  g_autoptr(Checkpoint) checkpoint = g_new0(Checkpoint, 1);
  return parse(checkpoint, bytes, error) ? g_steal_pointer(&checkpoint) : NULL;
}

void checkpoint_free(Checkpoint *checkpoint) {
  g_clear_pointer(&checkpoint->scene, scene_free);
  g_clear_pointer(&checkpoint->counts.bytes, g_bytes_unref);
  g_clear_pointer(&checkpoint->bands, g_array_unref);
  g_free(checkpoint->level);
  g_free(checkpoint);
}

gboolean checkpoint_add_counts(const Checkpoint *checkpoint, Counts *counts, int top,
                               Bookmark *bookmark, GError **error) {
  if (checkpoint->counts.n_channels > counts->n_channels)
    return fail(error, STIPPLE_ERROR_FAILED,
                _("the colors in this checkpoint do not fit the memory budget: raise --memory"));
  return counts_unpack(&checkpoint->counts, counts, top, bookmark) || fail_damaged(error);
}

Run *checkpoint_new_run(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                        GError **error) {
  CpuLevel level = cpu_level();
  if (checkpoint->level)
    cpu_find_level(checkpoint->level, &level, NULL);
  RunOptions own = options ? *options : (RunOptions){0};
  own.view = &checkpoint->view;
  own.shard = checkpoint->shard;
  own.level = &level;
  if (checkpoint_even_rows(checkpoint, own.top) < (own.rows ? own.rows : checkpoint->counts.rows) &&
      !checkpoint_check_even(checkpoint, error))
    return NULL;
  g_autoptr(Run) run = run_new(scene, &own, error);
  if (!run)
    return NULL;
  run->position = band_at(checkpoint, own.top)->position;
  run->seconds = checkpoint->seconds;
  return g_steal_pointer(&run);
}

Run *checkpoint_resume(const Checkpoint *checkpoint, const Scene *scene, const RunOptions *options,
                       GError **error) {
  g_autoptr(Run) run = checkpoint_new_run(checkpoint, scene, options, error);
  return run && checkpoint_add_counts(checkpoint, run_counts(run), run->array.top, NULL, error)
             ? g_steal_pointer(&run)
             : NULL;
}

char *checkpoint_level_warning(const Checkpoint *checkpoint) {
  if (!checkpoint->level || cpu_find_level(checkpoint->level, &(CpuLevel){0}, NULL))
    return NULL;
  return g_strdup_printf(_("this run was counted with %s, which this processor lacks: the picture "
                           "goes on the same, but its counts may differ from an unbroken run’s"),
                         checkpoint->level);
}
