// The geometry kernel: a batch's draws through culling, the vertex stage and setup.
#ifndef CB_RASTER_GEOMETRY_H
#define CB_RASTER_GEOMETRY_H

#include "base/array.h"
#include "raster/04_clip/clip.h"
#include "raster/05_setup/setup.h"
#include "raster/06_bin/batch.h"
#include "raster/resources/texture.h"

enum { CHUNK_DRAWS = 128, QUEUE_FACES = 512 };

// Faces that survive culling wait here until there are enough to fill whole vectors.
typedef struct face_queue {
    const cb_pass *pass;
    cb_batch *batch;
    const cb_draw_record *draws; // the chunk's
    style styles[CHUNK_DRAWS];
    size_t count;
    int32_t faces[QUEUE_FACES + CB_PART_FACES + 2 * LANES]; // draw × CB_PART_FACES + face
    bool any_smooth, any_colored, any_atlas; // so that chunks without them skip the work
} face_queue;

// A vector of faces on its way through setup.
typedef struct face_vector {
    sources from;
    vertices corners;
    outline shape;
} face_vector;

// Of vertex colours, the light's pass needs only an alpha that can cut holes.
INLINE uint32_t flags_of(const cb_draw_record *draw, const cb_pass *pass) {
    if (draw->material->vertex_colors &&
        (pass->pixels || draw->material->alpha != CB_ALPHA_OPAQUE)) {
        return CB_FACE_SMOOTH | CB_FACE_COLORED;
    }
    bool smooth = pass->pixels && (draw->part->smooth || pass->show == CB_VIEW_NORMALS);
    return smooth ? CB_FACE_SMOOTH : 0;
}

INLINE float lane_of(const vf *v, int lane) {
    float lanes[LANES];
    vf_store(lanes, *v);
    return lanes[lane];
}

static void append_pieces(face_queue *queue, const face_vector *vector, int lane,
                          const cb_face *face, const cb_face_normals *normals) {
    const vertices *in = &vector->corners;
    cb_polygon_on_screen polygon;
    polygon.count = cb_is_triangle(vector->from.corners[lane]) ? 3 : 4;
    for (int i = 0; i < polygon.count; i++) {
        const vec4 *p = &in->screen[i];
        polygon.at[i] = (cb_screen_vertex){lane_of(&p->x, lane),     lane_of(&p->y, lane),
                                           lane_of(&p->z, lane),     lane_of(&p->w, lane),
                                           lane_of(&in->u[i], lane), lane_of(&in->v[i], lane)};
    }
    cb_append_pieces(queue->batch, &polygon, face, normals, (int)lane_of(&in->winding, lane),
                     queue->pass);
}

INLINE void find_sources(sources *from, const face_queue *queue, const int32_t *faces) {
    for (int i = 0; i < LANES; i++) {
        uint32_t draw = (uint32_t)faces[i] / CB_PART_FACES,
                 face = (uint32_t)faces[i] % CB_PART_FACES;
        from->draw[i] = &queue->draws[draw];
        from->style[i] = &queue->styles[draw];
        from->face[i] = face;
        const cb_mesh_part *part = queue->draws[draw].part;
        if (part->faces) {
            from->corners[i] = &part->faces[face];
        } else {
            cb_gather_corners(&from->gathered[i], part, face);
            from->corners[i] = &from->gathered[i];
        }
    }
}

static void set_up_normals(cb_face_normals *out, const face_vector *vector, const cb_pass *pass) {
    const void *normals[LANES];
    cb_corner_normals gathered[LANES];
    for (int i = 0; i < LANES; i++) {
        const cb_mesh_part *part = ((const cb_draw_record *)vector->from.draw[i])->part;
        normals[i] = part->normals ? &part->normals[vector->from.face[i]] : NULL;
        if (part->smooth && !part->normals) {
            cb_gather_normals(&gathered[i], part, vector->from.face[i]);
            normals[i] = &gathered[i];
        }
    }
    write_normals(out, &vector->corners, normals, pass);
}

static void set_up_colors(cb_face_normals *out, const face_vector *vector) {
    static const cb_vertex_color white = {{1, 1, 1, 1}};
    vec4 colors[3];
    for (int corner = 0; corner < 3; corner++) {
        const void *lanes[LANES];
        for (int i = 0; i < LANES; i++) {
            const cb_mesh_part *part = ((const cb_draw_record *)vector->from.draw[i])->part;
            lanes[i] = part->colors ? &part->colors[part->indices[vector->from.face[i]].at[corner]]
                                    : &white;
        }
        colors[corner] = gather_vec4(lanes, 0);
    }
    write_colors(out, &vector->corners, colors);
}

