#include "ui/pages.h"

#include "ui/widgets/widgets.h"

struct Pages {
  const WindowContext *context;
  GtkStack *outer, *inner;
  GtkWidget *canvas;
  Gallery *gallery;
  WindowPage page;
};

void pages_show(Pages *pages, WindowPage page) {
  pages->page = page;
  /* It would be about the picture. */
  if (page == PAGE_GALLERY)
    notice_hide_passing(pages->context->toast);
  gtk_stack_set_visible_child_name(pages->outer, page == PAGE_GALLERY ? "gallery" : "work");
  gtk_stack_set_visible_child_name(pages->inner, page == PAGE_VARIATIONS ? "variations" : "canvas");
  context_set_state(pages->context, "gallery", page == PAGE_GALLERY);
  context_set_state(pages->context, "variations", page == PAGE_VARIATIONS);
  if (page == PAGE_CANVAS)
    gtk_widget_grab_focus(pages->canvas);
}

static void show_canvas(Pages *pages) {
  pages_show(pages, PAGE_CANVAS);
}

WindowPage pages_present(const Pages *pages) {
  return pages->page;
}

void pages_leave_gallery(Pages *pages) {
  if (pages->page == PAGE_GALLERY)
    show_canvas(pages);
}

static void toggle_gallery(Pages *pages, GVariant *state) {
  if (g_variant_get_boolean(state))
    gallery_show_collection(pages->gallery);
  pages_show(pages, g_variant_get_boolean(state) ? PAGE_GALLERY : PAGE_CANVAS);
}

static void search_gallery(Pages *pages) {
  if (pages->page != PAGE_GALLERY) {
    gallery_show_collection(pages->gallery);
    pages_show(pages, PAGE_GALLERY);
  }
  gallery_begin_search(pages->gallery);
}

static void toggle_variations(Pages *pages, GVariant *state) {
  pages_show(pages, g_variant_get_boolean(state) ? PAGE_VARIATIONS : PAGE_CANVAS);
}

Pages *pages_new(const WindowContext *context, GtkStack *outer, GtkStack *inner, GtkWidget *canvas,
                 Gallery *gallery) {
  static const WindowAction actions[] = {
      {"gallery", G_CALLBACK(toggle_gallery), "<Control>g", .is_toggle = TRUE},
      {"variations", G_CALLBACK(toggle_variations), "<Control>t", .is_toggle = TRUE},
      {"search", G_CALLBACK(search_gallery), "<Control>f"},
      {"show-picture", G_CALLBACK(show_canvas)},
      {0},
  };
  Pages *pages = widget_state_new(GTK_WIDGET(outer), Pages);
  *pages = (Pages){context, outer, inner, canvas, gallery, PAGE_CANVAS};
  context_add_actions(context, actions, pages);
  context_listen(context, "opening", G_CALLBACK(show_canvas), pages);
  return pages;
}
