#include "formats/fractint.h"

#include "base/error.h"
#include "formats/text.h"
#include "systems/ifs.h"

enum {
  PLANAR_NUMBERS = 7,
  SPATIAL_NUMBERS = 13,
  MOST_NUMBERS = IFS_MAX_MAPS * SPATIAL_NUMBERS,
  MOST_ENTRIES = 10000
};

/* The entry being read. */
typedef struct {
  char *name;
  int line;
  gboolean is_spatial;
  int n_numbers;
  int per_line; /* the numbers in each of its lines so far; 0 before the first, -1 if they differ */
  gboolean has_short_line,
      has_other_line; /* a map without its weight; neither that nor a whole one */
  double numbers[MOST_NUMBERS];
  char *problem;
  char *lone_word; /* in the text: a name whose brace may open the next line */
} Draft;

gboolean fractint_matches(const char *text) {
  g_autofree char *copy = g_strdup(text);
  for (char *rest = copy, *line = NULL; (line = text_next_line(&rest));) {
    const char mark = line[strcspn(line, ";{")];
    if (mark == '{')
      return TRUE;
  }
  return FALSE;
}

/* Fractint takes the first map whose running sum of weights reaches a draw from 0 to 1, and
 * otherwise the last. This gives the chances that follow from that, whatever the weights. */
static void weigh_as_fractint(IfsMap *maps, int n) {
  double sum = 0, reached = 0;
  for (int i = 0; i < n; i++) {
    const double weight = maps[i].weight;
    sum += weight;
    const double chance = MAX((i == n - 1 ? 1 : MIN(sum, 1)) - reached, 0);
    reached += chance;
    maps[i].weight = fabs(chance - weight) < 1e-12 ? MAX(weight, 0) : chance;
  }
}

static int numbers_per_map(const Draft *draft) {
  return draft->is_spatial ? SPATIAL_NUMBERS : PLANAR_NUMBERS;
}

static Scene *scene_of(const Draft *draft, int per_map) {
  IfsMap maps[IFS_MAX_MAPS];
  const int n = draft->n_numbers / per_map;
  for (int i = 0; i < n; i++) {
    const double *row = draft->numbers + (gsize)i * per_map;
    ifs_map_of_row(row, per_map, &maps[i]);
  }
  if (per_map == numbers_per_map(draft))
    weigh_as_fractint(maps, n);
  Scene *scene = scene_new(&system_ifs);
  ifs_set_maps(scene_edit_system_values(scene), maps, n);
  param_parse(scene_param(scene, SCENE_TITLE), draft->name, scene_edit(scene, SCENE_TITLE), NULL);
  return scene;
}

static char *find_problem(const Draft *draft, int per_map) {
  if (draft->n_numbers == 0)
    return g_strdup_printf(_("line %d: the entry is empty"), draft->line);
  if (draft->n_numbers > IFS_MAX_MAPS * per_map)
    return g_strdup_printf(_("line %d: the entry has more than %d maps"), draft->line,
                           IFS_MAX_MAPS);
  if (draft->n_numbers % per_map != 0)
    return g_strdup_printf(_("line %d: the entry has %d numbers, but each map needs %d"),
                           draft->line, draft->n_numbers, per_map);
  const Range range = system_ifs.params[IFS_MAPS].range;
  for (int i = 0; i < draft->n_numbers; i++)
    if (draft->numbers[i] < range.low || draft->numbers[i] > range.high)
      return g_strdup_printf(_("line %d: the entry has a number beyond a million"), draft->line);
  return NULL;
}

/* Line breaks mean nothing to Fractint, but they show what was meant. */
static char *find_doubt(const Draft *draft, int per_map) {
  const gboolean are_rows_odd = draft->per_line > per_map && draft->per_line % per_map != 0;
  const gboolean lacks_some_weights =
      draft->per_line < 0 && draft->has_short_line && !draft->has_other_line;
  return are_rows_odd || lacks_some_weights
             ? g_strdup_printf(
                   _("line %d: the maps are read as %d numbers each, across the ends of the lines"),
                   draft->line, per_map)
             : NULL;
}

static void note_line(Draft *draft, int n) {
  if (n == 0)
    return;
  draft->n_numbers += n;
  draft->per_line = draft->per_line == 0 || draft->per_line == n ? n : -1;
  draft->has_short_line |= n == numbers_per_map(draft) - 1;
  draft->has_other_line |= n != numbers_per_map(draft) - 1 && n != numbers_per_map(draft);
}

