/* A command-line program's arguments and standard streams. */
#pragma once

/* Returns the arguments in UTF-8, with wildcards expanded as a shell would, and makes the standard
 * streams carry bytes unchanged. They last until the program ends. */
char **console_start(int *argc, char **argv);
