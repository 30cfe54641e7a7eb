#include "ui/canvas/menu.h"

#include "editing/diagram-editor.h"
#include "editing/handles.h"
#include "ui/widgets/widgets.h"

struct CanvasMenu {
  Canvas *canvas;
  GtkWidget *popover;
  Point pixel; /* where it was opened */
};

static void add_handle(CanvasMenu *menu) {
  const Viewport viewport = canvas_viewport(menu->canvas);
  handle_add(&viewport, menu->pixel);
}

static void remove_handle(CanvasMenu *menu) {
  handle_remove_selected(canvas_viewport(menu->canvas).document);
}

static void set_start(CanvasMenu *menu) {
  const Viewport viewport = canvas_viewport(menu->canvas);
  handle_set_start(&viewport, menu->pixel);
}

static void leave_diagram(CanvasMenu *menu) {
  show_figure(canvas_viewport(menu->canvas).document);
}

void canvas_menu_open(CanvasMenu *menu, Point pixel) {
  const int handle = canvas_press(menu->canvas, pixel);
  const Scene *scene = document_scene(canvas_viewport(menu->canvas).document);
  const Editor *editor = editor_of(scene);
  g_autoptr(GMenu) items = g_menu_new();
  if (handle >= 0 && editor->remove)
    g_menu_append(items, _(editor->remove_label), "canvas.remove");
  else if (editor->add)
    g_menu_append(items, _(editor->add_label), "canvas.add");
  if (editor->set_start)
    g_menu_append(items, _("Start Here"), "canvas.start");
  if (editor->draw_diagram)
    g_menu_append(items, _("Show the Figure"), "canvas.figure");
  if (scene_has(scene, TRAIT_SPACE)) {
    g_menu_append(items, _("From the Front"), "win.from-front");
    g_menu_append(items, _("From the Side"), "win.from-side");
    g_menu_append(items, _("From the Top"), "win.from-top");
  }
  g_menu_append(items, editor->draw_diagram ? _("Fit the Diagram") : _("Fit the Figure"),
                "win.fit");
  g_menu_append(items, _("Copy the Picture"), "win.copy");
  g_menu_append(items, _("Full Screen"), "win.full-screen");
  menu->pixel = pixel;
  gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(menu->popover), G_MENU_MODEL(items));
  gtk_popover_set_pointing_to(GTK_POPOVER(menu->popover),
                              &(GdkRectangle){(int)pixel.x, (int)pixel.y, 1, 1});
  gtk_popover_popup(GTK_POPOVER(menu->popover));
}

gboolean canvas_menu_is_open(const CanvasMenu *menu) {
  return gtk_widget_get_visible(menu->popover);
}

CanvasMenu *canvas_menu_new(Canvas *canvas) {
  static const struct {
    const char *name;
    void (*run)(CanvasMenu *menu);
  } entries[] = {{"add", add_handle},
                 {"remove", remove_handle},
                 {"start", set_start},
                 {"figure", leave_diagram}};
  GtkWidget *area = canvas_widget(canvas);
  CanvasMenu *menu = widget_state_new(area, CanvasMenu);
  *menu = (CanvasMenu){canvas, g_object_new(GTK_TYPE_POPOVER_MENU, "has-arrow", FALSE, "halign",
                                            GTK_ALIGN_START, NULL)};
  g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
  for (size_t i = 0; i < G_N_ELEMENTS(entries); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(entries[i].name, NULL);
    g_signal_connect_swapped(action, "activate", G_CALLBACK(entries[i].run), menu);
    g_action_map_add_action(G_ACTION_MAP(actions), G_ACTION(action));
  }
  gtk_widget_insert_action_group(area, "canvas", G_ACTION_GROUP(actions));
  gtk_widget_set_parent(menu->popover, area);
  g_signal_connect_swapped(area, "destroy", G_CALLBACK(gtk_widget_unparent), menu->popover);
  return menu;
}
