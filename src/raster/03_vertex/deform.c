// The deform stage: before anything is drawn, each part of a skinned or morphed draw gets vertices
// and a box of its own. From there on it is a part like any other. Jobs share out parts and not
// draws, so one big mesh keeps every thread busy.
#include "raster/frame/renderer.h"

typedef struct deforming {
    const cb_renderer *renderer;
    size_t part_count, job_count;
} deforming;

static void deform_part(const cb_kernels *kernels, cb_draw_list *list, cb_deformed_part *item) {
    cb_deformation how = cb_draw_list_deformation(list, item);
    cb_deformed_block out = {
        .vertices = list->vertices + item->first_vertex,
        .colors = how.painted ? list->colors + item->first_color : NULL,
    };
    kernels->deform(item->block, &how, &out);
    cb_draw_record *draw = &list->draws[item->draw];
    item->part = *draw->part;
    item->part.vertices = out.vertices;
    item->part.colors = how.painted ? out.colors : item->part.colors;
    item->part.face_count = out.invisible ? 0 : item->part.face_count;
    cb_part_set_box(&item->part, out.box);
    draw->part = &item->part;
}

static void deform_range(void *context, size_t job, int worker) {
    (void)worker;
    const deforming *d = context;
    size_t first = d->part_count * job / d->job_count,
           end = d->part_count * (job + 1) / d->job_count;
    cb_draw_list *list = d->renderer->frame.lists;
    for (size_t i = first, before = 0; i < end; i++) {
        while (i - before >= list->deformed_count) {
            before += list++->deformed_count;
        }
        deform_part(d->renderer->kernels, list, &list->deformed[i - before]);
    }
}

// Fewer parts than this take less time than handing them to another thread.
enum { LEAST_JOB_PARTS = 8 };

bool cb_run_deform(cb_renderer *renderer) {
    deforming d = {.renderer = renderer};
    for (size_t i = 0; i < renderer->frame.list_count; i++) {
        cb_draw_list *list = &renderer->frame.lists[i];
        if (!CB_AFFORD(list->allowance, list->vertices, list->vertex_capacity, list->vertex_count,
                       CB_ALIGNED) ||
            !CB_AFFORD(list->allowance, list->colors, list->color_capacity, list->color_count,
                       CB_ALIGNED)) {
            return false;
        }
        d.part_count += list->deformed_count;
    }
    size_t most = cb_jobs_wanted(renderer);
    size_t jobs = (d.part_count + LEAST_JOB_PARTS - 1) / LEAST_JOB_PARTS;
    d.job_count = jobs < most ? jobs : most;
    if (d.job_count > 0) {
        cb_workers_run(renderer->workers, d.job_count, deform_range, &d);
    }
    return true;
}
