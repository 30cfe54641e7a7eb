/* What the process may use: the machine, less what its control groups and its affinity forbid. */
#pragma once

#include <glib.h>

/* INFINITY where there is no limit. */
typedef struct {
  double memory; /* bytes */
  double cores;  /* a quota of time, so it need not be whole */
} Limits;

/* The tightest limits on the process's control groups and all those above them, of version 1 or 2.
 * `root` is "/", or a folder with a copy of proc/self/cgroup and sys/fs/cgroup. */
Limits limits_of_control_groups(const char *root);

/* In bytes. The machine's own memory is no part of this. */
double limits_memory(void);

/* At least 1. */
int limits_cores(void);
