#include "ui/files/clipboard.h"

#include "formats/scene-text.h"
#include "ui/widgets/widgets.h"

#define SCENE_MIME_TYPE "application/x-stipple"

typedef struct {
  const WindowContext *context;
  Player *player;
  Opener *opener;
} Clipboard;

/* Other programs get the picture, and Stipple the scene. Plain text is left out, because some
 * would paste it in place of the picture. */
static void copy(Clipboard *self) {
  g_autofree char *text = scene_to_text(document_scene(self->context->document));
  g_autoptr(GBytes) scene = g_bytes_new(text, strlen(text));
  g_autoptr(GdkTexture) texture = texture_of_surface(player_frame(self->player)->surface);
  GdkContentProvider *forms[] = {gdk_content_provider_new_typed(GDK_TYPE_TEXTURE, texture),
                                 gdk_content_provider_new_for_bytes(SCENE_MIME_TYPE, scene)};
  g_autoptr(GdkContentProvider) content =
      gdk_content_provider_new_union(forms, G_N_ELEMENTS(forms));
  gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self->context->window)), content);
  context_toast(self->context, _("The picture is on the clipboard"));
}

static void finish_pasting(GObject *buffer, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWidget) window = data;
  const Clipboard *self = widget_state(window, Clipboard);
  if (g_output_stream_splice_finish(G_OUTPUT_STREAM(buffer), result, NULL) < 0 ||
      context_is_closing(self->context))
    return;
  g_autoptr(GBytes) bytes = g_memory_output_stream_steal_as_bytes(G_MEMORY_OUTPUT_STREAM(buffer));
  opener_open_bytes(self->opener, bytes, _("Clipboard"));
}

static void read_clipboard(GObject *clipboard, GAsyncResult *result, gpointer data) {
  g_autoptr(GtkWidget) window = data;
  const Clipboard *self = widget_state(window, Clipboard);
  g_autoptr(GInputStream) stream =
      gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, NULL);
  g_autoptr(GOutputStream) buffer = g_memory_output_stream_new_resizable();
  if (stream)
    g_output_stream_splice_async(
        buffer, stream, G_OUTPUT_STREAM_SPLICE_CLOSE_SOURCE | G_OUTPUT_STREAM_SPLICE_CLOSE_TARGET,
        G_PRIORITY_DEFAULT, self->context->closing, finish_pasting, g_object_ref(window));
  else
    context_toast(self->context, _("The clipboard holds no text, scene or file"));
}

static void paste(Clipboard *self) {
  /* Text comes before a picture, since a spreadsheet offers its cells as both. */
  static const char *types[] = {SCENE_MIME_TYPE,
                                "text/uri-list",
                                "text/plain;charset=utf-8",
                                "text/plain",
                                "image/png",
                                "image/jpeg",
                                NULL};
  gdk_clipboard_read_async(gtk_widget_get_clipboard(GTK_WIDGET(self->context->window)), types,
                           G_PRIORITY_DEFAULT, self->context->closing, read_clipboard,
                           g_object_ref(self->context->window));
}

static void open_text(Clipboard *self, const char *text, const char *label) {
  g_autoptr(GBytes) bytes = g_bytes_new(text, text ? strlen(text) : 0);
  opener_open_bytes(self->opener, bytes, label);
}

static void paste_text(Clipboard *self, GVariant *text) {
  open_text(self, g_variant_get_string(text, NULL), _("Clipboard"));
}

static gboolean drop(Clipboard *self, const GValue *value) {
  if (G_VALUE_HOLDS_STRING(value)) {
    open_text(self, g_value_get_string(value), _("Dropped text"));
    return TRUE;
  }
  const GSList *files = g_value_get_boxed(value);
  const char *path = files ? g_file_peek_path(files->data) : NULL;
  /* A link that is dragged from a browser comes as a file, and may end in colors. */
  g_autofree char *link = files && !path ? g_file_get_uri(files->data) : NULL;
  if (path)
    opener_open_path(self->opener, path);
  else if (link && g_str_has_prefix(link, "http"))
    open_text(self, link, _("Dropped text"));
  else
    context_refuse(self->context, _("Only files on this computer can be opened"));
  return files != NULL;
}

static void update_actions(Clipboard *self) {
  const Frame *frame = player_frame(self->player);
  context_enable(self->context, "copy", frame && frame->picture);
}

void clipboard_add(const WindowContext *context, Player *player, Opener *opener,
                   GtkWidget *target) {
  static const WindowAction actions[] = {
      {"copy", G_CALLBACK(copy), "<Control>c", .yields_to_text = TRUE},
      {"paste", G_CALLBACK(paste), "<Control>v", .yields_to_text = TRUE},
      {"paste-text", G_CALLBACK(paste_text), .parameter = "s"},
      {0},
  };
  Clipboard *self = widget_state_new(GTK_WIDGET(context->window), Clipboard);
  *self = (Clipboard){context, player, opener};
  context_add_actions(context, actions, self);
  update_actions(self);
  player_watch(player, G_OBJECT(context->window), G_CALLBACK(update_actions), self);
  GtkDropTarget *drops = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
  gtk_drop_target_set_gtypes(drops, (GType[]){GDK_TYPE_FILE_LIST, G_TYPE_STRING}, 2);
  widget_listen(target, drops, "drop", G_CALLBACK(drop), self);
}
