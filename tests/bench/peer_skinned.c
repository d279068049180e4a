// Skinned meshes for the peer, as a game would draw them: the mesh at rest in a static buffer, the
// bones as uniforms, and skinning and light in the vertex shader. It takes one untextured mesh,
// placed any number of times.
#include "peer.h"

#include "scene/walk.h"

#include <stdlib.h>

enum { MOST_BONES = 64, INFLUENCES = 4 };

static const char VERTEX_SHADER[] =
    "#version 300 es\n"
    "layout(location = 0) in vec3 position;\n"
    "layout(location = 1) in vec3 normal;\n"
    "layout(location = 2) in uvec4 joints;\n"
    "layout(location = 3) in vec4 weights;\n"
    "uniform mat3x4 bones[64];\n"
    "uniform mat4 to_clip;\n"
    "uniform vec4 to_light;\n" // and the ambient
    "out float light;\n"
    "void main() {\n"
    "    mat3x4 skin = weights.x * bones[joints.x] + weights.y * bones[joints.y] +\n"
    "                  weights.z * bones[joints.z] + weights.w * bones[joints.w];\n"
    "    float facing = dot(normalize(vec4(normal, 0) * skin), to_light.xyz);\n"
    "    light = mix(max(facing, 0.0), 1.0, to_light.w);\n"
    "    gl_Position = to_clip * vec4(vec4(position, 1) * skin, 1);\n"
    "}\n";

static const char FRAGMENT_SHADER[] = "#version 300 es\n"
                                      "precision highp float;\n"
                                      "uniform vec3 tint;\n"
                                      "in float light;\n"
                                      "out vec4 color;\n"
                                      "void main() { color = vec4(tint * light, 1); }\n";

static void upload_attribute(GLuint slot, GLint width, const float *values, size_t count) {
    peer_upload_buffer(GL_ARRAY_BUFFER, values, count * (size_t)width * sizeof *values);
    glEnableVertexAttribArray(slot);
    glVertexAttribPointer(slot, width, GL_FLOAT, GL_FALSE, 0, NULL);
}

static void upload_mesh(peer_batch *batch, const cb_mesh_data *mesh) {
    glGenVertexArrays(1, &batch->vertex_array);
    glBindVertexArray(batch->vertex_array);
    upload_attribute(0, 3, mesh->positions, mesh->vertex_count);
    upload_attribute(1, 3, mesh->normals, mesh->vertex_count);
    upload_attribute(3, INFLUENCES, mesh->weights, mesh->vertex_count);
    peer_upload_buffer(GL_ARRAY_BUFFER, mesh->joints,
                       mesh->vertex_count * INFLUENCES * sizeof *mesh->joints);
    glEnableVertexAttribArray(2);
    glVertexAttribIPointer(2, INFLUENCES, GL_UNSIGNED_SHORT, 0, NULL);
    batch->index_count = (GLsizei)(3 * mesh->triangle_count);
    peer_upload_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->triangles,
                       3 * mesh->triangle_count * sizeof *mesh->triangles);
}

static void prepare_first(void *context, const cb_visit *visit) {
    peer *gl = context;
    if (!cb_visit_is_skinned(visit) || gl->skinned.program) {
        return;
    }
    cb_error error;
    cb_mesh_data *mesh = cb_mesh_read(visit->mesh, NULL, &error);
    require(mesh, &error);
    if (!mesh->normals || mesh->influence_count != INFLUENCES ||
        visit->node->binding->count > MOST_BONES) {
        die("the peer skins meshes with normals, 4 joints a vertex and 64 joints at most");
    }
    upload_mesh(&gl->skinned, mesh);
    free(mesh);
    GLuint program = gl->skinned.program = peer_link_program(VERTEX_SHADER, FRAGMENT_SHADER);
    cb_vec3 light = cb_vec3_normalize(gl->scene->light.direction);
    glUseProgram(program);
    glUniform4f(glGetUniformLocation(program, "to_light"), (GLfloat)light.x, (GLfloat)light.y,
                (GLfloat)light.z, (GLfloat)gl->scene->light.ambient);
    glUniform3fv(glGetUniformLocation(program, "tint"), 1, visit->material->color);
    gl->skinned.matrix = glGetUniformLocation(program, "to_clip");
    gl->bones = glGetUniformLocation(program, "bones");
}

void peer_prepare_skinned(peer *gl) {
    cb_scene_walk(gl->scene, 0, cb_scene_places(gl->scene), prepare_first, gl);
}

// The bones go all the way to the world, which spares the shader a matrix.
static void draw_one(void *context, const cb_visit *visit) {
    const peer *gl = context;
    if (!cb_visit_is_skinned(visit)) {
        return;
    }
    GLfloat rows[MOST_BONES][3][4] = {0};
    for (size_t i = 0; i < cb_mesh_bone_count(visit->mesh); i++) {
        const cb_bone_pose *bone = &visit->deformation->bones[i];
        for (int k = 0; k < 12; k++) {
            const double *row = visit->world->m[k / 4];
            rows[cb_mesh_bones(visit->mesh)[i].joint][k / 4][k % 4] =
                (GLfloat)(row[0] * bone->rows[0][k % 4] + row[1] * bone->rows[1][k % 4] +
                          row[2] * bone->rows[2][k % 4] + (k % 4 == 3 ? row[3] : 0));
        }
    }
    glUniformMatrix3x4fv(gl->bones, (GLsizei)visit->node->binding->count, GL_FALSE, rows[0][0]);
    glDrawElements(GL_TRIANGLES, gl->skinned.index_count, GL_UNSIGNED_INT, NULL);
}

void peer_draw_skinned(const peer *gl, double time, const GLfloat to_clip[16]) {
    if (gl->skinned.program) {
        glDisable(GL_BLEND);
        glUseProgram(gl->skinned.program);
        glUniformMatrix4fv(gl->skinned.matrix, 1, GL_TRUE, to_clip);
        glBindVertexArray(gl->skinned.vertex_array);
        cb_scene_walk(gl->scene, time, cb_scene_places(gl->scene), draw_one, (void *)gl);
    }
}
