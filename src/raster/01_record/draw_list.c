#include "raster/01_record/draw_list.h"

#include <stdlib.h>
#include <string.h>

void cb_draw_list_reset(cb_draw_list *list, cb_vec3 eye, cb_allowance *allowance) {
    list->eye = eye;
    list->allowance = allowance;
    list->scratch.failed = false;
    list->count = list->face_count = list->deformed_count = 0;
    list->bone_count = list->weight_count = list->vertex_count = list->color_count = 0;
}

void cb_draw_list_free(cb_draw_list *list) {
    free(list->draws);
    free(list->deformed);
    free(list->bones);
    free(list->weights);
    free(list->vertices);
    free(list->colors);
    free(list->scratch.bytes);
}

cb_scratch *cb_draw_list_scratch(cb_draw_list *list) {
    return &list->scratch;
}

// T(-eye)·model, rounded to floats.
static void place(float placed[4][4], const cb_mat4 *model, cb_vec3 eye) {
    const double origin[4] = {eye.x, eye.y, eye.z, 0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            placed[row][column] =
                (float)(model->m[row][column] - origin[row] * model->m[3][column]);
        }
    }
}

static bool copy_deformation(cb_draw_list *list, const cb_mesh *mesh, const cb_deformation *how) {
    size_t bones = how->bones ? mesh->bone_count : 0;
    size_t weights = how->weights ? mesh->target_count : 0;
    if (!CB_AFFORD(list->allowance, list->bones, list->bone_capacity, list->bone_count + bones,
                   CB_ALIGNED) ||
        !CB_AFFORD(list->allowance, list->weights, list->weight_capacity,
                   list->weight_count + weights, CB_PACKED)) {
        return false;
    }
    if (bones > 0) {
        memcpy(list->bones + list->bone_count, how->bones, bones * sizeof *how->bones);
    }
    if (weights > 0) {
        memcpy(list->weights + list->weight_count, how->weights, weights * sizeof *how->weights);
    }
    list->bone_count += bones;
    list->weight_count += weights;
    return true;
}

// For the draws that are about to be added.
static bool add_deformed_parts(cb_draw_list *list, const cb_mesh *mesh, const cb_deformation *how) {
    bool skinned = how->bones && mesh->bone_count > 0;
    cb_deformed_part next = {.first_bone = list->bone_count,
                             .first_weight = list->weight_count,
                             .skinned = skinned,
                             .morphed = how->weights && mesh->target_count > 0,
                             .painted = skinned && how->painted};
    if (!copy_deformation(list, mesh, how) ||
        !CB_AFFORD(list->allowance, list->deformed, list->deformed_capacity,
                   list->deformed_count + mesh->part_count, CB_PACKED)) {
        return false;
    }
    for (size_t i = 0; (next.skinned || next.morphed) && i < mesh->part_count; i++) {
        next.block = &mesh->blocks[i];
        next.draw = list->count + i;
        next.first_vertex = list->vertex_count;
        next.first_color = list->color_count;
        list->deformed[list->deformed_count++] = next;
        list->vertex_count += next.block->count;
        list->color_count += next.painted ? next.block->count : 0;
    }
    return true;
}

void cb_draw_list_add(cb_draw_list *list, const cb_mesh *mesh, const cb_deformation *deformation,
                      const cb_mat4 *model, const cb_surface *surface) {
    list->face_count += mesh->face_count;
    if (list->face_count > CB_MAX_FRAME_FACES) {
        return; // the end of the frame adds up the counts, and reports it
    }
    if (!CB_AFFORD(list->allowance, list->draws, list->capacity, list->count + mesh->part_count,
                   CB_PACKED) ||
        (deformation && !add_deformed_parts(list, mesh, deformation))) {
        return;
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        cb_draw_record *draw = &list->draws[list->count++];
        place(draw->model, model, list->eye);
        draw->part = &mesh->parts[i];
        draw->material = surface;
    }
}

enum { PAGE_MATERIALS = 64 };

struct cb_surface_page {
    cb_surface_page *next;
    cb_surface materials[PAGE_MATERIALS];
};

static bool turn_page(cb_surface_copies *copies, cb_allowance *allowance) {
    cb_surface_page **next = copies->current ? &copies->current->next : &copies->first;
    size_t capacity = *next ? 1 : 0;
    if (!CB_AFFORD(allowance, *next, capacity, 1, CB_ZEROED)) {
        return false;
    }
    copies->current = *next;
    copies->used = 0;
    return true;
}

const cb_surface *cb_surface_copies_add(cb_surface_copies *copies, const cb_surface *material,
                                        cb_allowance *allowance) {
    if (copies->current &&
        cb_surface_equal(&copies->current->materials[copies->used - 1], material)) {
        return &copies->current->materials[copies->used - 1];
    }
    if ((!copies->current || copies->used == PAGE_MATERIALS) && !turn_page(copies, allowance)) {
        return NULL;
    }
    cb_surface *copy = &copies->current->materials[copies->used++];
    *copy = *material;
    return copy;
}

void cb_surface_copies_reset(cb_surface_copies *copies) {
    copies->current = NULL;
}

void cb_surface_copies_free(cb_surface_copies *copies) {
    while (copies->first) {
        cb_surface_page *next = copies->first->next;
        free(copies->first);
        copies->first = next;
    }
}
