/* Writing a scene off the main thread. The program stays until it is on disk. */
#pragma once

#include "jobs/kept.h"
#include "ui/widgets/context.h"

typedef struct {
  Scene *scene;
  char *path;           /* NULL for one that is kept */
  guint origin;         /* document_origin() when the writing began */
  Animation *animation; /* or NULL */
} WrittenScene;

/* It is not called after a failure, which is reported, nor once the window is closing. */
typedef void (*SceneWritten)(gpointer data, const WrittenScene *written);

void write_scene(const WindowContext *context, const Scene *scene, const char *path,
                 SceneWritten written, gpointer data);

/* The document's scene, with its animation. */
void write_document(const WindowContext *context, const char *path, SceneWritten written,
                    gpointer data);

void keep_scene(const WindowContext *context, const Scene *scene, KeptKind kind,
                SceneWritten written, gpointer data);
