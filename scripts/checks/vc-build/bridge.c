/*
 * A Windows program that has tools.sh, on the machine under Wine, do its work. A Unix process cannot write to a pipe
 * of Wine's, so what it prints comes back through files.
 */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static char *utf8(const wchar_t *text)
{
    int size = WideCharToMultiByte(CP_UTF8, 0, text, -1, NULL, 0, NULL, NULL);
    char *bytes = malloc(size);

    WideCharToMultiByte(CP_UTF8, 0, text, -1, bytes, size, NULL, NULL);
    return bytes;
}

static void pass_on(const char *stem, const char *ending, FILE *stream)
{
    char path[MAX_PATH], bytes[4096];

    snprintf(path, sizeof path, "Z:%s.%s", stem, ending);
    FILE *file = fopen(path, "rb");
    if (!file)
        return;
    _setmode(_fileno(stream), _O_BINARY);
    for (size_t size; (size = fread(bytes, 1, sizeof bytes, file)) > 0;)
        fwrite(bytes, 1, size, stream);
    fclose(file);
    remove(path);
}

int wmain(int count, wchar_t **words)
{
    typedef LONG(WINAPI * Spawn)(char **, int);
    Spawn spawn = (Spawn)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
    char stem[MAX_PATH], **args = calloc(count + 4, sizeof *args);

    snprintf(stem, sizeof stem, "%s/%lu", FOLDER, GetCurrentProcessId());
    args[0] = "/bin/bash";
    args[1] = FOLDER "/tools.sh";
    args[2] = stem;
    args[3] = TOOL;
    for (int i = 1; i < count; i++)
        args[i + 3] = utf8(words[i]);
    int status = spawn(args, TRUE);
    pass_on(stem, "out", stdout);
    pass_on(stem, "err", stderr);
    return status;
}
