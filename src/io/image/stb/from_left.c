#define WRITER cb_stb_write_from_left
#define FILTER 1
#include "io/image/stb/writer_copy.h"
