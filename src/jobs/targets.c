#include "jobs/targets.h"

#include "base/error.h"
#include "formats/animation-text.h"
#include "formats/pdf-file.h"
#include "formats/png-file.h"
#include "formats/svg-file.h"
#include "render/drawings/drawings.h"

typedef struct {
  ExportKind kind;
  Output *output;
} Target;

const char *export_ending(ExportKind kind) {
  static const char *const endings[] = {"png", "svg", "pdf", "npy", "stipple"};
  return endings[kind];
}

static gboolean find_kind(const char *path, ExportKind *kind, GError **error) {
  const char *dot = strrchr(path, '.');
  for (*kind = EXPORT_PNG; dot && *kind <= EXPORT_SCENE; (*kind)++)
    if (g_ascii_strcasecmp(dot + 1, export_ending(*kind)) == 0)
      return TRUE;
  g_autofree char *name = g_filename_display_name(path);
  return fail_input(
      error, _("the format of “%s” is unknown: end it in .png, .svg, .pdf, .npy or .stipple"),
      name);
}

gboolean export_check(const Scene *scene, ExportKind kind, const FileOptions *options, gsize memory,
                      GError **error) {
  if (export_is_drawn(kind, options))
    return drawing_check(scene, error);
  if (kind == EXPORT_PDF)
    return pdf_file_check_bitmap(scene, memory, error);
  return kind != EXPORT_SVG || svg_file_check(scene, options->content, error);
}

static Target *target_at(const Targets *targets, guint i) {
  return &g_array_index(targets->files, Target, i);
}

static void target_clear(gpointer data) {
  g_clear_pointer(&((Target *)data)->output, output_free);
}

gboolean targets_open(Targets *targets, const char *const *paths, const Scene *scene, gsize memory,
                      GError **error) {
  targets->memory = memory;
  targets->files = g_array_new(FALSE, TRUE, sizeof(Target));
  g_array_set_clear_func(targets->files, target_clear);
  for (const char *const *path = paths; path && *path; path++) {
    Target target = {0};
    if (!find_kind(*path, &target.kind, error) ||
        !export_check(scene, target.kind, targets->options, memory, error))
      return FALSE;
    g_array_append_val(targets->files, target);
    g_autofree char *warning =
        target.kind == EXPORT_PDF ? pdf_file_page_warning(scene, targets->options->dpi) : NULL;
    if (warning)
      g_message(_("warning: %s"), warning);
    targets->has_pdf |= target.kind == EXPORT_PDF;
    targets->has_npy |= target.kind == EXPORT_NPY;
    targets->has_vectors |= target.kind == EXPORT_SVG || target.kind == EXPORT_PDF;
    targets->needs_picture |=
        target.kind < EXPORT_NPY && !export_is_drawn(target.kind, targets->options);
  }
  targets->needs_counts = targets->needs_picture || targets->has_npy;
  for (guint i = 0; paths && paths[i]; i++) {
    target_at(targets, i)->output = output_open(paths[i], targets->progress, error);
    if (!target_at(targets, i)->output)
      return FALSE;
  }
  return TRUE;
}

void targets_clear(Targets *targets) {
  g_clear_pointer(&targets->files, g_array_unref);
}

gboolean targets_each_npy(const Targets *targets, gboolean (*action)(Output *, Run *, GError **),
                          Run *run, GError **error) {
  for (guint i = 0; i < targets->files->len; i++)
    if (target_at(targets, i)->kind == EXPORT_NPY &&
        !action(target_at(targets, i)->output, run, error))
      return FALSE;
  return TRUE;
}

gboolean targets_draw(const Targets *targets, const Scene *scene, const View *view,
                      GError **error) {
  const FileOptions *options = targets->options;
  g_autoptr(Drawing) drawing = NULL;
  for (guint i = 0; i < targets->files->len; i++) {
    const Target *target = target_at(targets, i);
    if (!export_is_drawn(target->kind, options))
      continue;
    if (!drawing) {
      drawing =
          drawing_of(&(DrawingRequest){scene, view, &options->drawing, targets->progress,
                                       targets->memory, targets->has_pdf ? PDF_KNOT_BYTES : 0},
                     error);
      if (drawing && drawing->n_paths == 0)
        g_message(_("warning: %s"), _("the view is empty; --set span=auto frames the figure"));
    }
    if (!drawing ||
        !(target->kind == EXPORT_SVG ? svg_file_write_drawing : pdf_file_write_drawing)(
            target->output, scene, drawing, options->drawing.pen == 0, options->dpi, error))
      return FALSE;
  }
  return TRUE;
}

static gboolean write_target(const Targets *targets, const Target *target, const Scene *scene,
                             const Picture *picture, gsize memory, GError **error) {
  const FileOptions *options = targets->options;
  if (target->kind == EXPORT_SCENE) {
    g_autofree char *text = animation_to_text(scene, options->animation);
    output_print(target->output, text);
  }
  if (target->kind >= EXPORT_NPY || export_is_drawn(target->kind, options))
    return TRUE;
  if (target->kind == EXPORT_PNG)
    return png_file_write(target->output, picture, options->dpi, options->is_deep,
                          targets->progress, error);
  if (target->kind == EXPORT_PDF)
    return pdf_file_write(target->output, picture, options->dpi, error);
  return svg_file_write(target->output, picture,
                        &(VectorOptions){options->content, options->dpi, memory}, targets->progress,
                        error);
}

gboolean targets_finish(const Targets *targets, const Scene *scene, const Picture *picture,
                        gsize memory, GError **error) {
  g_autoptr(GError) too_large = NULL;
  for (guint i = 0; i < targets->files->len; i++) {
    Target *target = target_at(targets, i);
    g_autoptr(GError) problem = NULL;
    if (progress_update(targets->progress, STAGE_WRITING, 0, &problem) &&
        write_target(targets, target, scene, picture, memory, &problem) &&
        output_finish(target->output, &problem))
      continue;
    if (!g_error_matches(problem, STIPPLE_ERROR, STIPPLE_ERROR_SVG_LARGE)) {
      g_propagate_error(error, g_steal_pointer(&problem));
      return FALSE;
    }
    target_clear(target);
    g_clear_error(&too_large);
    too_large = g_steal_pointer(&problem);
  }
  if (!progress_update(targets->progress, STAGE_WRITING, 1, error))
    return FALSE;
  for (guint i = 0; i < targets->files->len; i++)
    if (target_at(targets, i)->output && !output_commit(target_at(targets, i)->output, error))
      return FALSE;
  if (!too_large)
    return TRUE;
  g_propagate_error(error, g_steal_pointer(&too_large));
  return FALSE;
}
