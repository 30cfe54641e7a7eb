/* Keyframes that are left behind unsaved get a file of their own, among the recent ones. */
#pragma once

#include "ui/files/saver.h"

/* It lives as long as the window. */
void set_aside_add(const WindowContext *context, const Saver *saver);
