/* A window's scene and its animation, with their history. Every control reads it here and changes
 * it here.
 *
 * Signals: "changed", for those or the selection; "refused", with a message, for bad input;
 * "drafted", with equations that are for the user to correct; "draft-kept", when those change;
 * "opening", with the Scene, before document_open() puts it in place. */
#pragma once

#include "base/signals.h"
#include "motion/animation.h"
#include "scene/settings.h"

#include <glib-object.h>

#define DOCUMENT_TYPE (document_get_type())
G_DECLARE_FINAL_TYPE(Document, document, STIPPLE, DOCUMENT, GObject)

Document *document_new(const Scene *scene);
Document *document_new_animated(const Scene *scene, const Animation *animation);
const Scene *document_scene(Document *document);

/* NULL if there is none, and never empty. It does not change, and so can be shared. */
const Animation *document_animation(Document *document);
void document_commit_animation(Document *document, const Animation *animation,
                               gconstpointer gesture);

/* Commits a scene that is only a moment of the animation, and so nothing new to save. */
void document_go_to_moment(Document *document, const Scene *scene, gconstpointer gesture);
gboolean document_is_at_moment(Document *document);

/* While this is set, the animation stays when a scene without one is opened. */
void document_keep_animation(Document *document, gboolean keeps);

/* Changes in a row with the same `gesture`, unless that is NULL, are one step of undo. */
void document_commit(Document *document, const Scene *scene, gconstpointer gesture);
gboolean document_set(Document *document, const char *key, const char *text, gconstpointer gesture);

/* param_parse(), with a failure reported as "refused". */
gboolean document_parse(Document *document, const Param *param, const char *text, Value *value);
void document_refuse(Document *document, const char *message);

void document_offer_draft(Document *document, const char *equations);

/* Equations with a mistake, which stand in their field in place of the scene's; or NULL. */
const char *document_draft(Document *document);
void document_keep_draft(Document *document, const char *equations);

/* A gesture lasts while a button is held, however long; otherwise a pause ends it. */
void document_set_button_held(Document *document, gboolean held);

/* Returns to the settings that the system last had. */
void document_switch_system(Document *document, const System *system);

gboolean document_can_undo(Document *document);
gboolean document_can_redo(Document *document);
void document_undo(Document *document);
void document_redo(Document *document);

/* Commits a scene that is no edit of the current one. */
void document_replace(Document *document, const Scene *scene);

/* The same number for all steps that are edits of one scene, and so may be saved to its file. */
guint document_origin(Document *document);

/* Whether the user has set the look by hand since a whole scene was last opened, or has
 * colors of their own. */
gboolean document_look_is_chosen(Document *document);

/* Replaces the scene with one that the user has chosen whole: a file, a preset. */
void document_open(Document *document, const Scene *scene);
void document_open_animated(Document *document, const Scene *scene, const Animation *animation);

/* The scene that was just opened came from a picture of 16 bits, and so should its export have. */
void document_note_deep_picture(Document *document);
gboolean document_is_from_deep_picture(Document *document);

/* The handle that the keyboard and the sidebar work on; -1 for none. */
int document_selection(Document *document);
void document_select(Document *document, int selection);

/* Calls `callback(data)` now, and after every change for as long as `owner` lives. */
void document_watch(Document *document, GObject *owner, GCallback callback, gpointer data);
