#include "formats/writers/gltf/materials.h"

#include "io/image/png_encode.h"

#include <stdio.h>
#include <stdlib.h>

// OpenGL's numbers for them.
enum { NEAREST = 9728, LINEAR = 9729, LINEAR_MIPMAP_LINEAR = 9987 };
enum { REPEAT = 10497, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };

// The smallest encoding is too slow for more.
enum { MOST_SQUEEZED_PIXELS = 256 * 256 };

static int add_png(cb_glb *glb, const cb_image *image) {
    cb_draft *draft = glb->draft;
    double pixels = (double)image->width * image->height;
    cb_png_effort effort = {.smallest = pixels <= MOST_SQUEEZED_PIXELS};
    cb_budget encoder = {.outer = &draft->store.budget};
    size_t room = cb_png_encoder_bytes(image->width, image->height, effort.smallest);
    cb_bytes png = {0}, text = {0};
    if (cb_draft_spend(draft, effort.smallest ? 4 * pixels : pixels / 4) &&
        cb_budget_take(&encoder, room, 1, &draft->error) &&
        cb_png_encode(image, effort, &png, &draft->error)) {
        int view = cb_glb_add_view(glb, CB_GLB_IMAGE, png.data, png.size, 0);
        cb_glb_print(glb, &text, "\"mimeType\":\"image/png\",\"bufferView\":%d", view);
    }
    free(png.data);
    cb_budget_close(&encoder);
    return cb_glb_share(glb, CB_GLB_IMAGES, &text);
}

static int add_atlas(cb_glb *glb, const cb_glb_atlas *atlas) {
    cb_bytes room = {0};
    size_t count = (size_t)atlas->width * (size_t)atlas->height;
    cb_color *pixels = cb_draft_extend(glb->draft, &room, count, sizeof *pixels);
    if (!pixels) {
        return 0;
    }
    cb_glb_atlas_paint(atlas, pixels);
    int image = add_png(glb, &(cb_image){atlas->width, atlas->height, pixels});
    cb_draft_release(glb->draft, &room);
    return image;
}

static int add_image(cb_glb *glb, const cb_texture *texture, const cb_glb_atlas *atlas) {
    char key[48];
    snprintf(key, sizeof key, "image %p %d", (const void *)texture, atlas != NULL);
    int image = cb_draft_recall(glb->draft, key);
    if (image < 0) {
        image = atlas ? add_atlas(glb, atlas) : add_png(glb, cb_texture_image(texture));
        cb_draft_remember(glb->draft, key, image);
    }
    return image;
}

static int add_texture(cb_glb *glb, const cb_surface *surface, const cb_glb_atlas *atlas) {
    static const int wraps[] = {[CB_TILING_REPEAT] = REPEAT,
                                [CB_TILING_CLAMP] = CLAMP_TO_EDGE,
                                [CB_TILING_FACE] = CLAMP_TO_EDGE,
                                [CB_TILING_MIRROR] = MIRRORED_REPEAT};
    int magnify = surface->filter == CB_FILTER_NEAREST ? NEAREST : LINEAR;
    int minify = surface->filter == CB_FILTER_TRILINEAR ? LINEAR_MIPMAP_LINEAR : magnify;
    cb_bytes text = {0};
    cb_glb_print(glb, &text, "\"magFilter\":%d,\"minFilter\":%d,\"wrapS\":%d,\"wrapT\":%d", magnify,
                 minify, wraps[surface->wrap[0]], wraps[surface->wrap[1]]);
    int sampler = cb_glb_share(glb, CB_GLB_SAMPLERS, &text);
    int image = add_image(glb, surface->texture, atlas);
    cb_glb_print(glb, &text, "\"sampler\":%d,\"source\":%d", sampler, image);
    return cb_glb_share(glb, CB_GLB_TEXTURES, &text);
}

static void print_alpha(cb_glb *glb, cb_bytes *text, const cb_surface *surface) {
    if (surface->alpha == CB_ALPHA_BLEND) {
        cb_glb_print(glb, text, ",\"alphaMode\":\"BLEND\"");
    } else if (surface->alpha == CB_ALPHA_MASK) {
        // Renderers differ over an alpha that equals the cutoff; this lies between 254 and 255.
        double cutoff = surface->alpha_cutoff == 1 ? 0.998 : fmax(0, surface->alpha_cutoff);
        cb_glb_print(glb, text, ",\"alphaMode\":\"MASK\",\"alphaCutoff\":%.9g", cutoff);
    }
}

// The format's default is a metal, so a matte surface has to say that it is none.
int cb_glb_add_material(cb_glb *glb, const cb_surface *surface, const cb_glb_atlas *atlas) {
    const float *rgba = surface->color;
    const double color[4] = {rgba[0], rgba[1], rgba[2], rgba[3]};
    cb_bytes text = {0};
    cb_glb_print(glb, &text, "\"pbrMetallicRoughness\":{\"metallicFactor\":0");
    if (color[0] != 1 || color[1] != 1 || color[2] != 1 || color[3] != 1) {
        cb_glb_floats(glb, &text, "baseColorFactor", color, 4);
    }
    if (surface->texture) {
        int texture = add_texture(glb, surface, atlas);
        cb_glb_print(glb, &text, ",\"baseColorTexture\":{\"index\":%d}", texture);
    }
    cb_glb_print(glb, &text, "}%s%s", surface->double_sided ? ",\"doubleSided\":true" : "",
                 surface->lit ? "" : ",\"extensions\":{\"KHR_materials_unlit\":{}}");
    print_alpha(glb, &text, surface);
    glb->has_unlit |= !surface->lit;
    return cb_glb_share(glb, CB_GLB_MATERIALS, &text);
}
