/* Points that are held back from a tally until their batch is whole.
 *
 * A run can stop only between batches, because counts with part of a batch in them match no
 * position that a checkpoint could state. But one batch of a long formula takes minutes. So the
 * tally of a slow batch writes its points to a journal in place of counting them. If the batch is
 * cancelled, the journal is dropped; otherwise it is replayed, which takes milliseconds.
 *
 * A journal takes 12 bytes a point in a temporary file, and none of the memory budget. */
#pragma once

#include "engine/tally.h"

/* From now on the tally counts nothing. NULL if no temporary file can be made. */
Journal *journal_begin(Tally *tally);

/* Lets the tally count again. */
void journal_free(Journal *journal);

/* For tally_add(): moves the tally's waiting points into the journal. */
void journal_append(Journal *journal);

/* Ends the writing. FALSE if some points are missing, as on a full disk. */
gboolean journal_finish(Journal *journal);

/* Counts the points of a finished journal. `level` and `camera` are as for tally_add(). */
void journal_replay(Journal *journal, CpuLevel level, const Camera *camera);
