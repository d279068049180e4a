#include "formats/gltf/textures.h"

#include "formats/gltf/buffers.h"
#include "formats/gltf/extensions.h"
#include "io/image/codec.h"

#include <stdio.h>

// OpenGL's numbers for them.
enum { NEAREST = 9728, LINEAR = 9729, CLAMP_TO_EDGE = 33071, MIRRORED_REPEAT = 33648 };

// What a pixel counts as: the largest texture fits in any file's allowance, but two do not.
enum { PIXEL_COST = 4 };

static const cb_texture *decode(cb_gltf *file, const cb_field *field, cb_gltf_resource resource) {
    if (!cb_gltf_spend(file, field, resource.bytes.size, 1)) {
        return NULL;
    }
    cb_bytes bytes = {.data = (uint8_t *)resource.bytes.data, .size = resource.bytes.size};
    cb_image image = {0};
    cb_image_rules rules = {.ignores_orientation = true}; // as the specification says
    if (!cb_image_decode(file->input->source, &bytes, resource.path, &rules, &image, file->error)) {
        cb_blame(field);
        return NULL;
    }
    if (!cb_gltf_spend(file, field, (size_t)image.width * (size_t)image.height, PIXEL_COST)) {
        cb_image_destroy(&image);
        return NULL;
    }
    const cb_texture *texture = cb_scene_take_texture(file->scene, &image, file->error);
    return texture || cb_blame(field) ? texture : NULL;
}

static bool find_bytes(cb_gltf *file, const cb_field *field, cb_gltf_resource *found) {
    cb_field reference = cb_member(field, "bufferView");
    if (cb_gltf_names_one(reference)) {
        cb_gltf_view view = {0};
        bool opened = cb_gltf_view_at(file, reference, &view);
        *found = (cb_gltf_resource){.bytes = view.bytes};
        return opened;
    }
    const cb_gltf_resource *resource = cb_gltf_fetch(file, cb_member(field, "uri"));
    if (resource) {
        *found = *resource;
    }
    return resource != NULL;
}

// Images that name one file, or one stretch of a buffer, have their bytes at one address.
static void *make_image(cb_gltf *file, const cb_field *field) {
    cb_gltf_resource found;
    if (!find_bytes(file, field, &found)) {
        return NULL;
    }
    char key[48];
    snprintf(key, sizeof key, "%p %zu", (const void *)found.bytes.data, found.bytes.size);
    const cb_texture *texture = cb_table_find(&file->textures, key);
    if (!texture) {
        texture = decode(file, field, found);
        if (!texture || !cb_table_add(&file->textures, key, texture, file->error)) {
            return NULL;
        }
    }
    return (void *)texture;
}

static cb_tiling tiling_of(int wrap) {
    return wrap == CLAMP_TO_EDGE     ? CB_TILING_CLAMP
           : wrap == MIRRORED_REPEAT ? CB_TILING_MIRROR
                                     : CB_TILING_REPEAT;
}

static bool read_sampler(const cb_gltf *file, cb_field reference, cb_surface *surface) {
    if (!cb_gltf_names_one(reference)) {
        return true;
    }
    cb_field sampler;
    int magnify = 0, minify = 0, wrap_u = 0, wrap_v = 0;
    bool read = cb_gltf_follow(file, reference, CB_GLTF_SAMPLERS, &sampler) &&
                cb_read_int(cb_member(&sampler, "magFilter"), -1, UINT16_MAX, &magnify) &&
                cb_read_int(cb_member(&sampler, "minFilter"), -1, UINT16_MAX, &minify) &&
                cb_read_int(cb_member(&sampler, "wrapS"), -1, UINT16_MAX, &wrap_u) &&
                cb_read_int(cb_member(&sampler, "wrapT"), -1, UINT16_MAX, &wrap_v);
    surface->filter = magnify == NEAREST                      ? CB_FILTER_NEAREST
                      : minify == NEAREST || minify == LINEAR ? CB_FILTER_BILINEAR
                                                              : CB_FILTER_TRILINEAR;
    surface->wrap[0] = tiling_of(wrap_u);
    surface->wrap[1] = tiling_of(wrap_v);
    return read;
}

bool cb_gltf_apply_texture(cb_gltf *file, cb_field reference, cb_surface *surface) {
    cb_field texture;
    if (!cb_gltf_follow(file, reference, CB_GLTF_TEXTURES, &texture)) {
        return false;
    }
    cb_field source = cb_member(&texture, "source");
    if (!cb_gltf_names_one(source)) {
        return cb_gltf_check_uncompressed(file, &texture);
    }
    surface->texture = cb_gltf_load(file, source, CB_GLTF_IMAGES, make_image);
    return surface->texture && read_sampler(file, cb_member(&texture, "sampler"), surface);
}
