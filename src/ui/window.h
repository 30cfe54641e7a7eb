/* The main window. It makes its parts and wires them together; they do the work, and none of them
 * knows it. */
#pragma once

#include "ui/canvas/canvas.h"
#include "ui/files/opener.h"
#include "ui/files/resume-offer.h"
#include "ui/motion/timeline.h"
#include "ui/player/long-run-guard.h"
#include "ui/steering/diagram-panel.h"

#define MAIN_WINDOW_TYPE (main_window_get_type())
G_DECLARE_FINAL_TYPE(MainWindow, main_window, STIPPLE, MAIN_WINDOW, GtkApplicationWindow)

/* The parts that the application and the tests look at. */
typedef struct {
  WindowContext context;
  Player *player;
  LongRunGuard *guard;
  Canvas *canvas;
  DiagramPanel *panel;
  Timeline *timeline;
  Opener *opener;
  ResumeOffer *offer;
  GMenu *recent_menu;
} WindowParts;

/* `scene` is NULL for the last one. `animation` goes with it, and may be NULL. */
MainWindow *main_window_new(GtkApplication *application, const Scene *scene,
                            const Animation *animation);

const WindowParts *main_window_parts(MainWindow *window);

/* Ends all its work. The window can go at once; the program stays until a long run is on disk. */
void main_window_shut_down(MainWindow *window);
