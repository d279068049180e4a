#include "formats/gltf/materials.h"

#include "formats/gltf/textures.h"
#include "math/elementary.h"

static bool read_color(cb_field field, float color[4]) {
    double factor[4] = {1, 1, 1, 1};
    bool read = cb_read_numbers(field, 4, factor);
    for (int i = 0; i < 4; i++) {
        color[i] = (float)(factor[i] < 0 ? 0 : factor[i] > 1 ? 1 : factor[i]);
    }
    return read;
}

static bool read_alpha(const cb_field *material, cb_surface *surface) {
    static const char *const modes[] = {
        [CB_ALPHA_OPAQUE] = "OPAQUE", [CB_ALPHA_MASK] = "MASK", [CB_ALPHA_BLEND] = "BLEND", NULL};
    int mode = CB_ALPHA_OPAQUE;
    bool read = cb_read_choice(cb_member(material, "alphaMode"), "alpha mode", modes, &mode) &&
                cb_read_number(cb_member(material, "alphaCutoff"), &surface->alpha_cutoff);
    surface->alpha = (cb_alpha)mode;
    return read;
}

// Scale, then turn, then offset. The turn is counter-clockwise in a picture whose v points down.
static bool read_uv_map(const cb_field *use, cb_gltf_uv_map *map) {
    cb_field extensions, transform = cb_gltf_extension(use, "KHR_texture_transform", &extensions);
    cb_vec2 offset = {0, 0}, scale = {1, 1};
    double angle = 0;
    int set = 0;
    bool read = cb_read_int(cb_member(use, "texCoord"), 0, INT32_MAX, &set) &&
                cb_read_int(cb_member(&transform, "texCoord"), 0, INT32_MAX, &set) &&
                cb_read_vec2(cb_member(&transform, "offset"), &offset) &&
                cb_read_number(cb_member(&transform, "rotation"), &angle) &&
                cb_read_vec2(cb_member(&transform, "scale"), &scale);
    cb_sin_cos turn = cb_sincos(angle);
    *map = (cb_gltf_uv_map){set,
                            {{turn.cos * scale.x, turn.sin * scale.y, offset.x},
                             {-turn.sin * scale.x, turn.cos * scale.y, offset.y}}};
    return read;
}

static bool names_texture(const cb_field *owner, const char *key) {
    cb_field use = cb_member(owner, key);
    return cb_gltf_names_one(cb_member(&use, "index"));
}

static void count_omissions(cb_gltf *file, const cb_field *material, const cb_field *metal,
                            const cb_field *gloss) {
    size_t *omitted = file->omitted;
    omitted[CB_GLTF_NORMAL_MAP] += names_texture(material, "normalTexture");
    omitted[CB_GLTF_OCCLUSION_MAP] += names_texture(material, "occlusionTexture");
    omitted[CB_GLTF_ROUGHNESS_MAP] += names_texture(metal, "metallicRoughnessTexture") ||
                                      names_texture(gloss, "specularGlossinessTexture");
    cb_field glow = cb_member(material, "emissiveFactor");
    bool glows = false;
    for (size_t i = 0; i < 3; i++) {
        glows |= json_number_value(cb_item(&glow, i).json) > 0;
    }
    omitted[names_texture(material, "emissiveTexture") ? CB_GLTF_EMISSIVE_MAP : CB_GLTF_GLOW] +=
        glows;
}

static bool read_surface(cb_gltf *file, const cb_field *field, cb_surface *surface,
                         cb_gltf_uv_map *uv_map) {
    cb_field extensions, metal = cb_member(field, "pbrMetallicRoughness");
    cb_field gloss = cb_gltf_extension(field, "KHR_materials_pbrSpecularGlossiness", &extensions);
    count_omissions(file, field, &metal, &gloss);

    const cb_field *base = gloss.json ? &gloss : &metal;
    const char *factor_key = gloss.json ? "diffuseFactor" : "baseColorFactor";
    cb_field use = cb_member(base, gloss.json ? "diffuseTexture" : "baseColorTexture");
    cb_field texture = cb_member(&use, "index");
    surface->lit = !cb_member(&extensions, "KHR_materials_unlit").json;
    return cb_check_object(base, NULL) && cb_check_object(&use, NULL) &&
           read_color(cb_member(base, factor_key), surface->color) && read_alpha(field, surface) &&
           cb_read_bool(cb_member(field, "doubleSided"), &surface->double_sided) &&
           (!cb_gltf_names_one(texture) ||
            (read_uv_map(&use, uv_map) && cb_gltf_apply_texture(file, texture, surface)));
}

static void *make_material(cb_gltf *file, const cb_field *field) {
    cb_surface surface = cb_surface_default();
    cb_gltf_uv_map uv_map = {.set = CB_NONE};
    cb_gltf_material *material = cb_gltf_scratch(file, field, 1, sizeof *material);
    if (!material || !read_surface(file, field, &surface, &uv_map)) {
        return NULL;
    }
    *material =
        (cb_gltf_material){cb_scene_add_surface(file->scene, &surface, file->error), uv_map};
    return material->surface || cb_blame(field) ? material : NULL;
}

const cb_gltf_material *cb_gltf_material_at(cb_gltf *file, cb_field reference) {
    static const cb_gltf_material plain = {.uv_map.set = CB_NONE};
    return cb_gltf_names_one(reference)
               ? cb_gltf_load(file, reference, CB_GLTF_MATERIALS, make_material)
               : &plain;
}
