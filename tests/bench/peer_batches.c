// Flattening a scene for the peer: world-space faces, already lit, in one buffer a material.
#include "peer.h"

#include "base/array.h"
#include "scene/walk.h"

#include <math.h>
#include <stdlib.h>

typedef struct vertex {
    GLfloat position[3], light, uv[2];
} vertex;

typedef struct geometry {
    const cb_surface *material;
    cb_light light;
    vertex *vertices;
    GLuint *indices;
    size_t vertex_count, vertex_capacity, index_count, index_capacity;
} geometry;

static void note_material(void *context, const cb_visit *visit) {
    peer *gl = context;
    for (int i = 0; i < gl->batch_count; i++) {
        if (gl->batches[i].material == visit->node->material) {
            return;
        }
    }
    if (gl->batch_count == MAX_BATCHES) {
        die("the peer takes at most %d materials", MAX_BATCHES);
    }
    gl->batches[gl->batch_count++].material = visit->node->material;
}

static double light_on(const geometry *all, const cb_polygon *face, const cb_mat4 *world) {
    cb_vec3 normal = cb_vec3_cross(cb_vec3_sub(face->corners[1], face->corners[0]),
                                   cb_vec3_sub(face->corners[2], face->corners[0]));
    double facing =
        cb_vec3_dot(cb_mat4_apply_normal(*world, normal), cb_vec3_normalize(all->light.direction));
    return all->material->lit ? all->light.ambient + (1 - all->light.ambient) * fmax(0, facing) : 1;
}

static void add_face(geometry *all, const cb_polygon *face, const cb_mat4 *world, bool mirrored) {
    if (!CB_RESERVE(all->vertices, all->vertex_capacity, all->vertex_count + 4) ||
        !CB_RESERVE(all->indices, all->index_capacity, all->index_count + 6)) {
        die("out of memory");
    }
    GLuint first = (GLuint)all->vertex_count;
    for (GLuint i = 2; i < (GLuint)face->corner_count; i++) {
        all->indices[all->index_count++] = first;
        all->indices[all->index_count++] = first + (mirrored ? i : i - 1);
        all->indices[all->index_count++] = first + (mirrored ? i - 1 : i);
    }
    GLfloat light = (GLfloat)light_on(all, face, world);
    cb_vec2 scale = all->material->uv_scale;
    for (int i = 0; i < face->corner_count; i++) {
        cb_vec3 p = cb_mat4_apply_point(*world, face->corners[i]);
        all->vertices[all->vertex_count++] = (vertex){
            {(GLfloat)p.x, (GLfloat)p.y, (GLfloat)p.z},
            light,
            {(GLfloat)(face->uvs[i].x * scale.x), (GLfloat)(face->uvs[i].y * scale.y)},
        };
    }
}

static void add_mesh(void *context, const cb_visit *visit) {
    geometry *all = context;
    if (visit->node->material != all->material) {
        return;
    }
    bool mirrored = cb_mat4_determinant(*visit->world) < 0;
    for (size_t i = 0; i < cb_mesh_face_count(visit->mesh); i++) {
        cb_polygon face = cb_mesh_face(visit->mesh, i);
        add_face(all, &face, visit->world, mirrored);
    }
}

static void upload_buffer(GLenum target, const void *data, size_t size) {
    GLuint buffer;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

static void describe_attribute(GLuint slot, GLint size, size_t offset) {
    const void *as_pointer =
        (const void *)offset; // NOLINT(performance-no-int-to-ptr): GL asks for it
    glEnableVertexAttribArray(slot);
    glVertexAttribPointer(slot, size, GL_FLOAT, GL_FALSE, sizeof(vertex), as_pointer);
}

static void upload_geometry(const cb_scene *scene, peer_batch *batch) {
    geometry all = {.material = batch->material, .light = scene->light};
    cb_scene_walk(scene, 0, cb_scene_places(scene), add_mesh, &all);
    glGenVertexArrays(1, &batch->vertex_array);
    glBindVertexArray(batch->vertex_array);
    upload_buffer(GL_ARRAY_BUFFER, all.vertices, all.vertex_count * sizeof(vertex));
    upload_buffer(GL_ELEMENT_ARRAY_BUFFER, all.indices, all.index_count * sizeof(GLuint));
    describe_attribute(0, 3, offsetof(vertex, position));
    describe_attribute(1, 1, offsetof(vertex, light));
    describe_attribute(2, 2, offsetof(vertex, uv));
    batch->index_count = (GLsizei)all.index_count;
    free(all.vertices);
    free(all.indices);
}

void peer_upload_batches(peer *gl) {
    cb_scene_walk(gl->scene, 0, cb_scene_places(gl->scene), note_material, gl);
    for (int i = 0; i < gl->batch_count; i++) {
        upload_geometry(gl->scene, &gl->batches[i]);
        peer_prepare_material(&gl->batches[i]);
    }
}
