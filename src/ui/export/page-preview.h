/* A small picture of the page that will be exported, and its outline on the canvas. */
#pragma once

#include "ui/canvas/canvas.h"

typedef struct PagePreview PagePreview;

/* It lives as long as its widget. */
PagePreview *page_preview_new(Canvas *canvas);
GtkWidget *page_preview_widget(const PagePreview *preview);

/* Draws it in the background, and meanwhile keeps the last picture. */
void page_preview_show_scene(PagePreview *preview, const Scene *page);

/* A larger picture of that page. Tones depend on the size, so it is the truer one. */
void page_preview_refine(PagePreview *preview, cairo_surface_t *sample);

/* The canvas's own picture. */
void page_preview_show_canvas(PagePreview *preview);

/* Drops the picture and the outline. */
void page_preview_clear(PagePreview *preview);
