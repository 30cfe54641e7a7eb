#include "formats/animation-text.h"

#include "base/error.h"
#include "base/names.h"
#include "base/number.h"
#include "formats/scene-text.h"

/* No constant of a formula can have a hyphen in its name. */
#define TIME_KEY "keyframe-time"
#define FADE_KEY "keyframe-fade"

char *animation_to_text(const Scene *scene, const Animation *animation) {
  if (!animation || animation_is_empty(animation))
    return scene_to_text(scene);
  g_autofree char *head = animated_scene_to_text(scene);
  g_autoptr(GKeyFile) file = g_key_file_new();
  for (AnimationParam i = 0; i < N_ANIMATION_PARAMS; i++) {
    g_autofree char *text = param_format(&animation_params[i], &(Value){animation->values[i]});
    g_key_file_set_value(file, "animation", animation_params[i].key, text);
  }
  for (int i = 0; i < animation_length(animation); i++) {
    g_autofree char *heading = g_strdup_printf("keyframe %d", i + 1);
    g_autofree char *time = number_format(animation_keyframe(animation, i)->time);
    g_key_file_set_value(file, heading, TIME_KEY, time);
    if (animation_keyframe(animation, i)->fades_in)
      g_key_file_set_value(file, heading, FADE_KEY, "true");
    scene_add_to_key_file(animation_keyframe(animation, i)->scene, file, heading);
  }
  g_autofree char *rest = g_key_file_to_data(file, NULL, NULL);
  return g_strconcat(head, "\n", rest, NULL);
}

typedef enum { HEADING_NONE, HEADING_ANIMATION, HEADING_KEYFRAME } Heading;

static Heading heading_of(const char *line) {
  line += strspn(line, " \t");
  if (*line != '[')
    return HEADING_NONE;
  line += 1 + strspn(line + 1, " \t");
  const size_t length = strcspn(line, " \t]0123456789\n");
  if (line[length + strspn(line + length, " \t0123456789")] != ']')
    return HEADING_NONE;
  if (length == strlen("animation") && g_ascii_strncasecmp(line, "animation", length) == 0)
    return HEADING_ANIMATION;
  return length == strlen("keyframe") && g_ascii_strncasecmp(line, "keyframe", length) == 0
             ? HEADING_KEYFRAME
             : HEADING_NONE;
}

/* The next line that is one of our headings, or the end. It counts the lines before it. */
static const char *find_heading(const char *text, int *line) {
  for (; *text && heading_of(text) == HEADING_NONE; ++*line) {
    text += strcspn(text, "\n");
    text += *text != '\0';
  }
  return text;
}

gboolean animation_is_in_text(const char *text) {
  return *find_heading(text, &(int){0}) != '\0';
}

typedef struct {
  Animation *animation;
  Scene *own;    /* or NULL */
  GArray *times; /* of Setting, for each keyframe; with an empty key where it has none */
  gboolean has_seconds;
  GPtrArray *warnings;
} Reader;

static gboolean fail_on_line(int line, GError **error) {
  g_prefix_error(error, _("line %d: "), line);
  return FALSE;
}

static gboolean read_values(Reader *reader, const GArray *settings, GError **error) {
  for (guint i = 0; i < settings->len; i++) {
    const Setting *setting = &g_array_index(settings, Setting, i);
    AnimationParam index = 0;
    while (index < N_ANIMATION_PARAMS && strcmp(animation_params[index].key, setting->key) != 0)
      index++;
    g_autofree char *excerpt = error_excerpt(setting->key);
    if (index == N_ANIMATION_PARAMS && reader->warnings)
      g_ptr_array_add(reader->warnings,
                      g_strdup_printf(_("line %d: “%s” is ignored"), setting->line, excerpt));
    if (index < N_ANIMATION_PARAMS &&
        !animation_parse(reader->animation, index, setting->text, "", error))
      return fail_on_line(setting->line, error);
    reader->has_seconds |= index == ANIMATION_SECONDS;
  }
  return TRUE;
}

