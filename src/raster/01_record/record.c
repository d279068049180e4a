// The first half of a frame: collecting its draws.
#include "raster/frame/renderer.h"

cb_frame_def cb_frame_def_default(void) {
    return (cb_frame_def){
        .view = cb_mat4_identity(),
        .projection = cb_mat4_identity(),
        .samples = 16,
        .light = {.direction = {0.4, 0.8, 0.5}, .ambient = 0.35},
    };
}

// A view with no inverse leaves the eye at the origin, and fails at the end of the frame.
static cb_vec3 eye_of(cb_mat4 view) {
    cb_mat4 camera = cb_mat4_identity();
    cb_mat4_inverse(view, &camera);
    return (cb_vec3){camera.m[0][3], camera.m[1][3], camera.m[2][3]};
}

cb_frame *cb_frame_begin(cb_renderer *renderer, const cb_frame_def *def) {
    cb_frame *frame = &renderer->frame;
    frame->began = cb_now();
    frame->def = def ? *def : cb_frame_def_default();
    frame->eye = eye_of(frame->def.view);
    frame->list_count = 0;
    frame->last_list_is_open = false;
    renderer->allowance.refused = false;
    frame->mistake = NULL;
    cb_surface_copies_reset(&frame->materials);
    renderer->times = (cb_frame_times){0};
    return frame;
}

static cb_draw_list *add_lists(cb_frame *frame, size_t count) {
    if (!CB_AFFORD(&frame->renderer->allowance, frame->lists, frame->list_capacity,
                   frame->list_count + count, CB_ZEROED)) {
        return NULL;
    }
    cb_draw_list *first = &frame->lists[frame->list_count];
    for (size_t i = 0; i < count; i++) {
        cb_draw_list_reset(&first[i], frame->eye, &frame->renderer->allowance);
    }
    frame->list_count += count;
    return first;
}

void cb_draw_surface(cb_frame *frame, const cb_mesh *mesh, const cb_deformation *deformation,
                     const cb_mat4 *model, const cb_surface *surface) {
    frame->last_list_is_open = frame->last_list_is_open || add_lists(frame, 1);
    const cb_surface *copy =
        cb_surface_copies_add(&frame->materials, surface, &frame->renderer->allowance);
    if (frame->last_list_is_open && copy) {
        cb_draw_list_add(&frame->lists[frame->list_count - 1], mesh, deformation, model, copy);
    }
}

static const char *mistake_in(const cb_mesh *mesh, const cb_mat4 *model,
                              const cb_material *material) {
    if (!mesh || !model) {
        return "a draw needs a mesh and a matrix";
    }
    bool known = (unsigned)material->filter <= CB_FILTER_TRILINEAR &&
                 (unsigned)material->wrap <= CB_WRAP_FACE &&
                 (unsigned)material->alpha <= CB_ALPHA_BLEND;
    return known ? NULL : "a material has an unknown filter, wrap or alpha";
}

void cb_draw(cb_frame *frame, const cb_mesh *mesh, const cb_mat4 *model,
             const cb_material *material) {
    cb_material wanted = material ? *material : cb_material_default();
    frame->mistake = frame->mistake ? frame->mistake : mistake_in(mesh, model, &wanted);
    if (!frame->mistake) {
        cb_surface surface = cb_surface_of(&wanted);
        cb_draw_surface(frame, mesh, NULL, model, &surface);
    }
}

typedef struct recording {
    cb_record_fn *record;
    const void *context;
    cb_draw_list *lists;
    size_t item_count, list_count;
} recording;

static void record_range(void *context, size_t job, int worker) {
    (void)worker;
    const recording *r = context;
    r->record(r->context, r->item_count * job / r->list_count,
              r->item_count * (job + 1) / r->list_count, &r->lists[job]);
}

// Fewer draws than this take less time than handing them to another thread.
enum { LEAST_RANGE = 256 };

void cb_frame_record(cb_frame *frame, size_t count, cb_record_fn *record, const void *context) {
    double start = cb_now();
    size_t most = cb_jobs_wanted(frame->renderer), ranges = (count + LEAST_RANGE - 1) / LEAST_RANGE;
    recording r = {record, context, NULL, count, ranges < most ? ranges : most};
    r.lists = count > 0 ? add_lists(frame, r.list_count) : NULL;
    if (r.lists) {
        frame->last_list_is_open = false;
        cb_workers_run(frame->renderer->workers, r.list_count, record_range, &r);
    }
    frame->renderer->times.record += cb_now() - start;
}
