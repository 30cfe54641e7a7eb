#include "formats/ffmpeg.h"

#include "base/error.h"
#include "base/folders.h"

#include <poll.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 10, MOST_WORDS_BYTES = 4096, FIRST_FILE = 3, MOST_FILES = 3 };

struct Ffmpeg {
  GPid pid;  /* 0 once it has ended */
  int input; /* a socket, since writing to a pipe whose reader has died would end this program too
              */
  int words; /* a file with its standard error: in memory, since a full disk may be what it tells of
              */
  char *written;
  const Progress *progress;
};

gboolean ffmpeg_is_installed(void) {
  g_autofree char *path = g_find_program_in_path("ffmpeg");
  return path != NULL;
}

GStrv ffmpeg_list_encoders(void) {
  const char *argv[] = {"ffmpeg", "-hide_banner", "-encoders", NULL};
  g_autofree char *listing = NULL;
  if (!g_spawn_sync(NULL, (char **)argv, NULL,
                    G_SPAWN_SEARCH_PATH | G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_CLOEXEC_PIPES |
                        G_SPAWN_STDERR_TO_DEV_NULL,
                    NULL, NULL, &listing, NULL, NULL, NULL) ||
      !g_str_has_prefix(listing, "Encoders:"))
    return NULL;
  /* A line has six letters for what the encoder can do, and then its name. */
  g_auto(GStrv) lines = g_strsplit(listing, "\n", -1);
  g_autoptr(GStrvBuilder) names = g_strv_builder_new();
  for (char **line = lines; *line; line++) {
    g_auto(GStrv) words = g_strsplit(g_strchug(*line), " ", 3);
    if (words[0] && words[1])
      g_strv_builder_add(names, words[1]);
  }
  return g_strv_builder_end(names);
}

static void close_once(int *descriptor) {
  if (*descriptor >= 0)
    close(*descriptor);
  *descriptor = -1;
}

Ffmpeg *ffmpeg_start(const char *arguments, const int *files, int n_files, const char *written,
                     const Progress *progress, GError **error) {
  static const int places[MOST_FILES] = {FIRST_FILE, FIRST_FILE + 1, FIRST_FILE + 2};
  g_autofree char *line =
      g_strconcat("ffmpeg -nostdin -hide_banner -loglevel error -xerror -y ", arguments, NULL);
  g_auto(GStrv) argv = g_strsplit(line, " ", -1);
  g_autoptr(Ffmpeg) self = g_new(Ffmpeg, 1);
  *self = (Ffmpeg){.input = -1,
                   .words = memfd_create("ffmpeg", MFD_CLOEXEC),
                   .written = g_filename_display_name(written),
                   .progress = progress};
  int ends[2];
  if (self->words < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
    g_set_error(error, STIPPLE_ERROR, STIPPLE_ERROR_FAILED, _("ffmpeg cannot be started: %s"),
                g_strerror(errno));
    return NULL;
  }
  self->input = ends[0];
  /* With descriptors left open, GLib needs no fork. Ours all close by themselves. */
  const gboolean is_started = g_spawn_async_with_pipes_and_fds(
      NULL, (const char *const *)argv, NULL,
      G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_LEAVE_DESCRIPTORS_OPEN |
          G_SPAWN_STDOUT_TO_DEV_NULL,
      NULL, NULL, ends[1], -1, self->words, files, places, n_files, &self->pid, NULL, NULL, NULL,
      error);
  close(ends[1]);
  return is_started ? g_steal_pointer(&self) : NULL;
}

void ffmpeg_free(Ffmpeg *ffmpeg) {
  if (ffmpeg->pid > 0) {
    kill(ffmpeg->pid, SIGKILL);
    waitpid(ffmpeg->pid, NULL, 0);
  }
  close_once(&ffmpeg->input);
  close_once(&ffmpeg->words);
  g_free(ffmpeg->written);
  g_free(ffmpeg);
}

/* The first line names the cause, and the others what followed from it. */
static gboolean fail_in_its_words(const Ffmpeg *self, char *words, int status, GError **error) {
  /* It speaks English, and knows its files only by their descriptors. */
  static const struct {
    const char *words;
    int code;
  } lacks_of_room[] = {
      {"No space left on device", ENOSPC}, {"quota exceeded", EDQUOT}, {"File too large", EFBIG}};
  for (size_t i = 0; i < G_N_ELEMENTS(lacks_of_room); i++) {
    if (!strstr(words, lacks_of_room[i].words))
      continue;
    g_autofree char *cause =
        g_strdup_printf(_("cannot write %s: %s"), self->written, g_strerror(lacks_of_room[i].code));
    return fail(error, STIPPLE_ERROR_FAILED, _("ffmpeg failed: %s"), cause);
  }
  g_strstrip(words);
  words[strcspn(words, "\r\n")] = '\0';
  const char *after_address = *words == '[' ? strstr(words, "] ") : NULL;
  g_autoptr(GString) named = g_string_new(after_address ? after_address + 2 : words);
  g_string_replace(named, FFMPEG_FILE, self->written, 0);
  g_autofree char *line = g_utf8_make_valid(named->str, -1);
  if (WIFSIGNALED(status))
    return fail(error, STIPPLE_ERROR_FAILED, _("ffmpeg failed: %s"), g_strsignal(WTERMSIG(status)));
  return fail(error, STIPPLE_ERROR_FAILED, _("ffmpeg failed: %s"),
              *line ? line : _("it ended without a reason"));
}

static gboolean wait_for_end(Ffmpeg *self, gboolean is_early, GError **error) {
  close_once(&self->input);
  int status = 0;
  while (waitpid(self->pid, &status, WNOHANG) == 0 && !progress_is_cancelled(self->progress))
    poll(NULL, 0, WAIT_MILLISECONDS);
  /* Ctrl-C reaches it too, and then its end is no failure of its own. */
  if (!progress_update(self->progress, STAGE_WRITING, 1, error)) {
    self->pid = waitpid(self->pid, NULL, WNOHANG) == 0 ? self->pid : 0;
    return FALSE;
  }
  self->pid = 0;
  char words[MOST_WORDS_BYTES + 1] = {0};
  /* Some versions exit with 0 although the disk was full when they closed the file. */
  const gboolean has_complained =
      pread(self->words, words, MOST_WORDS_BYTES, 0) > 0 && strstr(words, "Error ");
  return (status == 0 && !is_early && !has_complained) ||
         fail_in_its_words(self, words, status, error);
}

gboolean ffmpeg_send(Ffmpeg *ffmpeg, const guint8 *data, gsize size, GError **error) {
  for (gsize done = 0; done < size;) {
    const gssize sent = send(ffmpeg->input, data + done, size - done, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (progress_is_cancelled(ffmpeg->progress) || (sent < 0 && errno != EAGAIN && errno != EINTR))
      return wait_for_end(ffmpeg, TRUE, error);
    if (sent < 0)
      poll(&(struct pollfd){ffmpeg->input, POLLOUT}, 1, WAIT_MILLISECONDS);
    done += MAX(sent, 0);
  }
  return TRUE;
}

gboolean ffmpeg_finish(Ffmpeg *ffmpeg, GError **error) {
  return wait_for_end(ffmpeg, FALSE, error);
}
