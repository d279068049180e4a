#include "formats/scene/materials.h"

#include "io/image/codec.h"

static const cb_texture *load_texture(cb_loader *loader, const cb_field *field) {
    const char *path = cb_loader_path(loader, field);
    if (!path) {
        return NULL;
    }
    const cb_source *source = &loader->options.source;
    cb_file_key key = cb_source_identify(source, path);
    const cb_texture *texture = cb_loader_recall(loader, CB_KNOWN_TEXTURES, key.text);
    if (texture) {
        return texture;
    }
    cb_image image;
    if (cb_image_read(source, path, &(cb_image_rules){0}, &image, field->error)) {
        texture = cb_scene_take_texture(loader->scene, &image, field->error);
    }
    return cb_loader_remember(loader, CB_KNOWN_TEXTURES, key.text, texture, field);
}

static bool read_modes(const cb_field *field, cb_material *material) {
    static const char *const filters[] = {"nearest", "bilinear", "trilinear", NULL};
    static const char *const alphas[] = {"opaque", "mask", "blend", NULL};
    int filter = (int)material->filter, alpha = (int)material->alpha;
    bool read = cb_read_choice(cb_member(field, "filter"), "filter", filters, &filter) &&
                cb_read_choice(cb_member(field, "alpha"), "alpha", alphas, &alpha);
    material->filter = (cb_filter)filter;
    material->alpha = (cb_alpha)alpha;
    return read;
}

// One name for both axes, or a list of two.
static bool read_wrap(cb_field field, cb_tiling wrap[2]) {
    static const char *const names[] = {"repeat", "clamp", "face", "mirror", NULL};
    bool pair = json_is_array(field.json);
    if (pair && json_array_size(field.json) != 2) {
        return cb_expected(&field, "a wrap, or a list of 2");
    }
    for (size_t axis = 0; axis < 2; axis++) {
        int choice = (int)wrap[axis];
        if (!cb_read_choice(pair ? cb_item(&field, axis) : field, "wrap", names, &choice)) {
            return false;
        }
        wrap[axis] = (cb_tiling)choice;
    }
    return true;
}

static bool read_uv_scale(cb_field field, cb_vec2 *scale) {
    if (json_is_number(field.json)) {
        scale->x = scale->y = json_number_value(field.json);
        return true;
    }
    return cb_read_vec2(field, scale);
}

static bool load_material(cb_loader *loader, const cb_field *field) {
    static const char *const keys[] = {"color", "texture",      "filter", "wrap",       "uv_scale",
                                       "lit",   "double_sided", "alpha",  "depth_bias", NULL};
    cb_material material = cb_material_default();
    if (!cb_check_object(field, keys) ||
        !cb_read_color(cb_member(field, "color"), &material.color) ||
        !read_modes(field, &material) ||
        !read_uv_scale(cb_member(field, "uv_scale"), &material.uv_scale) ||
        !cb_read_bool(cb_member(field, "lit"), &material.lit) ||
        !cb_read_bool(cb_member(field, "double_sided"), &material.double_sided) ||
        !cb_read_int(cb_member(field, "depth_bias"), -64, 64, &material.depth_bias)) {
        return false;
    }
    cb_surface surface = cb_surface_of(&material);
    cb_field texture = cb_member(field, "texture");
    if (!read_wrap(cb_member(field, "wrap"), surface.wrap) ||
        (texture.json && !(surface.texture = load_texture(loader, &texture)))) {
        return false;
    }
    const cb_surface *kept = cb_scene_add_surface(loader->scene, &surface, field->error);
    return cb_loader_remember(loader, CB_KNOWN_MATERIALS, field->key, kept, field);
}

bool cb_load_materials(cb_loader *loader, cb_field materials) {
    if (!cb_check_object(&materials, NULL)) {
        return false;
    }
    for (cb_field material = {0}; cb_next_member(&materials, &material);) {
        if (!load_material(loader, &material)) {
            return false;
        }
    }
    return true;
}
