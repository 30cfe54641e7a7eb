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

/* `animation` may be NULL. */
void write_scene(const WindowContext *context, const Scene *scene, const Animation *animation,
                 const char *path, SceneWritten written, gpointer data);
void keep_scene(const WindowContext *context, const Scene *scene, const Animation *animation,
                KeptKind kind, SceneWritten written, gpointer data);

/* The same for the bytes that a file once had. The WrittenScene has no scene. */
void write_bytes(const WindowContext *context, GBytes *bytes, const char *path,
                 SceneWritten written, gpointer data);

/* By which a file's content is known again. */
char *content_checksum(GBytes *bytes);

/* The document's scene and animation. If there is a file at `path` whose checksum is not among
 * `known`, it is left alone, and `is_foreign` is called in place of `written`. */
void write_document_over(const WindowContext *context, const char *path, const GPtrArray *known,
                         SceneWritten written, SceneWritten is_foreign, gpointer data);
