/* A program whose orbits cannot be caught by rounding. */
#pragma once

#include "orbits/program.h"

/* Steps as `inner` does, and every few steps moves x and y a tiny share of the way to `anchor`.
 * That is far too little to see, but enough that no orbit stays exactly on a cycle or a line that
 * repels it. Takes `inner`, which has no picks. */
Program *nudged_program_new(Program *inner, Point anchor);

/* Frees `program`, which is one of these, and gives back the one inside. */
Program *nudged_program_unwrap(Program *program);
