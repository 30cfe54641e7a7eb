/* MP4, WebM and GIF files, which ffmpeg encodes. */
#pragma once

#include "formats/output.h"
#include "render/picture.h"

typedef enum { VIDEO_MP4, VIDEO_WEBM, VIDEO_GIF } VideoKind;

typedef struct {
  VideoKind kind;
  int width, height;
  double fps;
  gboolean has_alpha;                 /* some of its pictures are transparent */
  const struct VideoEncoder *encoder; /* set by video_format_find_encoder() */
} VideoFormat;

/* Makes the sides even and the pictures opaque where they must be, and refuses what that kind
 * cannot hold. */
gboolean video_format_settle(VideoFormat *format, GError **error);

/* Asks ffmpeg what it has, which takes a moment. */
gboolean video_format_find_encoder(VideoFormat *format, GError **error);

typedef struct VideoFile VideoFile;

/* `text` is that of its animation. `output` and `progress` must outlast it. */
VideoFile *video_file_begin(Output *output, const VideoFormat *format, const char *text,
                            const Progress *progress, GError **error);
void video_file_free(VideoFile *video);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VideoFile, video_file_free)

/* In a format without alpha, a transparent picture gets the background that it has on the screen.
 */
gboolean video_file_add(VideoFile *video, const Picture *picture, GError **error);

/* After this, the output can be committed. */
gboolean video_file_finish(VideoFile *video, GError **error);