static void finish_entry(Draft *draft, GPtrArray *entries) {
  g_autofree char *name = draft->name;
  g_autofree char *problem = g_steal_pointer(&draft->problem);
  if (g_ascii_strcasecmp(name, "comment") != 0 && *name) {
    /* Fractint needs the weights, but tables often have none. */
    const int per_map = numbers_per_map(draft) - (draft->per_line == numbers_per_map(draft) - 1);
    Entry *entry = g_new0(Entry, 1);
    entry->problem = problem ? g_steal_pointer(&problem) : find_problem(draft, per_map);
    entry->scene = entry->problem ? NULL : scene_of(draft, per_map);
    entry->warning = entry->scene ? find_doubt(draft, per_map) : NULL;
    entry->name = g_steal_pointer(&name);
    g_ptr_array_add(entries, entry);
  }
  draft->name = NULL;
}

static void finish_unclosed(Draft *draft, GPtrArray *entries) {
  if (!draft->problem)
    draft->problem = g_strdup_printf(_("line %d: the entry has no closing brace"), draft->line);
  finish_entry(draft, entries);
}

static void read_numbers(Draft *draft, const char *text, int line) {
  /* Commas that look like decimal marks still separate, if only that makes the line a map. */
  g_autofree char *separated = g_strdelimit(g_strdup(text), ",", ' ');
  if (text_numbers(separated, NULL, 0, NULL) == numbers_per_map(draft))
    text = separated;
  const int stored = MIN(draft->n_numbers, MOST_NUMBERS);
  const char *rest = NULL;
  note_line(draft, text_numbers(text, draft->numbers + stored, MOST_NUMBERS - stored, &rest));
  if (*rest && !draft->problem) {
    g_autofree char *excerpt = error_excerpt(rest);
    draft->problem = g_strdup_printf(_("line %d: “%s” is not a number"), line, excerpt);
  }
}

/* `head` is what stands before the brace. */
static void begin_entry(Draft *draft, char *head, int line) {
  if (!*g_strstrip(head) && draft->lone_word)
    head = draft->lone_word;
  draft->lone_word = NULL;
  char *kind = strcasestr(head, "(3d)");
  if (kind)
    *kind = '\0';
  draft->name = error_excerpt(g_strstrip(g_strdelimit(head, "\t", ' ')));
  draft->is_spatial = kind != NULL;
  draft->line = line;
  draft->n_numbers = draft->per_line = 0;
  draft->has_short_line = draft->has_other_line = FALSE;
}

static void read_line(Draft *draft, char *text, int line, GPtrArray *entries) {
  text[strcspn(text, ";")] = '\0';
  char *opening = strchr(text, '{'), *closing = strchr(text, '}');
  if (draft->name && closing && (!opening || closing < opening)) {
    *closing = '\0';
    read_numbers(draft, text, line);
    finish_entry(draft, entries);
    text = closing + 1;
  } else if (draft->name && (!opening || g_ascii_strcasecmp(draft->name, "comment") == 0)) {
    read_numbers(draft, text, line);
    return;
  }
  if (!opening) {
    if (*g_strstrip(text))
      draft->lone_word = !strpbrk(text, " \t}") || strcasestr(text, "(3d)") ? text : NULL;
    return;
  }
  if (draft->name)
    finish_unclosed(draft, entries);
  *opening = '\0';
  begin_entry(draft, text, line);
  /* The rest of the opening line is ignored, unless the whole entry is on it. */
  closing = strchr(opening + 1, '}');
  if (!closing)
    return;
  *closing = '\0';
  const char *rest = NULL;
  const int n = text_numbers(opening + 1, NULL, 0, &rest);
  if (!*rest || n >= PLANAR_NUMBERS || g_ascii_strcasecmp(draft->name, "comment") == 0) {
    read_numbers(draft, opening + 1, line);
    finish_entry(draft, entries);
  }
}

gboolean fractint_read(const char *text, GPtrArray *entries, GError **error) {
  g_autofree Draft *draft = g_new0(Draft, 1);
  g_autofree char *copy = g_strdup(text);
  /* Tables copied from web pages are laid out with no-break spaces. */
  for (char *at = copy; *at; at++)
    if (at[0] == '\xc2' && at[1] == '\xa0')
      at[0] = at[1] = ' ';
  char *rest = copy, *line = NULL;
  for (int number = 1; entries->len <= MOST_ENTRIES && (line = text_next_line(&rest)); number++)
    read_line(draft, line, number, entries);
  if (draft->name)
    finish_unclosed(draft, entries);
  if (entries->len > MOST_ENTRIES)
    return fail_input(error, _("it has more than %d entries"), MOST_ENTRIES);
  return entries->len > 0 || fail_input(error, _("it has no entries of the form “name { … }”"));
}
