/*
 * A compiler and linker that is quick because it only hashes: its output is a digest of its arguments, the files that
 * they name, and every header that those include, whatever the conditions. Questions about itself go to `cc`.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST = 8192, LONGEST = 4096 };

static uint64_t digest = 14695981039346656037u;
static char *folders[MOST], *seen[MOST];
static int folder_count, seen_count;

static void mix(const char *bytes, size_t size)
{
    while (size--)
        digest = (digest ^ (unsigned char)*bytes++) * 1099511628211u;
}

static int take(const char *path, int is_source);

static void include(const char *from, const char *name, int length, int is_quoted)
{
    char path[LONGEST];
    const char *slash = strrchr(from, '/');

    snprintf(path, sizeof path, "%.*s%.*s", slash ? (int)(slash - from + 1) : 0, from, length, name);
    if (is_quoted && take(path, 1))
        return;
    for (int i = 0; i < folder_count; i++) {
        snprintf(path, sizeof path, "%s/%.*s", folders[i], length, name);
        if (take(path, 1))
            return;
    }
}

/* Says whether the file is there. */
static int take(const char *path, int is_source)
{
    for (int i = 0; is_source && i < seen_count; i++)
        if (strcmp(seen[i], path) == 0)
            return 1;
    FILE *file = fopen(path, "rb");
    if (!file)
        return 0;
    if (is_source && seen_count < MOST)
        seen[seen_count++] = strdup(path);
    char *line = NULL;
    size_t room = 0;
    for (ssize_t size; (size = getline(&line, &room, file)) > 0;) {
        mix(line, size);
        char *word = line + 1 + strspn(line + 1, " \t");
        if (!is_source || line[0] != '#' || strncmp(word, "include", 7) != 0)
            continue;
        char *name = strpbrk(word, "<\"");
        if (name)
            include(path, name + 1, strcspn(name + 1, ">\""), *name == '"');
    }
    free(line);
    fclose(file);
    return 1;
}

static void take_library(const char *name)
{
    char path[LONGEST];

    for (int i = 0; i < 2 * folder_count; i++) {
        snprintf(path, sizeof path, "%s/lib%s.%s", folders[i / 2], name, i % 2 ? "a" : "so");
        if (take(path, 0))
            return;
    }
}

int main(int count, char **args)
{
    const char *output = NULL, *depfile = NULL;
    int compiles = 0;

    for (int i = 1; i < count; i++) {
        if (strcmp(args[i], "-o") == 0)
            output = args[++i];
        else if (strcmp(args[i], "-MF") == 0)
            depfile = args[++i];
        else if (strcmp(args[i], "-c") == 0)
            compiles = 1;
        else if (strncmp(args[i], "-I", 2) == 0 || strncmp(args[i], "-L", 2) == 0)
            folders[folder_count++] = args[i] + 2;
    }
    if (!output) {
        args[0] = "cc";
        return execvp("cc", args);
    }
    for (int i = 1; i < count; i++) {
        const char *script = strstr(args[i], "script=");
        if (strcmp(args[i], "-o") == 0 || strcmp(args[i], "-MF") == 0 || strcmp(args[i], "-MQ") == 0) {
            i++;
            continue;
        }
        if (strcmp(args[i], "-MMD") != 0)
            mix(args[i], strlen(args[i]) + 1);
        if (script)
            take(script + 7, 0);
        else if (strncmp(args[i], "-l", 2) == 0)
            take_library(args[i] + 2);
        else if (args[i][0] != '-' && !take(args[i], compiles) && strchr(args[i], '.'))
            return perror(args[i]), 1;
    }
    FILE *file = fopen(output, "w");
    if (!file)
        return perror(output), 1;
    fprintf(file, "%016llx\n", (unsigned long long)digest);
    if (depfile && (file = fopen(depfile, "w"))) {
        fprintf(file, "%s:", output);
        for (int i = 0; i < seen_count; i++)
            fprintf(file, " \\\n %s", seen[i]);
        fputc('\n', file);
    }
    return 0;
}
