/* Numbers as people write and read them. Parsing never depends on the locale. */
#pragma once

#include <glib.h>

/* Takes 0.5, 0,5, 1/2 and 5e-1. Refuses what is not finite. */
gboolean number_parse(const char *text, double *number);

/* Takes what number_parse() does, and also 100,000, 100.000, 100 000 and 250M, if whole. */
gboolean number_parse_whole(const char *text, double *number);

/* The shortest text that reads back as exactly `number`, with a decimal point. */
char *number_format(double number);

/* The same with the locale's decimal mark. */
char *number_format_local(double number);

/* A count for reading at a glance, in the locale: "12,345", "250 M". */
char *number_format_count(double count);

/* "8 s", "12 min", "3 h 5 min". */
char *number_format_duration(double seconds);

/* `number` rounded to a decimal place no coarser than `resolution`. */
double number_round(double number, double resolution);

/* From the least up. None is NaN. */
void numbers_sort(double *numbers, int n);
