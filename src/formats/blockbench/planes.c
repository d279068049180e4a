// Faces that share a plane. Rounding would decide between them sample by sample and frame by
// frame, so each gets a depth bias above those that it should cover: the further out wins, and
// then the earlier in the file.
//
// A bias favours a face from both sides. So where the back of one face meets the front of another,
// as the two sides of a flat cube do, that back becomes a face of its own, below every front.
#include "formats/blockbench/faces.h"

#include "math/space.h"

#include <math.h>
#include <stdlib.h>

enum {
    BIAS_PER_RANK = 2,
    RANKS = 32,        // and then they start again, as the range of the bias is spent
    MOST_RIVALS = 256, // that one face is compared with, which keeps the work linear
};

// Planes this close count as one: from afar, rounding cannot tell them apart either.
static const double thickness = 0.005;

// Faces of one group meet only where they overlap. Those of two may come to, as they move.
static const double within_a_group = -0.002, between_groups = 2;

// A face at rest, in the model's frame.
typedef struct outline {
    cb_vec3 corners[4], normal;
    cb_bounds box;
    int rank;
    bool sheds_back;
} outline;

// One side of a face. Sorted, the sides of a plane lie together, from the lowest to the top.
typedef struct side {
    double level;
    size_t face;
    bool is_back;
} side;

typedef struct survey {
    cb_bb_faces *faces;
    outline *outlines;
    side *sides;
    size_t side_count;
} survey;

static outline outline_of(const cb_bb_face *face) {
    outline o = {.box = CB_EMPTY_BOUNDS};
    for (int i = 0; i < 4; i++) {
        o.corners[i] =
            cb_mat4_apply_point(face->group->to_model, face->corners[i % face->corner_count]);
        o.box = cb_bounds_with(o.box, o.corners[i]);
    }
    o.normal = cb_vec3_normalize(cb_vec3_cross(cb_vec3_sub(o.corners[2], o.corners[0]),
                                               cb_vec3_sub(o.corners[3], o.corners[1])));
    return o;
}

// The plane's height along its normal, measured from a point that is in no special place, so that
// planes which face different ways seldom have the same. Steps of a grid make equal planes tie.
static double level_of(const outline *o, bool is_back) {
    static const cb_vec3 anywhere = {-31.41592, -27.18281, -14.14213};
    double level = cb_vec3_dot(o->normal, cb_vec3_sub(o->corners[0], anywhere));
    return floor((is_back ? -level : level) * 8192) / 8192;
}

static int compare_sides(const void *left, const void *right) {
    const side *a = left, *b = right;
    if (a->level != b->level) {
        return a->level < b->level ? -1 : 1;
    }
    if (a->is_back != b->is_back) {
        return a->is_back ? -1 : 1;
    }
    return (a->face < b->face) - (a->face > b->face);
}

// Whether all of `b` is more than `reach` outside one of the edges of `a`.
static bool is_outside(const outline *a, const outline *b, double reach) {
    for (int i = 0; i < 4; i++) {
        cb_vec3 out = cb_vec3_cross(cb_vec3_sub(a->corners[(i + 1) % 4], a->corners[i]), a->normal);
        double limit = cb_vec3_dot(out, a->corners[i]) + reach * cb_vec3_length(out);
        int beyond = 0;
        while (beyond < 4 && cb_vec3_dot(out, b->corners[beyond]) > limit) {
            beyond++;
        }
        if (beyond == 4) {
            return true;
        }
    }
    return false;
}

// A quick answer for most pairs.
static bool is_beyond(const cb_bounds *a, const cb_bounds *b) {
    return a->min.x > b->max.x + between_groups || a->min.y > b->max.y + between_groups ||
           a->min.z > b->max.z + between_groups;
}

static bool meet(const survey *s, size_t front, const side *other) {
    const outline *a = &s->outlines[front], *b = &s->outlines[other->face];
    if (is_beyond(&a->box, &b->box) || is_beyond(&b->box, &a->box)) {
        return false;
    }
    double alike = cb_vec3_dot(a->normal, b->normal);
    bool move_apart = s->faces->at[front].group != s->faces->at[other->face].group;
    double reach = move_apart && !other->is_back ? between_groups : within_a_group;
    return (other->is_back ? -alike : alike) > 1 - 1e-8 && !is_outside(a, b, reach) &&
           !is_outside(b, a, reach);
}

// Raises a front above the sides that come before it.
static void settle(const survey *s, size_t index) {
    const side *front = &s->sides[index];
    outline *own = &s->outlines[front->face];
    for (size_t back = 1; back <= index && back <= MOST_RIVALS; back++) {
        const side *rival = front - back;
        outline *other = &s->outlines[rival->face];
        if (front->level - rival->level > thickness) {
            break;
        }
        if (rival->is_back) {
            other->sheds_back = other->sheds_back || meet(s, front->face, rival);
        } else if (other->rank >= own->rank && meet(s, front->face, rival)) {
            own->rank = other->rank + 1;
        }
    }
}

static cb_bb_face back_of(cb_bb_project *project, const cb_bb_face *face, bool *made) {
    cb_bb_face back = *face;
    cb_vec3 *normals = face->normals[0] ? cb_bb_allocate(project, 4, sizeof *normals) : NULL;
    *made = normals || !face->normals[0];
    for (int i = 0; i < face->corner_count; i++) {
        int from = (face->corner_count - i) % face->corner_count;
        back.corners[i] = face->corners[from];
        back.uvs[i] = face->uvs[from];
        if (normals) {
            normals[i] = cb_vec3_scale(*face->normals[from], -1);
            back.normals[i] = &normals[i];
        }
    }
    back.look.depth_bias = -BIAS_PER_RANK;
    return back;
}

static bool apply(const survey *s) {
    cb_bb_faces *faces = s->faces;
    for (size_t i = 0, count = faces->count; i < count; i++) {
        cb_bb_face *face = &faces->at[i];
        face->look.depth_bias = s->outlines[i].rank % RANKS * BIAS_PER_RANK;
        if (s->outlines[i].sheds_back) {
            face->look.double_sided = false;
            bool made;
            cb_bb_face back = back_of(faces->project, face, &made);
            if (!made || !cb_bb_append_face(faces, back)) {
                return false;
            }
        }
    }
    return true;
}

bool cb_bb_settle_shared_planes(cb_bb_faces *faces) {
    survey s = {.faces = faces};
    s.outlines = cb_bb_allocate(faces->project, faces->count, sizeof *s.outlines);
    s.sides = cb_bb_allocate(faces->project, 2 * faces->count, sizeof *s.sides);
    if (!s.outlines || !s.sides) {
        return false;
    }
    for (size_t i = 0; i < faces->count; i++) {
        s.outlines[i] = outline_of(&faces->at[i]);
        for (int back = 0; back <= faces->at[i].look.double_sided; back++) {
            s.sides[s.side_count++] = (side){level_of(&s.outlines[i], back), i, back};
        }
    }
    qsort(s.sides, s.side_count, sizeof *s.sides, compare_sides);
    for (size_t i = 0; i < s.side_count; i++) {
        if (!s.sides[i].is_back) {
            settle(&s, i);
        }
    }
    return apply(&s);
}
