#include "ui/color/palette-chooser.h"

#include "jobs/kept.h"
#include "scene/palette.h"
#include "ui/color/swatches.h"
#include "ui/widgets/name-popover.h"
#include "ui/widgets/widgets.h"

enum { COLUMNS = 3, SWATCH_WIDTH = 88, SWATCH_HEIGHT = 20 };

typedef struct {
  Document *document;
  GtkWidget *button, *preview, *name, *own;
} PaletteChooser;

static const char *palette_label(const Scene *scene) {
  const char *name = value_text(&scene->values[SCENE_PALETTE]);
  const Palette *built_in = palette_find(name);
  return built_in ? _(built_in->label) : strcmp(name, PALETTE_CUSTOM) == 0 ? _("Custom") : name;
}

static void draw_present(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                         gpointer document) {
  swatch_draw_palette(cr, document_scene(document), width, height);
}

static void draw_choice(GtkDrawingArea *area G_GNUC_UNUSED, cairo_t *cr, int width, int height,
                        gpointer scene) {
  swatch_draw_palette(cr, scene, width, height);
}

static void choose(PaletteChooser *self, GtkWidget *button) {
  const Scene *colors = widget_state(button, Scene);
  if (scene_has_built_in_palette(colors)) {
    document_set(self->document, "palette", value_text(&colors->values[SCENE_PALETTE]), NULL);
  } else {
    g_autoptr(Scene) scene = scene_copy(document_scene(self->document));
    scene_copy_colors(scene, colors);
    document_commit(self->document, scene, NULL);
  }
  gtk_menu_button_popdown(GTK_MENU_BUTTON(self->button));
}

/* Takes `colors`. */
static GtkWidget *choice_new(PaletteChooser *self, Scene *colors) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
  gtk_box_append(GTK_BOX(box), decoration_new(SWATCH_WIDTH, SWATCH_HEIGHT, draw_choice, colors));
  gtk_box_append(GTK_BOX(box),
                 g_object_new(GTK_TYPE_LABEL, "label", palette_label(colors), "ellipsize",
                              PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", box, "has-frame", FALSE, NULL);
  widget_own(button, "Scene", colors, (GDestroyNotify)scene_free);
  widget_identify(button, value_text(&colors->values[SCENE_PALETTE]), palette_label(colors));
  gtk_widget_add_css_class(button, "choice");
  g_signal_connect_swapped(button, "clicked", G_CALLBACK(choose), self);
  return button;
}

static GtkWidget *own_choice_new(PaletteChooser *self, const Kept *kept) {
  GtkWidget *choice = choice_new(self, scene_copy(kept->scene));
  GtkWidget *overlay = g_object_new(GTK_TYPE_OVERLAY, "child", choice, NULL);
  g_autofree char *label =
      g_strdup_printf(_("Remove the Palette “%s”"), palette_label(kept->scene));
  GtkWidget *remove = icon_button_new("window-close-symbolic", "forget-palette", label);
  g_object_set(remove, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "has-frame", TRUE,
               "action-target", g_variant_new_bytestring(kept->path), "action-name",
               "win.forget-palette", NULL);
  gtk_widget_add_css_class(remove, "badge");
  gtk_widget_set_tooltip_text(choice, palette_label(kept->scene));
  g_signal_connect_swapped(remove, "clicked", G_CALLBACK(gtk_menu_button_popdown), self->button);
  gtk_overlay_add_overlay(GTK_OVERLAY(overlay), remove);
  return overlay;
}

static GtkGrid *add_grid(GtkWidget *box) {
  GtkWidget *grid =
      g_object_new(GTK_TYPE_GRID, "column-homogeneous", TRUE, "halign", GTK_ALIGN_START, NULL);
  gtk_box_append(GTK_BOX(box), grid);
  return GTK_GRID(grid);
}

/* They are few and small, and are read before the list opens so that it holds still. */
static void show_own(GtkMenuButton *button G_GNUC_UNUSED, gpointer data) {
  g_autoptr(GArray) kept = kept_load(KEPT_PALETTES);
  PaletteChooser *self = data;
  widget_remove_children(self->own);
  if (kept->len == 0)
    return;
  gtk_box_append(GTK_BOX(self->own), heading_new(_("Your Palettes"), "group"));
  GtkGrid *grid = add_grid(self->own);
  for (int i = 0, n = 0; i < (int)kept->len; i++) {
    const Kept *own = &g_array_index(kept, Kept, i);
    if (own->scene) {
      gtk_grid_attach(grid, own_choice_new(self, own), n % COLUMNS, n / COLUMNS, 1, 1);
      n++;
      continue;
    }
    g_autofree char *name = g_filename_display_basename(own->path);
    g_autofree char *note = g_strdup_printf(_("“%s” cannot be read: %s"), name, own->problem);
    gtk_box_append(GTK_BOX(self->own), caption_new(note));
  }
  gtk_box_append(GTK_BOX(self->own), heading_new(_("Built-In Palettes"), "group"));
}

static GtkWidget *popover_new(PaletteChooser *self) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  self->own = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  gtk_box_append(GTK_BOX(box), self->own);
  GtkGrid *grid = add_grid(box);
  for (int i = 0; palettes[i].name; i++) {
    Scene *colors = scene_new(NULL);
    scene_set(colors, "palette", palettes[i].name, NULL);
    gtk_grid_attach(grid, choice_new(self, colors), i % COLUMNS, i / COLUMNS, 1, 1);
  }
  GtkWidget *open =
      g_object_new(GTK_TYPE_BUTTON, "label", _("From a Photograph or File…"), "name",
                   "open-palette", "action-name", "win.open-palette", "margin-top", 6,
                   "tooltip-text", _("You can also drop a photograph on the window"), NULL);
  g_signal_connect_swapped(open, "clicked", G_CALLBACK(gtk_menu_button_popdown), self->button);
  gtk_box_append(GTK_BOX(box), open);
  return sidebar_popover_new(box);
}

