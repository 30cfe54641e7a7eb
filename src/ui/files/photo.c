#include "ui/files/photo.h"

#include "base/error.h"
#include "formats/source.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

enum { MOST_MEGAPIXELS = 120, SAMPLED_SIDE = 200, LOADED_SIDE = 800 };

/* The JPEG loader can skip detail. Any other has all the pixels in memory first, and scaling them
 * would only mix their colors. */
static void choose_size(GdkPixbufLoader *loader, int width, int height, gboolean *is_too_large) {
  g_autofree char *format = gdk_pixbuf_format_get_name(gdk_pixbuf_loader_get_format(loader));
  const int shrink = MAX(MIN(width, height) / LOADED_SIDE, 1);
  if (strcmp(format, "jpeg") == 0) {
    gdk_pixbuf_loader_set_size(loader, width / shrink, height / shrink);
  } else if ((double)width * height > MOST_MEGAPIXELS * 1e6) {
    *is_too_large = TRUE;
    gdk_pixbuf_loader_set_size(loader, 0, 0);
  }
}

static Gradient sample(const GdkPixbuf *pixbuf) {
  const int width = gdk_pixbuf_get_width(pixbuf), height = gdk_pixbuf_get_height(pixbuf),
            channels = gdk_pixbuf_get_n_channels(pixbuf);
  const int columns = MIN(width, SAMPLED_SIDE), rows = MIN(height, SAMPLED_SIDE);
  g_autofree guint32 *pixels = g_new(guint32, (gsize)columns * rows);
  for (int i = 0; i < columns * rows; i++) {
    const guint8 *at = gdk_pixbuf_read_pixels(pixbuf) +
                       (gsize)(i / columns) * height / rows * gdk_pixbuf_get_rowstride(pixbuf) +
                       (gsize)(i % columns) * width / columns * channels;
    pixels[i] = (guint32)at[0] << 24 | at[1] << 16 | at[2] << 8 | (channels > 3 ? at[3] : 0xff);
  }
  return photo_gradient(pixels, columns * rows);
}

static gboolean is_photo(GBytes *bytes) {
  gsize size = 0;
  const guchar *data = g_bytes_get_data(bytes, &size);
  g_autofree char *type = size > 0 ? g_content_type_guess(NULL, data, size, NULL) : NULL;
  return type && g_str_has_prefix(type, "image/") && !source_is_meant_as_scene(bytes);
}

gboolean photo_read_gradient(GBytes *bytes, const char *label, Gradient *gradient, GError **error) {
  if (!is_photo(bytes))
    return FALSE;
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
  g_autoptr(GError) problem = NULL;
  gboolean is_too_large = FALSE;
  g_signal_connect(loader, "size-prepared", G_CALLBACK(choose_size), &is_too_large);
  if (gdk_pixbuf_loader_write_bytes(loader, bytes, &problem))
    gdk_pixbuf_loader_close(loader, &problem);
  if (is_too_large)
    return fail_input(error,
                      _("%s: colors are taken only from pictures of up to %d million pixels"),
                      label, MOST_MEGAPIXELS);
  if (g_error_matches(problem, GDK_PIXBUF_ERROR, GDK_PIXBUF_ERROR_CORRUPT_IMAGE))
    return fail_input(error, _("%s: the picture is damaged or cut short"), label);
  if (problem)
    return fail_input(error, "%s: %s", label, problem->message);
  const GdkPixbuf *pixbuf = gdk_pixbuf_loader_get_pixbuf(loader);
  *gradient = pixbuf ? sample(pixbuf) : (Gradient){0};
  return gradient->n > 0 || fail_input(error, _("%s: it has no colors"), label);
}
