// Flattening a scene for the peer: world-space faces, already lit, in one buffer a material.
#include "peer.h"

#include "base/array.h"
#include "raster/resources/mesh.h"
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

// One side of a mesh, where it is placed. The back has the reversed normal, and so its own light.
typedef struct side {
    const cb_mat4 *world;
    double sign;
    bool reversed; // in the order of its corners
} side;

static void add_vertex(geometry *all, const side *of, cb_vec3 position, cb_vec3 normal,
                       cb_vec2 uv) {
    if (!CB_RESERVE(all->vertices, all->vertex_capacity, all->vertex_count + 1)) {
        die("out of memory");
    }
    double facing = of->sign * cb_vec3_dot(cb_mat4_apply_normal(*of->world, normal),
                                           cb_vec3_normalize(all->light.direction));
    double ambient = all->material->lit ? all->light.ambient : 1;
    cb_vec3 p = cb_mat4_apply_point(*of->world, position);
    cb_vec2 scale = all->material->uv_scale;
    all->vertices[all->vertex_count++] = (vertex){
        {(GLfloat)p.x, (GLfloat)p.y, (GLfloat)p.z},
        (GLfloat)(ambient + (1 - ambient) * fmax(0, facing)),
        {(GLfloat)(uv.x * scale.x), (GLfloat)(uv.y * scale.y)},
    };
}

// Its corners count from the next vertex to be added.
static void add_triangle(geometry *all, const side *of, const uint32_t corners[3]) {
    if (!CB_RESERVE(all->indices, all->index_capacity, all->index_count + 3)) {
        die("out of memory");
    }
    for (int i = 0; i < 3; i++) {
        all->indices[all->index_count++] =
            (GLuint)all->vertex_count + corners[of->reversed ? (3 - i) % 3 : i];
    }
}

static void add_flat_faces(geometry *all, const side *of, const cb_mesh *mesh) {
    for (size_t i = 0; i < cb_mesh_face_count(mesh); i++) {
        cb_polygon face = cb_mesh_face(mesh, i);
        for (uint32_t j = 2; j < (uint32_t)face.corner_count; j++) {
            add_triangle(all, of, (uint32_t[]){0, j - 1, j});
        }
        cb_vec3 normal = cb_vec3_cross(cb_vec3_sub(face.corners[1], face.corners[0]),
                                       cb_vec3_sub(face.corners[2], face.corners[0]));
        for (int j = 0; j < face.corner_count; j++) {
            add_vertex(all, of, face.corners[j], normal, face.uvs[j]);
        }
    }
}

// Its triangles share their vertices, so the peer transforms each about once.
static void add_smooth_faces(geometry *all, const side *of, const cb_mesh *mesh) {
    cb_error error;
    cb_mesh_data *data = cb_mesh_read(mesh, NULL, &error);
    require(data, &error);
    for (size_t i = 0; i < data->triangle_count; i++) {
        add_triangle(all, of, data->triangles + 3 * i);
    }
    for (size_t i = 0; i < data->vertex_count; i++) {
        cb_vec2 uv = data->uvs ? (cb_vec2){data->uvs[2 * i], data->uvs[2 * i + 1]} : (cb_vec2){0};
        add_vertex(all, of, cb_vec3_of_floats(data->positions + 3 * i),
                   cb_vec3_of_floats(data->normals + 3 * i), uv);
    }
    free(data);
}

static void add_mesh(void *context, const cb_visit *visit) {
    geometry *all = context;
    if (visit->node->material != all->material || cb_visit_is_skinned(visit)) {
        return;
    }
    bool mirrored = cb_mat4_determinant(*visit->world) < 0;
    for (int back = 0; back <= all->material->double_sided; back++) {
        side next = {visit->world, back ? -1 : 1, mirrored != back};
        (visit->mesh->has_normals ? add_smooth_faces : add_flat_faces)(all, &next, visit->mesh);
    }
}

void peer_upload_buffer(GLenum target, const void *data, size_t size) {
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
    peer_upload_buffer(GL_ARRAY_BUFFER, all.vertices, all.vertex_count * sizeof(vertex));
    peer_upload_buffer(GL_ELEMENT_ARRAY_BUFFER, all.indices, all.index_count * sizeof(GLuint));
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
