/* On POSIX the arguments and the streams need no work. */
#include "base/console.h"

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes the count. */
char **console_start(int *argc, char **argv)
{
    (void)argc;
    return argv;
}
