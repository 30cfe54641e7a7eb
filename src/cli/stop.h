/* Ctrl-C, SIGTERM and SIGHUP as a request to stop. */
#pragma once

#include <stdatomic.h>

/* From now on these signals only set the flag that it returns. Another, two seconds later, ends the
 * program at once, which the way files are written makes safe. */
const atomic_bool *stop_on_signals(void);
