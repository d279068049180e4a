#define WRITER cb_stb_write_from_above
#define FILTER 2
#include "io/image/stb/writer_copy.h"
