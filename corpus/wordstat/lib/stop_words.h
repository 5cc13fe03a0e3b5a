#include <stddef.h>

/* Sorted. tools/mktable writes them. */
extern const char *const wordstat_stop_words[];
extern const size_t wordstat_stop_word_count;
