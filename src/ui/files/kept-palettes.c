#include "ui/files/kept-palettes.h"

#include "base/error.h"
#include "ui/files/removal.h"
#include "ui/widgets/widgets.h"

typedef struct {
  const WindowContext *context;
  Removal removal;
} KeptPalettes;

static void announce(gpointer data, const WrittenScene *written) {
  g_autofree char *text = written->scene
                              ? g_strdup_printf(_("“%s” is among your palettes"),
                                                value_text(&written->scene->values[SCENE_PALETTE]))
                              : g_strdup(_("It is among your palettes again"));
  context_toast(((const KeptPalettes *)data)->context, text);
}

static gboolean is_name_taken(const GArray *kept, const Scene *colors) {
  gboolean is_taken = FALSE;
  for (guint i = 0; i < kept->len; i++)
    is_taken |= g_array_index(kept, Kept, i).scene &&
                value_equal(&g_array_index(kept, Kept, i).scene->values[SCENE_PALETTE],
                            &colors->values[SCENE_PALETTE]);
  return is_taken && !kept_find(kept, colors, NULL);
}

/* An older palette of that name stays, and this one gets a number. */
static void keep(KeptPalettes *self, GVariant *wanted) {
  const char *name = g_variant_get_string(wanted, NULL);
  g_autoptr(GArray) kept = kept_load(KEPT_PALETTES);
  g_autoptr(Scene) scene = scene_copy(document_scene(self->context->document)),
                   colors = scene_new(NULL);
  scene_copy_colors(colors, scene);
  value_set_text(scene_edit(colors, SCENE_PALETTE), name);
  for (int number = 2; is_name_taken(kept, colors); number++) {
    g_autofree char *start = error_excerpt(name),
                    *numbered = g_strdup_printf("%s %d", start, number);
    value_set_text(scene_edit(colors, SCENE_PALETTE), numbered);
  }
  scene_copy_colors(scene, colors);
  document_commit(self->context->document, scene, NULL);
  keep_scene(self->context, colors, NULL, KEPT_PALETTES, announce, self);
}

static void forget(KeptPalettes *self, GVariant *path) {
  removal_make(&self->removal, self->context, g_variant_get_bytestring(path),
               _("Removed from your palettes"), "win.restore-palette");
}

static void restore(KeptPalettes *self) {
  removal_undo(&self->removal, self->context, announce, self);
}

static void palettes_free(gpointer data) {
  removal_clear(&((KeptPalettes *)data)->removal);
  g_free(data);
}

void kept_palettes_add(const WindowContext *context) {
  static const WindowAction actions[] = {{"keep-palette", G_CALLBACK(keep), .parameter = "s"},
                                         {"forget-palette", G_CALLBACK(forget), .parameter = "ay"},
                                         {"restore-palette", G_CALLBACK(restore)},
                                         {0}};
  KeptPalettes *self =
      widget_state_new_full(GTK_WIDGET(context->window), KeptPalettes, palettes_free);
  self->context = context;
  context_add_actions(context, actions, self);
}
