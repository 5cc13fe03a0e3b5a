#include <ctype.h>
#include <wordstat/wordstat.h>

size_t wordstat_next(FILE *in, char *word, size_t size)
{
    size_t length = 0;
    int c;

    while ((c = getc(in)) != EOF && (isalpha(c) || length == 0)) {
        if (isalpha(c) && length + 1 < size)
            word[length++] = (char)tolower(c);
    }
    word[length] = '\0';
#ifdef TRACE_PREFIX
    fprintf(stderr, TRACE_PREFIX "read '%s'\n", word);
#endif
    return length;
}

const char *wordstat_build(void)
{
    return WORDSTAT_BUILD_TYPE ", " WORDSTAT_LINKAGE;
}
