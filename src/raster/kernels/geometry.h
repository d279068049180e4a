// The geometry kernel: a batch's draws through culling, the vertex stage and setup.
#ifndef CB_RASTER_KERNELS_GEOMETRY_H
#define CB_RASTER_KERNELS_GEOMETRY_H

#include "base/array.h"
#include "raster/batch.h"
#include "raster/clip.h"
#include "raster/kernels/setup.h"
#include "raster/texture.h"

enum { CHUNK_DRAWS = 128, QUEUE_FACES = 512 };

// Faces that survive culling wait here until there are enough to fill whole vectors.
typedef struct face_queue {
    const cb_pass *pass;
    cb_batch *batch;
    const cb_draw_record *draws; // the chunk's
    style styles[CHUNK_DRAWS];
    size_t count;
    int32_t faces[QUEUE_FACES + CB_PART_FACES + 2 * LANES]; // draw × CB_PART_FACES + face
    bool any_smooth, any_atlas; // so that chunks without them skip the work
} face_queue;

// A vector of faces after setup, and what became of each.
typedef struct face_vector {
    cb_face faces[LANES];
    cb_face_normals normals[LANES];
    vertices corners;
    sources from;
} face_vector;

INLINE bool is_smooth(const cb_draw_record *draw, const cb_pass *pass) {
    return pass->pixels && (draw->part->normals || pass->show == CB_VIEW_NORMALS);
}

INLINE void append_face(cb_batch *batch, const cb_face *face, const cb_face_normals *normals) {
    batch->placements[batch->placement_count++] =
        (cb_placement){(uint32_t)batch->slot_count, face->blocks};
    batch->faces[batch->slot_count++] = *face;
    if (normals) {
        memcpy(&batch->faces[batch->slot_count++], normals, sizeof *normals);
    }
}

INLINE float lane_of(const vf *v, int lane) {
    float lanes[LANES];
    vf_store(lanes, *v);
    return lanes[lane];
}

static void append_pieces(face_queue *queue, const face_vector *vector, int lane,
                          const cb_face_normals *normals) {
    const vertices *in = &vector->corners;
    cb_polygon_on_screen polygon;
    polygon.count = cb_is_triangle(vector->from.corners[lane]) ? 3 : 4;
    for (int i = 0; i < polygon.count; i++) {
        const vec4 *p = &in->screen[i];
        polygon.at[i] = (cb_screen_vertex){lane_of(&p->x, lane),     lane_of(&p->y, lane),
                                           lane_of(&p->z, lane),     lane_of(&p->w, lane),
                                           lane_of(&in->u[i], lane), lane_of(&in->v[i], lane)};
    }
    cb_face pieces[CB_MAX_PIECES];
    int winding = (int)lane_of(&in->winding, lane);
    int count = cb_cut_into_pieces(pieces, &polygon, &vector->faces[lane], winding, queue->pass);
    for (int i = 0; i < count; i++) {
        append_face(queue->batch, &pieces[i], normals);
    }
}

// In lane order, which is the order they were drawn in: ties in depth depend on it.
INLINE void append_vector(face_queue *queue, face_vector *vector, unsigned ready,
                          unsigned difficult) {
    const cb_pass *pass = queue->pass;
    for (unsigned left = ready | difficult; left; left &= left - 1) {
        int lane = first_lane(left);
        const cb_draw_record *draw = vector->from.draw[lane];
        bool smooth = queue->any_smooth && is_smooth(draw, pass);
        bool triangle =
            pass->show == CB_VIEW_WIREFRAME && cb_is_triangle(vector->from.corners[lane]);
        cb_face *face = &vector->faces[lane];
        face->material = draw->material;
        face->flags = (smooth ? CB_FACE_SMOOTH : 0u) | (triangle ? CB_FACE_TRIANGLE : 0u);
        if (difficult >> lane & 1) {
            append_pieces(queue, vector, lane, smooth ? &vector->normals[lane] : NULL);
        } else {
            append_face(queue->batch, face, smooth ? &vector->normals[lane] : NULL);
        }
    }
}

INLINE void find_sources(sources *from, const face_queue *queue, const int32_t *faces) {
    for (int i = 0; i < LANES; i++) {
        uint32_t draw = (uint32_t)faces[i] / CB_PART_FACES,
                 face = (uint32_t)faces[i] % CB_PART_FACES;
        from->draw[i] = &queue->draws[draw];
        from->style[i] = &queue->styles[draw];
        from->corners[i] = &queue->draws[draw].part->faces[face];
    }
}

