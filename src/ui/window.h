/* The main window. window.c wires its parts together; the other window-*.c files share this
 * struct. */
#pragma once

#include "jobs/live.h"
#include "ui/canvas.h"
#include "ui/gallery.h"
#include "ui/notice.h"
#include "ui/sidebar.h"

#define MAIN_WINDOW_TYPE (main_window_get_type())
G_DECLARE_FINAL_TYPE(MainWindow, main_window, STIPPLE, MAIN_WINDOW, GtkApplicationWindow)

typedef struct ExportTask ExportTask;

struct _MainWindow {
  GtkApplicationWindow parent;

  GtkWidget *pages, *stage, *sidebar_box, *gallery_box, *variations_box, *area, *overlay;
  GtkWidget *play, *favorite, *progress, *progress_label, *figure_label;
  GtkWidget *empty, *empty_label, *empty_fit;
  GtkWidget *export_bar, *export_label, *export_progress;
  GMenu *recent_menu;

  Document *document;
  Live *live; /* NULL once the window is closing */
  Canvas *canvas;
  Sidebar *sidebar;
  Gallery *gallery;
  Notice *toast, *offer;
  GCancellable *closing;
  GCancellable *surprise; /* the search under way, or NULL */
  double grow_seconds;    /* for the next scene that goes to the run */
  guint inhibition;
  gboolean is_kept_awake;

  GHashTable *scene_paths; /* where Save writes, by document_origin() */
  Scene *forgotten_favorite;
  Checkpoint *offered; /* a run that an earlier window left, or NULL */
  char *offered_path;
  guint remembering; /* the timer that stores the last scene */
  ExportTask *export;
};

/* `scene` is NULL for the last one. */
MainWindow *main_window_new(GtkApplication *application, const Scene *scene);

/* Ends all its work. The window can go at once; the program stays until a long run is on disk. */
void window_shut_down(MainWindow *window);

/* Shows a whole new scene, letting it grow for a moment. */
void window_open_scene(MainWindow *window, const Scene *scene);
void window_toast(MainWindow *window, const char *text);
void window_report(MainWindow *window, const char *problem);
void window_notify_if_unwatched(MainWindow *window, const char *text);

/* The document's scene at the size of the canvas, or NULL before that has one. */
Scene *window_canvas_scene(MainWindow *window);

/* window-actions.c */
typedef enum { PAGE_CANVAS, PAGE_VARIATIONS, PAGE_GALLERY } Page;

void window_add_actions(MainWindow *window);
void window_update_actions(MainWindow *window);
void window_show_page(MainWindow *window, Page page);

/* window-files.c */
void window_init_files(MainWindow *window);
void window_open_path(MainWindow *window, const char *path);
void window_announce_saved(MainWindow *window, const char *path);
void window_choose_file(MainWindow *window);
void window_choose_palette(MainWindow *window);
void window_save(MainWindow *window);
void window_save_as(MainWindow *window);
void window_copy(MainWindow *window);
void window_paste(MainWindow *window);
void window_add_favorite(MainWindow *window);
void window_forget_favorite(MainWindow *window, const char *path);
void window_restore_favorite(MainWindow *window);

/* window-memory.c */
Scene *window_load_last_scene(void);
char *window_shelf_root(void);
void window_remember_scene_soon(MainWindow *window);
void window_offer_abandoned_run(MainWindow *window, const Scene *except);
void window_resume_offered(MainWindow *window);
void window_discard_offered(MainWindow *window);
void window_close_memory(MainWindow *window);

/* Takes `checkpoint`, whose scene is open. `spent` is as for live_resume(). */
void window_resume(MainWindow *window, Checkpoint *checkpoint, const char *spent);

/* window-export.c */
void window_export(MainWindow *window);
void window_cancel_export(MainWindow *window);
gboolean window_is_exporting(const MainWindow *window);
void window_close_export(MainWindow *window);
