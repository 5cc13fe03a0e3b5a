// wordstat [MODULE] < TEXT: prints the four commonest words, through a report module if one is named.
#include <dlfcn.h>
#include <wordstat/wordstat.h>

#include <algorithm>
#include <map>
#include <string>

static void plainReport(const char *word, unsigned count) {
    printf("%u %s\n", count, word);
}

static wordstat_report_fn *loadReport(const std::string &name) {
    void *module = dlopen((name + WORDSTAT_MODULE_EXTENSION).c_str(), RTLD_NOW);
    return module ? reinterpret_cast<wordstat_report_fn *>(dlsym(module, "wordstat_report")) : nullptr;
}

int main(int argc, char **argv) {
    wordstat_report_fn *report = argc > 1 ? loadReport(argv[1]) : plainReport;
    if (!report) {
        fprintf(stderr, "wordstat: %s\n", dlerror());
        return 1;
    }

    std::map<std::string, unsigned> counts;
    for (char word[64]; wordstat_next(stdin, word, sizeof word) > 0;) counts[word]++;

    printf("wordstat (%s)\n", wordstat_build());
    for (int shown = 0; shown < 4 && !counts.empty(); shown++) {
        const auto top = std::max_element(counts.begin(), counts.end(),
                                          [](const auto &a, const auto &b) { return a.second < b.second; });
        report(top->first.c_str(), top->second);
        counts.erase(top);
    }
    return 0;
}
