// Input files for the sections that need some, in a temporary folder.
#ifndef CB_BENCH_SCRATCH_H
#define CB_BENCH_SCRATCH_H

#include "bench.h"

#include <limits.h>

typedef struct scratch_path {
    char text[PATH_MAX];
} scratch_path;

scratch_path scratch_create(void);
void scratch_remove(const scratch_path *folder);
scratch_path scratch_file(const scratch_path *folder, const char *format, ...) CB_PRINTF(2, 3);

// Writes skin-0.png and so on: each different, and with an overlay of solid, clear and translucent
// texels.
void write_skins(const scratch_path *folder, int count);

// 500,000 textured triangles with normals, and weights for 50 bones that only `skinned` uses.
void write_large_glb(const scratch_path *path, bool skinned);

#endif
