#include "formats/blockbench/textures.h"

#include "formats/blockbench/image.h"
#include "formats/blockbench/values.h"

#include <string.h>

bool cb_bb_list_textures(cb_bb_project *project, cb_bb_textures *textures) {
    cb_field list = cb_bb_member(&project->root, "textures");
    cb_field resolution = cb_bb_member(&project->root, "resolution");
    int count = (int)json_array_size(list.json);
    *textures =
        (cb_bb_textures){.project = project,
                         .list = list,
                         .at = cb_bb_allocate(project, (size_t)count, sizeof(cb_bb_texture)),
                         .count = count,
                         .usual = count > 0 ? 0 : CB_NONE,
                         .resolution = {16, 16}};
    bool read = textures->at && cb_check_list(&list) &&
                cb_bb_read_positive(cb_bb_member(&resolution, "width"), &textures->resolution.x) &&
                cb_bb_read_positive(cb_bb_member(&resolution, "height"), &textures->resolution.y);
    for (int i = 0; read && i < count; i++) {
        cb_field item = cb_item(&list, (size_t)i);
        const char *uuid = cb_bb_text(&item, "uuid", NULL);
        textures->usual = cb_bb_flag(&item, "use_as_default", false) ? i : textures->usual;
        read = !uuid || cb_table_add(&textures->by_uuid, uuid, &textures->at[i], project->error);
    }
    return read;
}

void cb_bb_textures_destroy(cb_bb_textures *textures) {
    cb_table_destroy(&textures->by_uuid);
}

int cb_bb_texture_of_face(const cb_bb_textures *textures, const cb_field *face) {
    if (textures->project->format.one_texture || !face->json) {
        return textures->usual;
    }
    cb_field field = cb_member(face, "texture");
    const char *text = json_string_value(field.json);
    const cb_bb_texture *named = text ? cb_table_find(&textures->by_uuid, text) : NULL;
    if (named) {
        return (int)(named - textures->at);
    }
    double index = json_number_value(field.json);
    bool is_number = json_is_number(field.json) || (text && cb_bb_parse_number(text, &index));
    if (is_number && index >= 0 && index < textures->count) {
        return (int)index;
    }
    if (is_number || text) {
        cb_bb_warn(textures->project, &field, "no such texture, so the face has a plain colour");
    }
    return CB_NONE;
}

static cb_material material_of(const cb_bb_project *project, const cb_field *field) {
    const char *sides = cb_bb_text(field, "render_sides", "auto");
    const char *mode = cb_bb_text(field, "render_mode", "default");
    cb_material material = cb_material_default();
    material.filter = CB_FILTER_NEAREST;
    material.wrap = CB_WRAP_FACE;
    material.lit = strcmp(mode, "emissive") != 0 && strcmp(mode, "additive") != 0;
    material.double_sided = strcmp(sides, "double") == 0 ||
                            (strcmp(sides, "front") != 0 && !project->format.java_block);
    return material;
}

static bool read_uv_size(const cb_bb_textures *textures, const cb_field *field, cb_vec2 *size) {
    *size = textures->resolution;
    return !textures->project->format.own_uv_sizes ||
           (cb_bb_read_positive(cb_bb_member(field, "uv_width"), &size->x) &&
            cb_bb_read_positive(cb_bb_member(field, "uv_height"), &size->y));
}

static bool count_texels(cb_bb_textures *textures, const cb_field *field, const cb_image *image,
                         cb_budget *budget) {
    size_t count = (size_t)image->width * (size_t)image->height;
    textures->texels += count;
    if (textures->texels > CB_BB_MAX_TEXELS) {
        return cb_bb_past_limit(field, "the textures have more than %d pixels in all",
                                CB_BB_MAX_TEXELS);
    }
    return cb_budget_take(budget, count, sizeof(cb_color), field->error) || cb_blame(field);
}

const cb_bb_texture *cb_bb_load_texture(cb_bb_textures *textures, int index) {
    cb_bb_texture *texture = &textures->at[index];
    if (texture->flipbook.frames) {
        return texture;
    }
    cb_bb_project *project = textures->project;
    cb_field field = cb_item(&textures->list, (size_t)index);
    texture->material = material_of(project, &field);
    cb_image image = {0};
    cb_budget pixels = {.outer = &project->scratch.budget};
    bool loaded = cb_check_object(&field, NULL) &&
                  read_uv_size(textures, &field, &texture->uv_size) &&
                  cb_bb_read_image(project, &field, &image) &&
                  count_texels(textures, &field, &image, &pixels) &&
                  cb_bb_cut_frames(textures, &field, &image, texture);
    cb_image_destroy(&image);
    cb_budget_close(&pixels);
    return loaded ? texture : NULL;
}

// Light blue, yellow, orange, red, purple, blue, green, lime, pink and silver.
static cb_material marker_material(int marker) {
    static const cb_color colors[CB_BB_MARKER_COLORS] = {
        {150, 210, 240, 255}, {245, 225, 120, 255}, {240, 170, 100, 255}, {235, 120, 115, 255},
        {185, 145, 230, 255}, {115, 150, 235, 255}, {105, 205, 145, 255}, {185, 230, 115, 255},
        {245, 165, 205, 255}, {195, 200, 210, 255}};
    cb_material material = cb_material_default();
    material.color = colors[marker];
    return material;
}

const cb_surface *cb_bb_add_surface(cb_bb_textures *textures, cb_bb_look look) {
    const cb_bb_texture *texture = look.texture >= 0 ? &textures->at[look.texture] : NULL;
    cb_material material = texture ? texture->material : marker_material(-1 - look.texture);
    material.alpha = look.alpha;
    material.double_sided = look.double_sided;
    material.depth_bias = look.depth_bias;
    cb_surface surface = cb_surface_of(&material);
    cb_scene *scene = textures->project->file->scene;
    cb_error *error = textures->project->error;
    if (!texture) {
        return cb_scene_add_surface(scene, &surface, error);
    }
    bool fits = cb_bb_count_frames(textures, (size_t)texture->flipbook.frame_count);
    return fits ? cb_scene_add_flipbook(scene, &surface, texture->flipbook, error) : NULL;
}
