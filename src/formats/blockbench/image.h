// Finding a texture's image, in the file or beside it.
#ifndef CB_FORMATS_BLOCKBENCH_IMAGE_H
#define CB_FORMATS_BLOCKBENCH_IMAGE_H

#include "formats/blockbench/project.h"

bool cb_bb_read_image(cb_bb_project *project, const cb_field *texture, cb_image *image);

#endif
