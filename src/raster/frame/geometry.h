// The geometry kernel: a batch's draws through culling, the vertex stage and setup.
#ifndef CB_RASTER_GEOMETRY_H
#define CB_RASTER_GEOMETRY_H

#include "raster/02_cull/cull.h"
#include "raster/03_vertex/shared.h"
#include "raster/06_bin/entries.h"

enum {
    CHUNK_DRAWS = 128,
    QUEUE_FACES = 512,
    DENSE_PART = 64, // faces
    // A face that is set up late is set up again in each tile that it touches, so it must be small.
    LARGEST_LATE_FACE = 32,
};

// Faces that survive culling wait here until there are enough to fill whole vectors.
typedef struct face_queue {
    const cb_pass *pass;
    cb_batch *batch;
    const cb_draw_record *draws; // the chunk's
    style styles[CHUNK_DRAWS];
    const cb_draw_record *styled; // the draw that `latest_style` was made for
    style latest_style;
    size_t count;
    int32_t faces[QUEUE_FACES + CB_PART_FACES + 2 * LANES]; // draw × CB_PART_FACES + face
} face_queue;

INLINE vi names_of(const face_queue *queue, const int32_t *faces) {
    return vi_load(faces) + (int32_t)(queue->draws - queue->batch->draws) * CB_PART_FACES;
}

INLINE bool can_be_late(const outline *shape, unsigned wanted) {
    vi size = vi_max(shape->right - shape->left, shape->bottom - shape->top);
    unsigned wide = mask_bits(vi_less(vi_splat(LARGEST_LATE_FACE), size));
    return ((shape->difficult | wide) & wanted) == 0;
}

// Where most of a vector's faces hold no sample, the others are only named, to save their slots.
static void place_vector(const face_queue *queue, const int32_t *faces, unsigned lanes) {
    face_vector vector;
    start_sources(&vector.from);
    UNROLLED for (int i = 0; i < LANES; i++) {
        uint32_t draw = (uint32_t)faces[i] / CB_PART_FACES;
        set_source(&vector.from, i, &queue->draws[draw], &queue->styles[draw],
                   (uint32_t)faces[i] % CB_PART_FACES);
    }
    find_corners(&vector, queue->pass);
    unsigned wanted = (vector.shape.ready | vector.shape.difficult) & lanes;
    if (__builtin_popcount(wanted) <= LANES / 4 && can_be_late(&vector.shape, wanted)) {
        append_by_name(queue->batch, &vector.shape, names_of(queue, faces), wanted);
    } else {
        append_set_up(queue->batch, &vector, wanted, queue->pass);
    }
}

// Idle lanes repeat the last face.
INLINE void fill_last_vector(face_queue *queue) {
    for (size_t i = queue->count; i % LANES != 0; i++) {
        queue->faces[i] = queue->faces[i - 1];
    }
}

static bool drain(face_queue *queue) {
    fill_last_vector(queue);
    for (size_t first = 0; first < queue->count; first += LANES) {
        if (!reserve_vector(queue->batch, queue->pass)) {
            return false;
        }
        place_vector(queue, queue->faces + first, first_lanes(queue->count - first));
    }
    queue->count = 0;
    return true;
}

// For a queue that holds the faces of one dense part.
static __attribute__((noinline)) bool drain_dense(face_queue *queue, size_t draw) {
    const cb_mesh_part *part = queue->draws[draw].part;
    grid_vertex on_grid[4 * CB_PART_FACES];
    prefetch_bytes(part->indices, CB_PART_FACES * sizeof *part->indices);
    snap_vertices(on_grid, &queue->draws[draw], queue->pass);
    fill_last_vector(queue);
    for (size_t first = 0; first < queue->count; first += LANES) {
        if (!reserve_vector(queue->batch, queue->pass)) {
            return false;
        }
        outline shape;
        find_shared_outline(&shape, on_grid, part, queue->faces + first,
                            queue->styles[draw].winding, queue->pass);
        unsigned wanted = (shape.ready | shape.difficult) & first_lanes(queue->count - first);
        if (can_be_late(&shape, wanted)) {
            append_by_name(queue->batch, &shape, names_of(queue, queue->faces + first), wanted);
        } else {
            place_vector(queue, queue->faces + first, wanted);
        }
    }
    queue->count = 0;
    return true;
}

INLINE void enqueue_draw(face_queue *queue, size_t index, const verdicts *judged, int lane) {
    const cb_pass *pass = queue->pass;
    const cb_draw_record *draw = &queue->draws[index];
    bool culls = !draw->material->double_sided;
    if (!queue->styled || queue->styled->material != draw->material ||
        queue->styled->part->smooth != draw->part->smooth) {
        set_style(&queue->latest_style, draw, pass);
        queue->styled = draw;
        queue->batch->flags |= queue->latest_style.flags;
    }
    queue->styles[index] = queue->latest_style;
    queue->styles[index].winding = culls ? pass->front_winding * judged->mirror[lane] : 0;
    vec4 eye = {0};
    if (culls) {
        eye = (vec4){vf_splat(judged->eye[0][lane]), vf_splat(judged->eye[1][lane]),
                     vf_splat(judged->eye[2][lane]), vf_splat(judged->eye[3][lane])};
    }
    queue->count += list_front_faces(queue->faces + queue->count, (int32_t)index * CB_PART_FACES,
                                     draw->part, eye);
}

INLINE bool run_draw(face_queue *queue, size_t index, const verdicts *judged, int lane) {
    bool dense = queue->draws[index].part->face_count >= DENSE_PART;
    if ((dense || queue->count > QUEUE_FACES) && !drain(queue)) {
        return false;
    }
    enqueue_draw(queue, index, judged, lane);
    return !dense || queue->count == 0 || drain_dense(queue, index);
}

static bool run_chunk(face_queue *queue, size_t draw_count) {
    for (size_t first = 0; first < draw_count; first += LANES) {
        verdicts judged;
        size_t left = draw_count - first;
        judge_draws(&judged, queue->draws + first, left < LANES ? left : LANES, queue->pass);
        for (unsigned seen = judged.in_view; seen; seen &= seen - 1) {
            if (!run_draw(queue, first + (size_t)first_lane(seen), &judged, first_lane(seen))) {
                return false;
            }
        }
    }
    return drain(queue);
}

static bool run_geometry(const cb_pass *pass, cb_batch *batch) {
    face_queue queue;
    queue.pass = pass;
    queue.batch = batch;
    queue.styled = NULL;
    queue.count = 0;
    batch->count = batch->slot_count = batch->flags = 0;
    for (size_t first = 0; first < batch->draw_count; first += CHUNK_DRAWS) {
        size_t left = batch->draw_count - first;
        queue.draws = batch->draws + first;
        batch->work = 0;
        if (!run_chunk(&queue, left < CHUNK_DRAWS ? left : CHUNK_DRAWS) ||
            !cb_spend_work(pass->allowance, batch->work)) {
            return false;
        }
    }
    return true;
}

#endif
