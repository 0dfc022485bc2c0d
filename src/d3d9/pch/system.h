/* Precompiled for Windows, where reading these takes longer than compiling most files. */
#include <d3d9.h>