// For a vector in which some face takes other than one slot. Its faces are taken back from the end
// of the batch and appended again in lane order, since ties in depth depend on that.
static __attribute__((noinline)) void append_one_by_one(face_queue *queue,
                                                        const face_vector *vector, unsigned drawn) {
    cb_batch *batch = queue->batch;
    cb_face faces[LANES];
    cb_face_normals normals[LANES];
    int32_t from[LANES], to[LANES];
    memcpy(faces, batch->faces + batch->count, sizeof faces);
    store_spans(from, to, &vector->shape, drawn);
    if (queue->any_smooth) {
        set_up_normals(normals, vector, queue->pass);
    }
    if (queue->any_colored) {
        set_up_colors(normals, vector);
    }
    for (; drawn; drawn &= drawn - 1) {
        int lane = first_lane(drawn);
        faces[lane].flags |= cb_is_triangle(vector->from.corners[lane]) ? CB_FACE_TRIANGLE : 0u;
        if (vector->shape.difficult >> lane & 1) {
            append_pieces(queue, vector, lane, &faces[lane], &normals[lane]);
        } else {
            cb_batch_append(batch, &faces[lane], &normals[lane], (cb_span){from[lane], to[lane]});
        }
    }
}

// Fast path: a vector of small, flat faces is written straight to its slots.
static void set_up_vector(face_queue *queue, const int32_t *faces, size_t count) {
    const cb_pass *pass = queue->pass;
    cb_batch *batch = queue->batch;
    face_vector vector;
    find_sources(&vector.from, queue, faces);
    transform_faces(&vector.corners, &vector.from, pass);
    find_outline(&vector.shape, &vector.corners, pass);
    vec4 plane = find_plane(&vector.corners, pass).plane;
    cb_face *slots = batch->faces + batch->count;
    unsigned drawn = write_outlines(slots, &vector.corners, &vector.shape, plane, pass) &
                     (vector.shape.ready | vector.shape.difficult) & ((1u << count) - 1);
    write_surfaces(slots, &vector.corners, plane, queue->any_atlas, pass);
    if ((drawn & vector.shape.difficult) || queue->any_smooth || pass->show == CB_VIEW_WIREFRAME) {
        append_one_by_one(queue, &vector, drawn);
    } else if (drawn) {
        store_spans(batch->from + batch->count, batch->to + batch->count, &vector.shape, drawn);
        batch->count += count;
    }
}

// The slots were last read a frame ago, often by another core, and a write has to wait for them.
// Asking two vectors ahead hides that.
INLINE void prefetch_slots(const cb_batch *batch) {
    const char *ahead = (const char *)(batch->faces + batch->count + (size_t)2 * LANES);
    for (size_t at = 0; at < LANES * sizeof(cb_face); at += 64) {
        __builtin_prefetch(ahead + at, 1);
    }
}

static bool drain(face_queue *queue) {
    for (size_t i = queue->count; i % LANES != 0; i++) {
        queue->faces[i] = queue->faces[0];
    }
    for (size_t first = 0; first < queue->count; first += LANES) {
        if (!cb_batch_reserve(queue->batch, (size_t)LANES * CB_MAX_PIECES * 2)) {
            return false;
        }
        prefetch_slots(queue->batch);
        size_t left = queue->count - first;
        set_up_vector(queue, queue->faces + first, left < LANES ? left : LANES);
    }
    queue->count = 0;
    return true;
}

// A depth bias settles what the eye sees. Before the light it would make a face shadow itself.
INLINE void set_style(style *out, const cb_surface *material, float winding, uint32_t flags,
                      const cb_pass *pass) {
    const cb_texture *texture = material->texture;
    out->u_scale = (float)material->uv_scale.x;
    out->v_scale = (float)material->uv_scale.y;
    out->depth_bias = pass->pixels ? (float)material->depth_bias : 0;
    out->winding = winding;
    out->texture_size = texture ? texture->width[0] | texture->height[0] << 16 : 1 | 1 << 16;
    out->flags = flags;
    out->material = material;
}

// The light is stopped by either side of a face, so its pass culls none.
INLINE void enqueue_draw(face_queue *queue, size_t index, const verdicts *judged, int lane) {
    const cb_pass *pass = queue->pass;
    const cb_draw_record *draw = &queue->draws[index];
    bool culls = pass->pixels && !draw->material->double_sided;
    uint32_t flags = flags_of(draw, pass);
    set_style(&queue->styles[index], draw->material,
              culls ? pass->front_winding * judged->mirror[lane] : 0, flags, pass);
    queue->any_smooth |= (flags & CB_FACE_SMOOTH) != 0;
    queue->any_colored |= (flags & CB_FACE_COLORED) != 0;
    queue->any_atlas |=
        draw->material->wrap[0] == CB_TILING_FACE || draw->material->wrap[1] == CB_TILING_FACE;
    vec4 eye = {0};
    if (culls) {
        eye = (vec4){vf_splat(judged->eye[0][lane]), vf_splat(judged->eye[1][lane]),
                     vf_splat(judged->eye[2][lane]), vf_splat(judged->eye[3][lane])};
    }
    queue->count += list_front_faces(queue->faces + queue->count, (int32_t)index * CB_PART_FACES,
                                     draw->part, eye);
}

static bool run_chunk(face_queue *queue, size_t draw_count) {
    queue->any_smooth = queue->any_colored = queue->any_atlas = false;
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
    batch->count = 0;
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
