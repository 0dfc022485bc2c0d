/* Prints random shader cases, for ninefold-conform --cases. */
#include "runner/generate.h"

#include "base/console.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    argv = console_start(&argc, argv);
    char *first_end = "?", *count_end = "?";
    unsigned long first = argc == 3 ? strtoul(argv[1], &first_end, 10) : 0;
    unsigned long count = argc == 3 ? strtoul(argv[2], &count_end, 10) : 0;
    if (*first_end || *count_end) {
        fputs("Usage: generate-shader-cases FIRST_SEED COUNT\n", stderr);
        return 2;
    }
    for (unsigned long i = 0; i < count; i++) {
        char *text = generate_case((uint32_t)(first + i));
        if (!text || puts(text) < 0)
            return 1;
        free(text);
    }
    return fflush(stdout) != 0;
}
