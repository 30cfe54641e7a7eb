#include "ui/files/kept-palettes.h"

#include "ui/files/removal.h"
#include "ui/widgets/widgets.h"

typedef struct {
  const WindowContext *context;
  Removal removal;
} KeptPalettes;

static void announce(gpointer data, const WrittenScene *written) {
  g_autofree char *text = g_strdup_printf(_("“%s” is among your palettes"),
                                          value_text(&written->scene->values[SCENE_PALETTE]));
  context_toast(((const KeptPalettes *)data)->context, text);
}

static void keep(KeptPalettes *self) {
  g_autoptr(Scene) colors = scene_new(NULL);
  scene_copy_colors(colors, document_scene(self->context->document));
  keep_scene(self->context, colors, KEPT_PALETTES, announce, self);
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
  static const WindowAction actions[] = {{"keep-palette", G_CALLBACK(keep)},
                                         {"forget-palette", G_CALLBACK(forget), .parameter = "ay"},
                                         {"restore-palette", G_CALLBACK(restore)},
                                         {0}};
  KeptPalettes *self =
      widget_state_new_full(GTK_WIDGET(context->window), KeptPalettes, palettes_free);
  self->context = context;
  context_add_actions(context, actions, self);
}
