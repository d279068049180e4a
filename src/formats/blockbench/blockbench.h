// Blockbench's .bbmodel files, versions 3 to 5. docs/blockbench.md says what is made of them.
#ifndef CB_FORMATS_BLOCKBENCH_H
#define CB_FORMATS_BLOCKBENCH_H

#include "formats/model_file.h"

cb_model *cb_blockbench_read(const cb_model_file *file, cb_error *error);

#endif
