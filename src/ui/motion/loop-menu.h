/* The Animate button, with the ready loops and the way to the keyframes. */
#pragma once

#include "ui/widgets/context.h"

/* A choice activates win.animate, with the name of its Motion. */
GtkWidget *loop_menu_new(Document *document);
