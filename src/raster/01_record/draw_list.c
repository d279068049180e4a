#include "raster/01_record/draw_list.h"

#include "base/array.h"

#include <stdlib.h>

void cb_draw_list_reset(cb_draw_list *list, cb_vec3 eye) {
    *list = (cb_draw_list){.draws = list->draws, .capacity = list->capacity, .eye = eye};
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

void cb_draw_list_add(cb_draw_list *list, const cb_mesh *mesh, const cb_mat4 *model,
                      const cb_material *material) {
    list->face_count += mesh->face_count;
    if (list->face_count > CB_MAX_FRAME_FACES) {
        return; // the end of the frame adds up the counts, and reports it
    }
    if (!CB_RESERVE(list->draws, list->capacity, list->count + mesh->part_count)) {
        list->out_of_memory = true;
        return;
    }
    for (size_t i = 0; i < mesh->part_count; i++) {
        cb_draw_record *draw = &list->draws[list->count++];
        place(draw->model, model, list->eye);
        draw->part = &mesh->parts[i];
        draw->material = material;
    }
}

enum { PAGE_MATERIALS = 64 };

struct cb_material_page {
    cb_material_page *next;
    cb_material materials[PAGE_MATERIALS];
};

static bool same_material(const cb_material *a, const cb_material *b) {
    return a->color.r == b->color.r && a->color.g == b->color.g && a->color.b == b->color.b &&
           a->color.a == b->color.a && a->texture == b->texture && a->filter == b->filter &&
           a->wrap == b->wrap && a->uv_scale.x == b->uv_scale.x && a->uv_scale.y == b->uv_scale.y &&
           a->alpha == b->alpha && a->alpha_cutoff == b->alpha_cutoff && a->lit == b->lit &&
           a->double_sided == b->double_sided && a->depth_bias == b->depth_bias;
}

static bool turn_page(cb_material_copies *copies) {
    cb_material_page **next = copies->current ? &copies->current->next : &copies->first;
    if (!*next) {
        *next = calloc(1, sizeof **next);
    }
    if (!*next) {
        return false;
    }
    copies->current = *next;
    copies->used = 0;
    return true;
}

const cb_material *cb_material_copies_add(cb_material_copies *copies, const cb_material *material) {
    if (copies->current && same_material(&copies->current->materials[copies->used - 1], material)) {
        return &copies->current->materials[copies->used - 1];
    }
    if ((!copies->current || copies->used == PAGE_MATERIALS) && !turn_page(copies)) {
        return NULL;
    }
    cb_material *copy = &copies->current->materials[copies->used++];
    *copy = *material;
    return copy;
}

void cb_material_copies_reset(cb_material_copies *copies) {
    copies->current = NULL;
}

void cb_material_copies_free(cb_material_copies *copies) {
    while (copies->first) {
        cb_material_page *next = copies->first->next;
        free(copies->first);
        copies->first = next;
    }
}
