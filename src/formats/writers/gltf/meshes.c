#include "formats/writers/gltf/meshes.h"

#include <stdio.h>

// What else of a part matters comes from its node.
static void describe(cb_draft *draft, cb_bytes *key, const cb_glb_part *part) {
    bool own = part->lift > 0 || part->node->deforms;
    cb_draft_print(draft, key, "part %p %p %p", (const void *)part->mesh,
                   (const void *)part->surface, own ? (const void *)part->node : NULL);
}

int cb_glb_list_mesh(cb_draft *draft, cb_glb_meshes *meshes, const cb_glb_part *parts,
                     size_t count) {
    cb_bytes key = {0};
    for (size_t i = 0; i < count; i++) {
        describe(draft, &key, &parts[i]);
    }
    int index = cb_draft_recall(draft, (const char *)key.data);
    if (index < 0) {
        index = (int)(meshes->ends.size / sizeof(size_t));
        cb_draft_append(draft, &meshes->parts, parts, count * sizeof *parts);
        size_t end = meshes->parts.size / sizeof *parts;
        cb_draft_append(draft, &meshes->ends, &end, sizeof end);
        cb_draft_remember(draft, (const char *)key.data, index);
    }
    cb_draft_release(draft, &key);
    return index;
}

// NULL unless the surface wraps by face both ways. It moves when the next one is made.
static cb_glb_atlas *atlas_for(cb_draft *draft, cb_glb_meshes *meshes, const cb_surface *surface) {
    if (!surface->texture || surface->wrap[0] != CB_TILING_FACE ||
        surface->wrap[1] != CB_TILING_FACE) {
        return NULL;
    }
    char key[48];
    snprintf(key, sizeof key, "atlas %p", (const void *)surface->texture);
    int index = cb_draft_recall(draft, key);
    if (index < 0) {
        cb_glb_atlas atlas = {.texture = surface->texture};
        index = (int)(meshes->atlases.size / sizeof atlas);
        cb_draft_append(draft, &meshes->atlases, &atlas, sizeof atlas);
        cb_draft_remember(draft, key, index);
    }
    return cb_draft_ok(draft) ? (cb_glb_atlas *)meshes->atlases.data + index : NULL;
}

static void make_atlases(cb_draft *draft, cb_glb_meshes *meshes) {
    const cb_glb_part *parts = (const cb_glb_part *)meshes->parts.data;
    for (size_t i = 0; i < meshes->parts.size / sizeof *parts; i++) {
        cb_glb_atlas *atlas = atlas_for(draft, meshes, parts[i].surface);
        if (atlas) {
            cb_glb_atlas_add(draft, atlas, parts[i].mesh, parts[i].surface->uv_scale);
        }
    }
    cb_glb_atlas *atlases = (cb_glb_atlas *)meshes->atlases.data;
    for (size_t i = 0; cb_draft_ok(draft) && i < meshes->atlases.size / sizeof *atlases; i++) {
        cb_glb_atlas_pack(&atlases[i]);
    }
}

// The format has no names for morph targets, but tools agree on this place for them.
static void print_target_names(cb_glb *glb, cb_bytes *text, const cb_glb_part *part) {
    size_t count = cb_mesh_target_count(part->mesh);
    for (size_t i = 0; i < count; i++) {
        int morph = part->node->first_morph + (int)i;
        cb_glb_print(glb, text, "%s", i == 0 ? ",\"extras\":{\"targetNames\":[" : "");
        cb_glb_string(glb, text,
                      morph < part->model->morph_count ? part->model->morphs[morph].name : "");
        cb_glb_print(glb, text, "%s", i + 1 == count ? "]}" : "");
    }
}

static void write_mesh(cb_glb *glb, cb_glb_meshes *meshes, size_t first, size_t end) {
    const cb_glb_part *parts = (const cb_glb_part *)meshes->parts.data;
    cb_bytes text = {0};
    for (size_t i = first; i < end; i++) {
        const cb_glb_atlas *atlas = atlas_for(glb->draft, meshes, parts[i].surface);
        cb_glb_print(glb, &text, i == first ? "\"primitives\":[" : ",");
        cb_glb_print_primitive(glb, &text, &parts[i], atlas && atlas->width > 0 ? atlas : NULL);
    }
    cb_glb_print(glb, &text, "]");
    print_target_names(glb, &text, &parts[first]);
    cb_glb_add(glb, CB_GLB_MESHES, &text);
}

static void warn_of_flipbooks(const cb_draft *draft, const cb_glb_meshes *meshes) {
    const cb_glb_part *parts = (const cb_glb_part *)meshes->parts.data;
    for (size_t i = 0; i < meshes->parts.size / sizeof *parts; i++) {
        if (parts[i].node->material->frame_count > 1) {
            cb_warn(&draft->warnings, "%s: glTF has no animated textures, so each keeps one frame",
                    parts[i].model->name);
            return;
        }
    }
}

void cb_glb_write_meshes(cb_glb *glb, cb_glb_meshes *meshes) {
    cb_draft *draft = glb->draft;
    const size_t *ends = (const size_t *)meshes->ends.data;
    warn_of_flipbooks(draft, meshes);
    make_atlases(draft, meshes);
    for (size_t i = 0; cb_draft_ok(draft) && i < meshes->ends.size / sizeof *ends; i++) {
        write_mesh(glb, meshes, i == 0 ? 0 : ends[i - 1], ends[i]);
    }
    cb_glb_atlas *atlases = (cb_glb_atlas *)meshes->atlases.data;
    for (size_t i = 0; i < meshes->atlases.size / sizeof *atlases; i++) {
        cb_draft_release(draft, &atlases[i].tiles);
    }
    cb_draft_release(draft, &meshes->atlases);
    cb_draft_release(draft, &meshes->parts);
    cb_draft_release(draft, &meshes->ends);
}
