#include "engine/journal.h"

#include "base/folders.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

struct Journal {
  Tally *tally;
  FILE *file;
  guint64 n_chunks;
};

/* The tally's arrays of waiting points, each of CHUNK_POINTS numbers. */
enum { N_ARRAYS = 3 };

static guint32 *waiting_array(Tally *tally, int index) {
  return (guint32 *[N_ARRAYS]){tally->cells, tally->increments, tally->waiting_depths}[index];
}

Journal *journal_begin(Tally *tally) {
  const int descriptor = open_scratch_file();
  FILE *file = descriptor >= 0 ? fdopen(descriptor, "w+b") : NULL;
  if (!file) {
    if (descriptor >= 0)
      close(descriptor);
    return NULL;
  }
  tally->journal = g_new(Journal, 1);
  *tally->journal = (Journal){tally, file};
  return tally->journal;
}

void journal_free(Journal *journal) {
  journal->tally->journal = NULL;
  fclose(journal->file);
  g_free(journal);
}

void journal_append(Journal *journal) {
  Tally *tally = journal->tally;
  for (int i = 0; i < N_ARRAYS; i++)
    fwrite(waiting_array(tally, i), sizeof(guint32), CHUNK_POINTS, journal->file);
  journal->n_chunks++;
  tally_discard_all(tally);
}

gboolean journal_finish(Journal *journal) {
  journal->tally->journal = NULL;
  return !ferror(journal->file) && fflush(journal->file) == 0 &&
         fseek(journal->file, 0, SEEK_SET) == 0;
}

void journal_replay(Journal *journal, CpuLevel level, const Camera *camera) {
  /* tally_add() also wants the points that are to wait next. These are never counted. */
  static const double origins[CHUNK_POINTS] CHUNK_ALIGNED;
  Tally *tally = journal->tally;
  for (guint64 chunk = 0; chunk < journal->n_chunks; chunk++) {
    for (int i = 0; i < N_ARRAYS; i++)
      /* Going on would leave counts that are wrong, and these may be saved over right ones. */
      if (fread(waiting_array(tally, i), sizeof(guint32), CHUNK_POINTS, journal->file) !=
          CHUNK_POINTS)
        g_error("a temporary file cannot be read back: %s", g_strerror(errno));
    tally->chore.is_done = FALSE;
    tally_add(tally, level, camera, origins, origins);
  }
  tally_carry(tally);
}
