/* Precompiled: reading it is most of the work of compiling a file of the window. */
#include <adwaita.h>
