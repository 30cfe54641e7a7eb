/* Keyframes that are left behind unsaved get a file of their own, among the recent ones. */
#pragma once

#include "ui/files/saver.h"

/* With `replaces_last`, the window has not begun with the last scene, whose keyframes are left
 * behind too. It lives as long as the window. */
void set_aside_add(const WindowContext *context, const Saver *saver, gboolean replaces_last);
