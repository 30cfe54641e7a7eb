#include "formats/video-file.h"

#include "base/error.h"
#include "base/folders.h"
#include "base/number.h"
#include "formats/ffmpeg.h"
#include "formats/video-comment.h"
#include "paint/inks.h"

#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SIDE = 16383, MOST_GIF_FPS = 50 };

typedef struct VideoEncoder {
  VideoKind kind;
  const char *name, *arguments;
} VideoEncoder;

/* For each kind, the best comes first. Builds of ffmpeg under the LGPL lack libx264. */
static const VideoEncoder encoders[] = {
    {VIDEO_MP4, "libx264", "-profile:v high -preset medium -crf 17 -movflags +faststart -f mp4"},
    {VIDEO_MP4, "libopenh264",
     "-profile:v high -rc_mode off -qmin 17 -qmax 17 -movflags +faststart -f mp4"},
    {VIDEO_WEBM, "libvpx-vp9", "-b:v 0 -crf 24 -deadline good -cpu-used 4 -row-mt 1 -f webm"},
    {VIDEO_GIF, "ffv1", "-f nut"},
};

/* Players take an untagged video for one of several kinds, by its size. %s is the pixel format. */
#define WITH_COMMENT_AND_TAGS                                                                      \
  "-f ffmetadata -i " FFMPEG_SECOND_FILE " -map_metadata 1 -vf "                                   \
  "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,format=%s,"        \
  "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 "              \
  "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 "

/* A GIF has one palette for all its frames, which is known only after the last. Until then they
 * wait on the disk, without loss. */
#define GIF_PALETTE " -vf palettegen -c:v png -f image2pipe " FFMPEG_SECOND_FILE

static const char gif_from_waiting[] =
    "-f nut -i " FFMPEG_FILE " -f png_pipe -i " FFMPEG_SECOND_FILE
    " -lavfi paletteuse=dither=bayer:bayer_scale=5 -loop 0 -f gif " FFMPEG_THIRD_FILE;

struct VideoFile {
  VideoFormat format;
  const Progress *progress;
  Output *output;
  char *text;
  int side_file;        /* in memory: a GIF's palette, or else the comment */
  int waiting, encoded; /* on the disk: a GIF's frames, and the GIF without its comment; else -1 */
  Ffmpeg *ffmpeg;
  guint32 *pixels;
};

gboolean video_format_settle(VideoFormat *format, GError **error) {
  if (MAX(format->width, format->height) > MOST_SIDE)
    return fail_input(error, _("a video can have at most %d pixels a side"), MOST_SIDE);
  if (format->kind == VIDEO_MP4) {
    format->width += format->width % 2;
    format->height += format->height % 2;
    format->has_alpha = FALSE;
  }
  return format->kind != VIDEO_GIF || format->fps <= MOST_GIF_FPS ||
         fail_input(error, _("a GIF can have at most %d frames a second"), MOST_GIF_FPS);
}

/* `listed` is as from ffmpeg_list_encoders(). An ffmpeg that does not tell is simply tried. */
static const VideoEncoder *best_encoder(VideoKind kind, char *const *listed) {
  for (size_t i = 0; i < G_N_ELEMENTS(encoders); i++)
    if (encoders[i].kind == kind &&
        (!listed || g_strv_contains((const char *const *)listed, encoders[i].name)))
      return &encoders[i];
  return NULL;
}

gboolean video_format_find_encoder(VideoFormat *format, GError **error) {
  static const char *const names[] = {
      [VIDEO_MP4] = "MP4", [VIDEO_WEBM] = "WebM", [VIDEO_GIF] = "GIF"};
  g_auto(GStrv) listed = ffmpeg_list_encoders();
  format->encoder = best_encoder(format->kind, listed);
  if (format->encoder)
    return TRUE;
  VideoKind other = VIDEO_MP4;
  while (other <= VIDEO_GIF && !best_encoder(other, listed))
    other++;
  return fail(error, STIPPLE_ERROR_FAILED,
              _("this ffmpeg lacks the encoder %s, which %s needs: export %s instead"),
              best_encoder(format->kind, NULL)->name, names[format->kind],
              other <= VIDEO_GIF ? names[other] : "PNG");
}

static gboolean fail_on_scratch(GError **error) {
  return fail(error, STIPPLE_ERROR_FAILED, _("cannot write %s: %s"), temporary_folder(),
              g_strerror(errno));
}

static gboolean open_scratch(VideoFile *self, GError **error) {
  self->side_file = memfd_create("stipple", MFD_CLOEXEC);
  if (self->side_file < 0)
    return fail_on_scratch(error);
  if (self->format.kind == VIDEO_GIF)
    return ((self->waiting = open_scratch_file()) >= 0 &&
            (self->encoded = open_scratch_file()) >= 0) ||
           fail_on_scratch(error);
  g_autofree char *comment = video_comment_for_ffmpeg(self->text);
  gssize written = 0;
  for (gsize done = 0; written >= 0 && comment[done]; done += written)
    written = pwrite(self->side_file, comment + done, strlen(comment + done), (off_t)done);
  return written >= 0 || fail_on_scratch(error);
}

