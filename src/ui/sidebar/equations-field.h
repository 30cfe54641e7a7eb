/* The text field for equations. It is as tall as its text, and can mark a part of it. */
#pragma once

#include "formula/mistake.h"

#include <gtk/gtk.h>

/* It lives as long as its view. */
typedef struct EquationsField EquationsField;

EquationsField *equations_field_new(void);
GtkWidget *equations_field_frame(const EquationsField *field);
GtkWidget *equations_field_view(const EquationsField *field);
GtkTextBuffer *equations_field_buffer(const EquationsField *field);

char *equations_field_text(const EquationsField *field);

/* As the user's own edit, which can be undone. */
void equations_field_type(EquationsField *field, const char *text);

/* `place` is NULL for no mark. */
void equations_field_mark(EquationsField *field, const Span *place);

/* Puts the cursor after the mark, if there is one. */
void equations_field_go_to_mark(EquationsField *field);