static void follow_document(PaletteChooser *self) {
  gtk_label_set_label(GTK_LABEL(self->name), palette_label(document_scene(self->document)));
  gtk_widget_queue_draw(self->preview);
}

GtkWidget *palette_chooser_new(Document *document) {
  GtkWidget *content = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 8);
  GtkWidget *button = wide_menu_button_new(content, "palette", _("Palette"));
  PaletteChooser *self = widget_state_new(button, PaletteChooser);
  *self = (PaletteChooser){.document = document,
                           .button = button,
                           .preview = decoration_new(64, 16, draw_present, document),
                           .name = g_object_new(GTK_TYPE_LABEL, "name", "palette-name", "ellipsize",
                                                PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                                                "hexpand", TRUE, "xalign", 0.0, NULL)};
  gtk_widget_set_valign(self->preview, GTK_ALIGN_CENTER);
  gtk_box_append(GTK_BOX(content), self->preview);
  gtk_box_append(GTK_BOX(content), self->name);
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover_new(self));
  gtk_menu_button_set_create_popup_func(GTK_MENU_BUTTON(button), show_own, self, NULL);
  document_watch(document, G_OBJECT(button), G_CALLBACK(follow_document), self);
  return button;
}

static char *suggest_name(gpointer button) {
  const Scene *scene = document_scene(widget_state(button, Document));
  const char *name = value_text(&scene->values[SCENE_PALETTE]);
  const gboolean is_unnamed =
      scene_has_built_in_palette(scene) || strcmp(name, PALETTE_CUSTOM) == 0;
  return g_strdup(is_unnamed ? _("My colors") : name);
}

static gboolean keep_as(gpointer button, const char *name) {
  Document *document = widget_state(button, Document);
  g_autofree char *own_name = palette_own_name(*name ? name : _("My colors"), _("yours"));
  g_auto(Value) value = {0};
  return document_parse(document, &scene_common_params[SCENE_PALETTE], own_name, &value) &&
         gtk_widget_activate_action(button, "win.keep-palette", "s", own_name);
}

GtkWidget *keep_palette_button_new(Document *document) {
  GtkWidget *button =
      g_object_new(GTK_TYPE_MENU_BUTTON, "child", gtk_label_new(_("Keep…")), "hexpand", TRUE,
                   "tooltip-text", _("Keep these colors among your palettes"), NULL);
  widget_identify(button, "keep-palette", _("Keep This Palette"));
  widget_own(button, "Document", document, NULL);
  GtkWidget *popover = name_popover_new(
      &(NameQuestion){_("Name of the palette"), _("Keep"), suggest_name, keep_as, button});
  g_object_set(popover, "halign", GTK_ALIGN_END, "has-arrow", FALSE, NULL);
  gtk_menu_button_set_popover(GTK_MENU_BUTTON(button), popover);
  return button;
}
