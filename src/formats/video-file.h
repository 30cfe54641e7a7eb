/* MP4, WebM and GIF files, which ffmpeg encodes. */
#pragma once

#include "formats/output.h"
#include "render/picture.h"

typedef enum { VIDEO_MP4, VIDEO_WEBM, VIDEO_GIF } VideoKind;

typedef struct {
  VideoKind kind;
  int width, height;
  double fps;
} VideoFormat;

/* Makes the sides even where they must be, and refuses what that kind cannot hold. */
gboolean video_format_settle(VideoFormat *format, GError **error);

typedef struct VideoFile VideoFile;

/* `text` is that of its animation. `output` and `progress` must outlast it. */
VideoFile *video_file_begin(Output *output, const VideoFormat *format, const char *text,
                            const Progress *progress, GError **error);
void video_file_free(VideoFile *video);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(VideoFile, video_file_free)

/* A transparent picture gets the background that it has on the screen. */
gboolean video_file_add(VideoFile *video, const Picture *picture, GError **error);

/* After this, the output can be committed. */
gboolean video_file_finish(VideoFile *video, GError **error);