static char *arguments_for(const VideoFormat *format) {
  static const char *const layouts[2][2] = {{"0rgb", "argb"}, {"bgr0", "bgra"}};
  const gboolean is_gif = format->kind == VIDEO_GIF;
  g_autofree char *fps = number_format(format->fps);
  g_autofree char *filters =
      is_gif ? g_strdup("")
             : g_strdup_printf(WITH_COMMENT_AND_TAGS, format->has_alpha ? "yuva420p" : "yuv420p");
  return g_strdup_printf(
      "-f rawvideo -pix_fmt %s -video_size %dx%d -framerate %s -i pipe:0 %s-c:v %s %s " FFMPEG_FILE
      "%s",
      layouts[G_BYTE_ORDER == G_LITTLE_ENDIAN][format->has_alpha], format->width, format->height,
      fps, filters, format->encoder->name, format->encoder->arguments, is_gif ? GIF_PALETTE : "");
}

VideoFile *video_file_begin(Output *output, const VideoFormat *format, const char *text,
                            const Progress *progress, GError **error) {
  g_autoptr(VideoFile) self = g_new(VideoFile, 1);
  *self = (VideoFile){*format, progress, output, g_strdup(text), -1, -1, -1};
  if (!open_scratch(self, error))
    return NULL;
  const gboolean is_gif = format->kind == VIDEO_GIF;
  const int files[] = {is_gif ? self->waiting : output_descriptor(output), self->side_file};
  g_autofree char *arguments = arguments_for(format);
  self->ffmpeg = ffmpeg_start(arguments, files, 2,
                              is_gif ? temporary_folder() : output_path(output), progress, error);
  self->pixels = g_new0(guint32, (gsize)format->width * format->height);
  return self->ffmpeg ? g_steal_pointer(&self) : NULL;
}

void video_file_free(VideoFile *video) {
  g_clear_pointer(&video->ffmpeg, ffmpeg_free);
  const int files[] = {video->side_file, video->waiting, video->encoded};
  for (size_t i = 0; i < G_N_ELEMENTS(files); i++)
    if (files[i] >= 0)
      close(files[i]);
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

/* From 0 to 63: Bayer's matrix of 8 by 8. */
static guint32 dither_rank(guint32 x, guint32 y) {
  guint32 rank = 0;
  for (int bit = 0; bit < 3; bit++)
    rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
  return rank;
}

/* Cairo's colors are multiplied by alpha, and ffmpeg's are not. A GIF's pixel is opaque or clear,
 * so there alpha is dithered: a threshold would wipe out all that is faint. */
static void separate_alpha(VideoFile *video, gboolean is_opaque) {
  guint32 *pixel = video->pixels;
  for (int y = 0; y < video->format.height; y++) {
    for (int x = 0; x < video->format.width; x++, pixel++) {
      const guint32 rgba = pixel_color(is_opaque ? *pixel | 0xff000000U : *pixel);
      const guint32 alpha = video->format.kind != VIDEO_GIF            ? (guint8)rgba
                            : (guint8)rgba > 4 * dither_rank(x, y) + 1 ? G_MAXUINT8
                                                                       : 0;
      *pixel = alpha ? alpha << 24 | rgba >> 8 : 0;
    }
  }
}

gboolean video_file_add(VideoFile *video, const Picture *picture, GError **error) {
  const gsize n = (gsize)picture->width * picture->height;
  g_assert(picture->width == video->format.width && picture->height == video->format.height);
  picture_paint_pixels(picture, 0, picture->height, video->pixels);
  if (video->format.has_alpha)
    separate_alpha(video, picture_is_opaque(picture));
  else if (!picture_is_opaque(picture))
    lay_on_ground(video->pixels, n, screen_ground(picture->scene));
  return ffmpeg_send(video->ffmpeg, (const guint8 *)video->pixels, n * sizeof(guint32), error);
}

static gboolean check_written(int descriptor, GError **error) {
  struct stat file;
  return fstat(descriptor, &file) != 0 || !S_ISREG(file.st_mode) || file.st_size > 0 ||
         fail(error, STIPPLE_ERROR_FAILED, _("ffmpeg failed: %s"), _("it wrote nothing"));
}

/* The comment takes the place of the GIF's last byte. The output may be a pipe, which cannot take a
 * byte back, so ffmpeg writes elsewhere and the rest is copied. */
static gboolean finish_gif(VideoFile *video, GError **error) {
  const int files[] = {video->waiting, video->side_file, video->encoded};
  g_autoptr(Ffmpeg) second =
      ffmpeg_start(gif_from_waiting, files, 3, temporary_folder(), video->progress, error);
  if (!second || !ffmpeg_finish(second, error) || !check_written(video->encoded, error))
    return FALSE;
  const off_t end = lseek(video->encoded, -1, SEEK_END);
  for (off_t done = 0; done < end && output_check(video->output, NULL);) {
    char buffer[1 << 15];
    const gssize n = pread(video->encoded, buffer, MIN(end - done, (off_t)sizeof buffer), done);
    if (n <= 0)
      return fail_on_scratch(error);
    output_write(video->output, buffer, n);
    done += n;
  }
  video_comment_end_gif(video->output, video->text);
  return output_check(video->output, error);
}

gboolean video_file_finish(VideoFile *video, GError **error) {
  return ffmpeg_finish(video->ffmpeg, error) &&
         (video->format.kind == VIDEO_GIF ? finish_gif(video, error)
                                          : check_written(output_descriptor(video->output), error));
}