/* One that names no system says only how it differs from what comes before it. */
static gboolean read_keyframe(Reader *reader, GArray *settings, int line, GError **error) {
  const int n = animation_length(reader->animation);
  if (n == ANIMATION_MOST_KEYFRAMES)
    return fail_input(error, _("an animation can have at most %d keyframes"),
                      ANIMATION_MOST_KEYFRAMES);
  const Setting *time = settings_find(settings, TIME_KEY);
  settings_add(reader->times, time ? TIME_KEY : "", time ? time->text : "",
               time ? time->line : line);
  const Setting *fade = settings_find(settings, FADE_KEY);
  Value fades_in = {FALSE};
  if (fade && !param_parse(&(Param){FADE_KEY, .type = PARAM_FLAG}, fade->text, &fades_in, error))
    return fail_on_line(fade->line, error);
  for (guint i = settings->len; i-- > 0;)
    if (is_one_of(g_array_index(settings, Setting, i).key, TIME_KEY " " FADE_KEY " format"))
      g_array_remove_index(settings, i);
  const Scene *before = n > 0 ? animation_keyframe(reader->animation, n - 1)->scene : reader->own;
  if (!before && !settings_name_a_system(settings))
    return fail_no_scene(error);
  g_autoptr(Scene) scene =
      settings_find(settings, "system") || !before ? scene_new(NULL) : scene_copy(before);
  if (!scene_apply(scene, settings, reader->warnings, error))
    return FALSE;
  animation_keyframe(reader->animation, animation_insert(reader->animation, scene, 0))->fades_in =
      fades_in.number != 0;
  return TRUE;
}

/* Either every keyframe has its time, or they are evenly spaced. */
static gboolean read_times(Reader *reader, GError **error) {
  Animation *animation = reader->animation;
  animation_space_evenly(animation);
  if (!settings_find(reader->times, TIME_KEY))
    return TRUE;
  const Range all = animation_params[ANIMATION_SECONDS].range;
  Param param = {TIME_KEY,
                 .range = {0, reader->has_seconds ? animation_seconds(animation) : all.high}};
  for (int i = 0; i < animation_length(animation); i++) {
    const Setting *setting = &g_array_index(reader->times, Setting, i);
    Value time = {0};
    if (!*setting->key)
      return fail_input(error, _("line %d: this keyframe has no %s, and others have one"),
                        setting->line, TIME_KEY);
    if (!param_parse(&param, setting->text, &time, error))
      return fail_on_line(setting->line, error);
    param.range.low = animation_keyframe(animation, i)->time = time.number;
  }
  const int n = animation_length(animation);
  if (!reader->has_seconds && param.range.low > 0 && n > 1)
    animation->values[ANIMATION_SECONDS] = CLAMP(
        param.range.low * (animation_loops(animation) ? n / (n - 1.0) : 1), all.low, all.high);
  else if (!reader->has_seconds)
    animation->values[ANIMATION_SECONDS] = MAX(animation_seconds(animation), param.range.low);
  return TRUE;
}

static gboolean read_head(Reader *reader, const char *text, GError **error) {
  g_autoptr(GArray) settings = settings_new();
  /* Nothing but comments. */
  if (settings_read(text, settings, NULL, NULL) && settings->len == 0)
    return TRUE;
  reader->own = scene_from_text(text, reader->warnings, error);
  return reader->own != NULL;
}

static gboolean read_all(Reader *reader, const char *text, GError **error) {
  int line = 1;
  const char *at = find_heading(text, &line);
  g_autofree char *head = g_strndup(text, at - text);
  if (!read_head(reader, head, error))
    return FALSE;
  while (*at) {
    const int first = line;
    const char *body = at + strcspn(at, "\n"), *next = find_heading(body, &line);
    g_autofree char *part = g_strndup(body, next - body);
    g_autoptr(GArray) settings = settings_new();
    if (!settings_read_part(part, first, settings, reader->warnings, error) ||
        !(heading_of(at) == HEADING_ANIMATION ? read_values(reader, settings, error)
                                              : read_keyframe(reader, settings, first, error)))
      return FALSE;
    at = next;
  }
  return (reader->own || animation_length(reader->animation) > 0 || fail_no_scene(error)) &&
         read_times(reader, error);
}

Animation *animation_from_text(const char *text, Scene **scene, GPtrArray *warnings,
                               GError **error) {
  g_autoptr(Animation) animation = animation_new();
  g_autoptr(GArray) times = settings_new();
  Reader reader = {animation, .times = times, .warnings = warnings};
  const gboolean is_read = read_all(&reader, text, error);
  g_autoptr(Scene) own = reader.own;
  if (!is_read)
    return NULL;
  *scene = scene_copy(own ? own : animation_keyframe(animation, 0)->scene);
  return g_steal_pointer(&animation);
}
