// Choosing a mesh's landmarks. Vertices that follow one bone move nearly as a rigid body, so those
// that reach farthest in a few directions stand for them all in any pose.
#include "raster/resources/mesh_source.h"

#include "base/array.h"
#include "base/fail.h"

#include <stdlib.h>
#include <string.h>

// Towards a cube's sides, edges and corners, and then between those. No direction is more than 28°
// from one of the first 13 lines, or 18° from one of the 25, so a ball's landmarks reach 88% or 95%
// of its radius.
static const float LINES[][3] = {
    {1, 0, 0},  {0, 1, 0},  {0, 0, 1},  {1, 1, 0},  {1, -1, 0}, {1, 0, 1},  {1, 0, -1},
    {0, 1, 1},  {0, 1, -1}, {1, 1, 1},  {-1, 1, 1}, {1, -1, 1}, {1, 1, -1}, {2, 1, 1},
    {-2, 1, 1}, {2, -1, 1}, {2, 1, -1}, {1, 2, 1},  {-1, 2, 1}, {1, -2, 1}, {1, 2, -1},
    {1, 1, 2},  {-1, 1, 2}, {1, -1, 2}, {1, 1, -2},
};

enum {
    MANY_LINES = CB_COUNT(LINES),
    FEW_LINES = 13,
    // With fewer bones, each is a big piece of the picture. It gets all the lines, and the vertices
    // that bend with its neighbours get a group of their own.
    MANY_BONES = 16,
};

// The vertices of a group that reach farthest each way along each line.
typedef struct extremes {
    float low[MANY_LINES], high[MANY_LINES];
    uint32_t lowest[MANY_LINES], highest[MANY_LINES];
    bool any;
} extremes;

typedef struct chooser {
    cb_mesh_job *job;
    size_t line_count;
    bool *chosen; // for each vertex of the source
} chooser;

static void include(extremes *group, size_t line_count, cb_vec3 point, uint32_t vertex) {
    float x = (float)point.x, y = (float)point.y, z = (float)point.z;
    for (size_t i = 0; i < line_count; i++) {
        float along = LINES[i][0] * x + LINES[i][1] * y + LINES[i][2] * z;
        if (along < group->low[i] || !group->any) {
            group->low[i] = along;
            group->lowest[i] = vertex;
        }
        if (along > group->high[i] || !group->any) {
            group->high[i] = along;
            group->highest[i] = vertex;
        }
    }
    group->any = true;
}

static void choose(const chooser *c, const extremes *group) {
    for (size_t i = 0; group->any && i < c->line_count; i++) {
        c->chosen[group->lowest[i]] = c->chosen[group->highest[i]] = true;
    }
}

// Twice the vertex's heaviest joint, plus 1 if other joints have a good part in it.
static size_t group_of(const cb_mesh_data *from, size_t vertex) {
    size_t first = vertex * from->influence_count, joint = 0;
    float most = 0, total = 0;
    for (size_t i = first; i < first + from->influence_count; i++) {
        float weight = from->weights[i] > 0 ? from->weights[i] : 0;
        joint = weight > most || i == first ? from->joints[i] : joint;
        most = weight > most ? weight : most;
        total += weight;
    }
    return 2 * joint + (most < 0.8f * total);
}

// The vertices of each group, as linked lists. A link is a vertex's number plus FIRST_LINK.
enum { UNLISTED, LAST_LINK, FIRST_LINK };

typedef struct groups {
    uint32_t *first, *next;
    size_t count;
} groups;

// Returns how many joints are the heaviest of some vertex.
static size_t link_groups(const cb_mesh_job *job, const groups *lists) {
    size_t joints = 0;
    for (size_t i = 0; i < job->mesh->vertex_count; i++) {
        uint32_t vertex = job->mesh->origins[i];
        if (lists->next[vertex] == UNLISTED) {
            size_t group = group_of(&job->from, vertex);
            joints += !lists->first[group] && !lists->first[group ^ 1];
            lists->next[vertex] = lists->first[group] ? lists->first[group] : LAST_LINK;
            lists->first[group] = vertex + FIRST_LINK;
        }
    }
    return joints;
}

static void choose_around_bones(chooser *c, const groups *lists) {
    bool few_bones = link_groups(c->job, lists) < MANY_BONES;
    c->line_count = few_bones ? MANY_LINES : FEW_LINES;
    extremes found = {0};
    for (size_t group = 0; group < lists->count; group++) {
        for (uint32_t link = lists->first[group]; link >= FIRST_LINK;
             link = lists->next[link - FIRST_LINK]) {
            uint32_t vertex = link - FIRST_LINK;
            include(&found, c->line_count, cb_source_position(&c->job->from, vertex), vertex);
        }
        if (few_bones || group % 2 == 1) {
            choose(c, &found);
            found.any = false;
        }
    }
}

static void choose_under_target(const chooser *c, const float *offsets) {
    extremes found = {0};
    for (size_t i = 0; offsets && i < c->job->mesh->vertex_count; i++) {
        uint32_t vertex = c->job->mesh->origins[i];
        cb_vec3 offset = cb_vec3_of_floats(offsets + 3 * (size_t)vertex);
        if (offset.x != 0 || offset.y != 0 || offset.z != 0) {
            include(&found, c->line_count,
                    cb_vec3_add(cb_source_position(&c->job->from, vertex), offset), vertex);
        }
    }
    choose(c, &found);
}

static bool append_chosen(const chooser *c) {
    cb_mesh *mesh = c->job->mesh;
    size_t count = 0;
    for (size_t i = 0; i < c->job->from.vertex_count; i++) {
        count += c->chosen[i];
    }
    mesh->landmark_count = cb_padded(count);
    uint32_t *origins =
        cb_mesh_job_allocate(c->job, mesh->vertex_count + mesh->landmark_count, sizeof *origins);
    if (!origins) {
        return false;
    }
    memcpy(origins, mesh->origins, mesh->vertex_count * sizeof *origins);
    free(mesh->origins);
    mesh->origins = origins;
    uint32_t *next = origins + mesh->vertex_count, *end = next + mesh->landmark_count;
    for (size_t i = 0; i < c->job->from.vertex_count; i++) {
        if (c->chosen[i]) {
            *next++ = (uint32_t)i;
        }
    }
    for (; next < end; next++) {
        *next = next[-1];
    }
    return true;
}

bool cb_mesh_choose_landmarks(cb_mesh_job *job) {
    const cb_mesh_data *from = &job->from;
    if (from->target_count > CB_MAX_MORPH_OFFSETS / job->mesh->vertex_count) {
        return cb_fail(job->error, CB_ERROR_LIMIT,
                       "%zu morph targets of %zu vertices are past the limit of %d offsets a mesh",
                       from->target_count, job->mesh->vertex_count, CB_MAX_MORPH_OFFSETS);
    }
    chooser c = {.job = job};
    groups lists = {.count = 2 * cb_source_joint_count(job)};
    bool done = (c.chosen = cb_mesh_job_borrow(job, from->vertex_count, sizeof *c.chosen)) &&
                (lists.first = cb_mesh_job_borrow(job, lists.count, sizeof *lists.first)) &&
                (lists.next = cb_mesh_job_borrow(job, from->vertex_count, sizeof *lists.next));
    if (done) {
        choose_around_bones(&c, &lists);
        for (size_t i = 0; i < from->target_count; i++) {
            choose_under_target(&c, from->targets[i].positions);
        }
        done = append_chosen(&c);
    }
    free(c.chosen);
    free(lists.first);
    free(lists.next);
    return done;
}
