#include <stdlib.h>
#include <string.h>
#include <wordstat/wordstat.h>
#include "stop_words.h"

static int compare(const void *word, const void *entry)
{
    return strcmp(word, *(const char *const *)entry);
}

int wordstat_is_stop_word(const char *word)
{
    return bsearch(word, wordstat_stop_words, wordstat_stop_word_count, sizeof(char *), compare) != NULL;
}
