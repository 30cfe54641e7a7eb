/* The export's controls for the file: its format, what it holds, and how outlines are drawn. */
#pragma once

#include "jobs/targets.h"

#include <gtk/gtk.h>

typedef struct FormatForm FormatForm;

/* Among the codes by which formats are remembered. */
enum { FORMAT_CODE_DEEP_PNG = 4 };

/* It adds itself to `box`, and lives as long as that does. It calls `changed(data)` when the user
 * has made a change. */
FormatForm *format_form_add(GtkWidget *box, void (*changed)(gpointer data), gpointer data);

/* For another scene. `code` is from format_form_code(), and may be of any release. */
void format_form_reset(FormatForm *form, guint code, const Scene *scene);
guint format_form_code(const FormatForm *form);

/* Offers first what suits the scene, until the user has chosen. */
void format_form_follow(FormatForm *form, const Scene *scene);

ExportKind format_form_kind(const FormatForm *form);
FileOptions format_form_options(const FormatForm *form, double dpi);
