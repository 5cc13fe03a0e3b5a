/* Prints the words of a file as a sorted table in C. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORDS = 1000, WORD_SIZE = 32 };

static int compare(const void *a, const void *b)
{
    return strcmp(a, b);
}

int main(int argc, char **argv)
{
    static char words[MAX_WORDS][WORD_SIZE];
    size_t count = 0;
    FILE *in = argc == 2 ? fopen(argv[1], "r") : NULL;

    if (in == NULL) {
        fputs("usage: mktable READABLE-FILE\n", stderr);
        return 1;
    }
    while (count < MAX_WORDS && fscanf(in, "%31s", words[count]) == 1)
        count++;
    fclose(in);
    qsort(words, count, WORD_SIZE, compare);

    puts("#include \"stop_words.h\"\n\nconst char *const wordstat_stop_words[] = {");
    for (size_t i = 0; i < count; i++)
        printf("    \"%s\",\n", words[i]);
    printf("};\nconst size_t wordstat_stop_word_count = %zu;\n", count);
    return 0;
}
