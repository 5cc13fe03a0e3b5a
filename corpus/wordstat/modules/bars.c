/* A report that draws each count as a bar, a faint one for a stop word. */
#include <wordstat/wordstat.h>

wordstat_report_fn wordstat_report;

void wordstat_report(const char *word, unsigned count)
{
    const char mark = wordstat_is_stop_word(word) ? '.' : '#';

    printf("%-8s", word);
    while (count-- > 0)
        putchar(mark);
    putchar('\n');
}
