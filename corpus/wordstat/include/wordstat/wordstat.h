#ifndef WORDSTAT_H
#define WORDSTAT_H

#include <stddef.h>
#include <stdio.h>
#include <wordstat/config.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Reads the next word, in lower case and cut to fit. Returns its length, or 0 at the end. */
size_t wordstat_next(FILE *in, char *word, size_t size);

/* Whether a word is too common to say anything about a text. */
int wordstat_is_stop_word(const char *word);

/* How the library was built. */
const char *wordstat_build(void);

/* A report module exports a function of this type as wordstat_report. */
typedef void wordstat_report_fn(const char *word, unsigned count);

#ifdef __cplusplus
}
#endif

#endif