static void set_up_normals(face_vector *vector, const cb_pass *pass) {
    const void *normals[LANES];
    for (int i = 0; i < LANES; i++) {
        const cb_mesh_part *part = ((const cb_draw_record *)vector->from.draw[i])->part;
        const cb_corners *corners = vector->from.corners[i];
        normals[i] = part->normals ? &part->normals[corners - part->faces] : NULL;
    }
    write_normals(vector->normals, &vector->corners, normals, pass);
}

static void set_up_vector(face_queue *queue, const int32_t *faces, unsigned used) {
    const cb_pass *pass = queue->pass;
    face_vector vector;
    find_sources(&vector.from, queue, faces);
    transform_faces(&vector.corners, &vector.from, pass);
    outline shape;
    find_outline(&shape, &vector.corners, pass);
    write_edges(vector.faces, &shape);
    used &= write_planes(vector.faces, &vector.corners, shape.nearest, pass);
    if (queue->any_atlas) {
        write_texel_ranges(vector.faces, &vector.corners, &vector.from);
    }
    if (queue->any_smooth) {
        set_up_normals(&vector, pass);
    }
    append_vector(queue, &vector, shape.ready & used, shape.difficult & used);
}

static bool drain(face_queue *queue) {
    cb_batch *batch = queue->batch;
    const size_t most = (size_t)LANES * CB_MAX_PIECES;
    for (size_t i = queue->count; i % LANES != 0; i++) {
        queue->faces[i] = queue->faces[0];
    }
    for (size_t first = 0; first < queue->count; first += LANES) {
        if (!CB_RESERVE_ALIGNED(batch->faces, batch->slot_capacity, batch->slot_count + 2 * most) ||
            !CB_RESERVE(batch->placements, batch->placement_capacity,
                        batch->placement_count + most)) {
            return false;
        }
        size_t left = queue->count - first;
        set_up_vector(queue, queue->faces + first, left < LANES ? (1u << left) - 1 : ALL_LANES);
    }
    queue->count = 0;
    return true;
}

INLINE style style_of(const cb_material *material, float winding) {
    const cb_texture *texture = material->texture;
    return (style){.u_scale = (float)material->uv_scale.x,
                   .v_scale = (float)material->uv_scale.y,
                   .depth_bias = (float)material->depth_bias,
                   .winding = winding,
                   .texture_width = texture ? (float)texture->width[0] : 1,
                   .texture_height = texture ? (float)texture->height[0] : 1};
}

// The light is stopped by either side of a face, so its pass culls none.
INLINE void enqueue_draw(face_queue *queue, size_t index, const verdicts *judged, int lane) {
    const cb_pass *pass = queue->pass;
    const cb_draw_record *draw = &queue->draws[index];
    float culls = pass->pixels && !draw->material->double_sided ? 1 : 0;
    queue->styles[index] =
        style_of(draw->material, culls * pass->front_winding * judged->mirror[lane]);
    queue->any_smooth |= is_smooth(draw, pass);
    queue->any_atlas |= draw->material->wrap == CB_WRAP_FACE;
    vec4 eye = {vf_splat(judged->eye[0][lane]), vf_splat(judged->eye[1][lane]),
                vf_splat(judged->eye[2][lane]), vf_splat(judged->eye[3][lane])};
    queue->count += list_front_faces(queue->faces + queue->count, (int32_t)index * CB_PART_FACES,
                                     draw->part, scale4(eye, vf_splat(culls)));
}

static bool run_chunk(face_queue *queue, size_t draw_count) {
    queue->any_smooth = queue->any_atlas = false;
    for (size_t first = 0; first < draw_count; first += LANES) {
        verdicts judged;
        size_t left = draw_count - first;
        judge_draws(&judged, queue->draws + first, left < LANES ? left : LANES, queue->pass);
        for (unsigned seen = judged.in_view; seen; seen &= seen - 1) {
            enqueue_draw(queue, first + (size_t)first_lane(seen), &judged, first_lane(seen));
            if (queue->count > QUEUE_FACES && !drain(queue)) {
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
    queue.count = 0;
    batch->slot_count = batch->placement_count = 0;
    for (size_t first = 0; first < batch->draw_count; first += CHUNK_DRAWS) {
        size_t left = batch->draw_count - first;
        queue.draws = batch->draws + first;
        if (!run_chunk(&queue, left < CHUNK_DRAWS ? left : CHUNK_DRAWS)) {
            return false;
        }
    }
    return true;
}

#endif
