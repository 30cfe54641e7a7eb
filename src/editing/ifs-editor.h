/* An IFS on the canvas and in the sidebar. Each map of the plane is shown as a frame: its image of
 * the figure's bounds. A frame has four handles. */
#pragma once

#include "editing/editor.h"
#include "systems/ifs.h"

/* The second is for maps in space, which have no frames. */
extern const Editor ifs_editor, spatial_ifs_editor;

/* These need a document with an IFS. Some map is always selected: the first, if no handle is. */
int selected_map(Document *document, IfsMap *map);
void select_map(Document *document, int index);

/* `gesture` is as for document_commit(). */
void replace_selected_map(Document *document, const IfsMap *map, gconstpointer gesture);
void remove_selected_map(Document *document);

/* Adds and selects a small mirror image of the selected map, which is at once seen to be a part. */
void add_mirrored_map(Document *document);
