/* The popover that asks how an animation is to be exported. */
#pragma once

#include "ui/export/exporter.h"
#include "ui/motion/screening.h"

GtkWidget *video_form_new(const WindowContext *context, Screening *screening, Exporter *exporter,
                          Player *player);
