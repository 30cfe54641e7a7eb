#include "formats/video-file.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/number.h"
#include "formats/ffmpeg.h"
#include "formats/video-comment.h"
#include "paint/inks.h"

#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SIDE = 16383, MOST_GIF_FPS = 50 };

#define WITH_COMMENT "-f ffmetadata -i " FFMPEG_SECOND_FILE " -map_metadata 1 "

/* Players take an untagged video for one of several kinds, by its size. */
#define TAGGED_YUV                                                                                 \
  "-vf "                                                                                           \
  "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=yuv420p,"   \
  "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 "              \
  "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 "

/* A GIF has one palette for all its frames, which is known only after the last. Until then they
 * wait on the disk, without loss. */
static const char *const encodings[] = {
    [VIDEO_MP4] = WITH_COMMENT TAGGED_YUV
    "-c:v libx264 -profile:v high -preset medium -crf 17 -movflags +faststart -f mp4 " FFMPEG_FILE,
    [VIDEO_WEBM] = WITH_COMMENT TAGGED_YUV
    "-c:v libvpx-vp9 -b:v 0 -crf 24 -deadline good -cpu-used 4 -row-mt 1 -f webm " FFMPEG_FILE,
    [VIDEO_GIF] = "-c:v ffv1 -f nut " FFMPEG_FILE
                  " -vf palettegen -c:v png -f image2pipe " FFMPEG_SECOND_FILE,
};

static const char gif_from_waiting[] =
    "-f nut -i " FFMPEG_FILE " -f png_pipe -i " FFMPEG_SECOND_FILE
    " -lavfi paletteuse=dither=bayer:bayer_scale=5 -loop 0 -f gif " FFMPEG_THIRD_FILE;

struct VideoFile {
  VideoFormat format;
  const Progress *progress;
  Output *output;
  char *text;
  int scratch[2]; /* for a GIF, its frames and its palette; else only the second, for the comment */
  Ffmpeg *ffmpeg;
  guint32 *pixels;
};

gboolean video_format_settle(VideoFormat *format, GError **error) {
  if (format->kind == VIDEO_MP4) {
    format->width += format->width % 2;
    format->height += format->height % 2;
  }
  if (MAX(format->width, format->height) > MOST_SIDE)
    return fail_input(error, _("a video can have at most %d pixels a side"), MOST_SIDE);
  return format->kind != VIDEO_GIF || format->fps <= MOST_GIF_FPS ||
         fail_input(error, _("a GIF can have at most %d frames a second"), MOST_GIF_FPS);
}

static gboolean open_scratch(VideoFile *self, GError **error) {
  g_autofree char *comment =
      self->format.kind == VIDEO_GIF ? g_strdup("") : video_comment_for_ffmpeg(self->text);
  for (int i = 0; i < 2; i++)
    self->scratch[i] = open_scratch_file();
  gssize written = MIN(self->scratch[0], self->scratch[1]);
  for (gsize done = 0; written >= 0 && comment[done]; done += written)
    written = pwrite(self->scratch[1], comment + done, strlen(comment + done), (off_t)done);
  return written >= 0 || fail(error, STIPPLE_ERROR_FAILED, _("cannot write %s: %s"),
                              temporary_folder(), g_strerror(errno));
}

VideoFile *video_file_begin(Output *output, const VideoFormat *format, const char *text,
                            const Progress *progress, GError **error) {
  g_autoptr(VideoFile) self = g_new(VideoFile, 1);
  *self = (VideoFile){*format, progress, output, g_strdup(text)};
  if (!open_scratch(self, error))
    return NULL;
  const int files[] = {format->kind == VIDEO_GIF ? self->scratch[0] : output_descriptor(output),
                       self->scratch[1]};
  g_autofree char *fps = number_format(format->fps);
  g_autofree char *arguments =
      g_strdup_printf("-f rawvideo -pix_fmt %s -video_size %dx%d -framerate %s -i pipe:0 %s",
                      G_BYTE_ORDER == G_LITTLE_ENDIAN ? "bgr0" : "0rgb", format->width,
                      format->height, fps, encodings[format->kind]);
  self->ffmpeg = ffmpeg_start(arguments, files, 2, progress, error);
  self->pixels = g_new0(guint32, (gsize)format->width * format->height);
  return self->ffmpeg ? g_steal_pointer(&self) : NULL;
}

void video_file_free(VideoFile *video) {
  g_clear_pointer(&video->ffmpeg, ffmpeg_free);
  for (int i = 0; i < 2; i++)
    if (video->scratch[i] >= 0)
      close(video->scratch[i]);
  g_free(video->pixels);
  g_free(video->text);
  g_free(video);
}

static void lay_on_ground(guint32 *pixels, gsize n, guint32 ground) {
  for (gsize i = 0; i < n; i++) {
    const guint32 through = G_MAXUINT8 - (pixels[i] >> 24);
    for (int shift = 0; shift < 24; shift += 8)
      pixels[i] += (guint8)(ground >> (shift + 8)) * through / G_MAXUINT8 << shift;
  }
}

gboolean video_file_add(VideoFile *video, const Picture *picture, GError **error) {
  const gsize n = (gsize)picture->width * picture->height;
  g_assert(picture->width == video->format.width && picture->height == video->format.height);
  picture_paint_pixels(picture, 0, picture->height, video->pixels);
  if (!picture_is_opaque(picture))
    lay_on_ground(video->pixels, n, screen_ground(picture->scene));
  return ffmpeg_send(video->ffmpeg, (const guint8 *)video->pixels, n * sizeof(guint32), error);
}

gboolean video_file_finish(VideoFile *video, GError **error) {
  const int files[] = {video->scratch[0], video->scratch[1], output_descriptor(video->output)};
  const gboolean is_gif = video->format.kind == VIDEO_GIF;
  if (!ffmpeg_finish(video->ffmpeg, error))
    return FALSE;
  g_autoptr(Ffmpeg) second =
      is_gif ? ffmpeg_start(gif_from_waiting, files, 3, video->progress, error) : NULL;
  if (is_gif && (!second || !ffmpeg_finish(second, error)))
    return FALSE;
  struct stat file;
  if (fstat(files[2], &file) != 0 || !S_ISREG(file.st_mode))
    return TRUE;
  if (file.st_size == 0)
    return fail(error, STIPPLE_ERROR_FAILED, _("ffmpeg failed: %s"), _("it wrote nothing"));
  if (is_gif && lseek(files[2], -1, SEEK_END) >= 0)
    video_comment_end_gif(video->output, video->text);
  return TRUE;
}
