#define WRITER cb_stb_write_row_by_row
#define FILTER (-1)
#include "io/image/stb/writer_copy.h"
