/* The comment in which a video carries the text of its animation. MP4 and WebM have it in one
 * piece, so it is found by its first and last lines, without reading the container. */
#pragma once

#include "formats/output.h"

/* A file of metadata for ffmpeg. */
char *video_comment_for_ffmpeg(const char *text);

/* The end of a GIF file, in place of its last byte. */
void video_comment_end_gif(Output *output, const char *text);

/* Whether it is an MP4 or WebM file, or a GIF with such a comment. */
gboolean video_comment_matches(GBytes *bytes);

/* As from text_decode(). */
char *video_comment_find(GBytes *bytes, GError **error);
