#define WRITER cb_stb_write_unfiltered
#define FILTER 0
#include "io/image/stb/writer_copy.h"
