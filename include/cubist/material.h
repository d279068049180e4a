// What a surface looks like: textures and materials.
#ifndef CUBIST_MATERIAL_H
#define CUBIST_MATERIAL_H

#include <cubist/image.h>
#include <cubist/vector.h>

CB_BEGIN_C

#define CB_MAX_TEXTURE_SIDE 8192

// An image prepared for sampling: in linear light, with its mipmaps.
typedef struct cb_texture cb_texture;

// Copies the image, which may have any size up to CB_MAX_TEXTURE_SIDE.
CB_API cb_texture *cb_texture_create(const cb_image *image, cb_error *error);
CB_API void cb_texture_destroy(cb_texture *texture);

typedef enum cb_filter { CB_FILTER_NEAREST, CB_FILTER_BILINEAR, CB_FILTER_TRILINEAR } cb_filter;

typedef enum cb_wrap {
    CB_WRAP_REPEAT,
    CB_WRAP_CLAMP,
    CB_WRAP_FACE, // for atlases: each face reads only the texels inside its own rectangle
} cb_wrap;

typedef enum cb_alpha {
    CB_ALPHA_OPAQUE, // alpha is ignored
    CB_ALPHA_MASK,   // holes where alpha is below `alpha_cutoff`, opaque elsewhere
    CB_ALPHA_BLEND,  // drawn last, far to near at every sample, without writing depth
} cb_alpha;

typedef struct cb_material {
    cb_color color;
    const cb_texture *texture; // or NULL
    cb_filter filter;
    cb_wrap wrap;
    cb_vec2 uv_scale;
    cb_alpha alpha;
    double alpha_cutoff;
    bool lit;
    bool double_sided;
    // Of two faces in one plane, the one with the greater bias shows. A step is about a millionth
    // of the distance from the eye; keep within -64..64.
    int depth_bias;
} cb_material;

// White, untextured, trilinear, repeating, opaque, lit and single-sided.
CB_API cb_material cb_material_default(void);

CB_END_C

#endif
