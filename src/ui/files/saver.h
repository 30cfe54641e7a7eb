/* Save and Save As. It knows which file each of the document's scenes belongs to. */
#pragma once

#include "ui/widgets/context.h"

typedef struct Saver Saver;

Saver *saver_new(const WindowContext *context);
void saver_free(Saver *saver);

/* From now on Save writes the present scene, and its edits, to `path`. */
void saver_adopt_path(Saver *saver, const char *path);
