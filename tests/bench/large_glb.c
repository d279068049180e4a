// A large model for the section that times opening one: a ribbed ring of 2500×100 quads.
#include "scratch.h"

#include "io/image/png_encode.h"
#include "io/output.h"

#include <cubist/angle.h>

#include <math.h>
#include <stdlib.h>

enum { ALONG = 2500, AROUND = 100, BONES = 50, TEXTURE_SIDE = 1024 };

typedef struct vertex {
    float position[3], normal[3], uv[2], weights[4];
    uint8_t joints[4];
} vertex;

static vertex vertex_at(int along, int around) {
    double u = (double)along / ALONG, v = (double)around / AROUND;
    double t = 2 * CB_PI * u, a = 2 * CB_PI * v, radius = 0.62 + 0.05 * sin(40 * t) * sin(6 * a);
    cb_vec3 n = {cos(a) * cos(t), cos(a) * sin(t), sin(a)};
    double bone = floor(u * BONES), share = u * BONES - bone;
    return (vertex){{(float)(2 * cos(t) + radius * n.x), (float)(2 * sin(t) + radius * n.y),
                     (float)(radius * n.z)},
                    {(float)n.x, (float)n.y, (float)n.z},
                    {(float)(4 * u), (float)v},
                    {(float)(1 - share), (float)share},
                    {(uint8_t)((int)bone % BONES), (uint8_t)(((int)bone + 1) % BONES)}};
}

static void append_vertices(cb_bytes *binary) {
    for (int i = 0; i < (ALONG + 1) * (AROUND + 1); i++) {
        vertex point = vertex_at(i / (AROUND + 1), i % (AROUND + 1));
        cb_bytes_append(binary, &point, sizeof point);
    }
}

static void append_indices(cb_bytes *binary) {
    for (uint32_t i = 0; i < ALONG * AROUND; i++) {
        uint32_t a = i / AROUND * (AROUND + 1) + i % AROUND, b = a + AROUND + 1;
        cb_bytes_append(binary, (uint32_t[]){a, b, b + 1, a, b + 1, a + 1}, 6 * sizeof a);
    }
}

static void append_texture(cb_bytes *binary) {
    cb_error error;
    cb_image image;
    cb_bytes png = {0};
    require(cb_image_create(&image, TEXTURE_SIDE, TEXTURE_SIDE, &error), &error);
    for (int i = 0; i < TEXTURE_SIDE * TEXTURE_SIDE; i++) {
        int x = i % TEXTURE_SIDE, y = i / TEXTURE_SIDE;
        image.pixels[i] = (cb_color){(uint8_t)(x ^ y), (uint8_t)(x / 4), (uint8_t)(y / 4), 255};
    }
    require(cb_png_encode(&image, (cb_png_effort){0}, &png, &error), &error);
    cb_bytes_append(binary, png.data, png.size);
    free(png.data);
    cb_image_destroy(&image);
}

// `ends` has where the vertices, the indices and the texture end.
static void describe_data(cb_bytes *json, const size_t ends[3]) {
    static const struct {
        const char *type;
        int component_type;
        size_t offset;
    } parts[] = {{"VEC3", 5126, offsetof(vertex, position)},
                 {"VEC3", 5126, offsetof(vertex, normal)},
                 {"VEC2", 5126, offsetof(vertex, uv)},
                 {"VEC4", 5126, offsetof(vertex, weights)},
                 {"VEC4", 5121, offsetof(vertex, joints)}};
    cb_bytes_printf(json,
                    "'buffers':[{'byteLength':%zu}],'bufferViews':["
                    "{'buffer':0,'byteLength':%zu,'byteStride':%zu},"
                    "{'buffer':0,'byteOffset':%zu,'byteLength':%zu},"
                    "{'buffer':0,'byteOffset':%zu,'byteLength':%zu}],'accessors':[",
                    ends[2], ends[0], sizeof(vertex), ends[0], ends[1] - ends[0], ends[1],
                    ends[2] - ends[1]);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        cb_bytes_printf(
            json, "{'bufferView':0,'byteOffset':%zu,'type':'%s','componentType':%d,'count':%zu},",
            parts[i].offset, parts[i].type, parts[i].component_type, ends[0] / sizeof(vertex));
    }
    cb_bytes_printf(json, "{'bufferView':1,'type':'SCALAR','componentType':5125,'count':%d}],",
                    6 * ALONG * AROUND);
}

static void describe_model(cb_bytes *json, bool skinned) {
    cb_bytes_printf(json,
                    "'images':[{'bufferView':2,'mimeType':'image/png'}],'textures':[{'source':0}],"
                    "'materials':[{'pbrMetallicRoughness':{'baseColorTexture':{'index':0}}}],"
                    "'meshes':[{'primitives':[{'material':0,'indices':5,'attributes':"
                    "{'POSITION':0,'NORMAL':1,'TEXCOORD_0':2%s}}]}],'nodes':[{'mesh':0%s}",
                    skinned ? ",'WEIGHTS_0':3,'JOINTS_0':4" : "", skinned ? ",'skin':0" : "");
    for (int bone = 1; bone <= BONES; bone++) {
        cb_bytes_append_text(json, ",{}");
    }
    for (int bone = 1; bone <= BONES; bone++) {
        cb_bytes_printf(json, bone == 1 ? "],'skins':[{'joints':[%d" : ",%d", bone);
    }
    cb_bytes_append_text(json, "]}]");
}

static void append_chunk(cb_bytes *glb, const char *type, cb_bytes *chunk, const char *padding) {
    cb_bytes_append(chunk, padding, -chunk->size % 4);
    cb_bytes_append(glb, &(uint32_t){(uint32_t)chunk->size}, 4);
    cb_bytes_append(glb, type, 4);
    cb_bytes_append(glb, chunk->data, chunk->size);
    glb->failed |= chunk->failed;
    free(chunk->data);
}

void write_large_glb(const scratch_path *path, bool skinned) {
    static void (*const steps[])(cb_bytes *) = {append_vertices, append_indices, append_texture};
    cb_bytes binary = {0}, json = {0}, glb = {0};
    size_t ends[3];
    for (int i = 0; i < 3; i++) {
        steps[i](&binary);
        ends[i] = binary.size;
    }
    cb_bytes_append_text(&json, "{'asset':{'version':'2.0'},");
    describe_data(&json, ends);
    describe_model(&json, skinned);
    cb_bytes_append_text(&json, "}");
    for (size_t i = 0; i < json.size; i++) {
        json.data[i] = json.data[i] == '\'' ? '"' : json.data[i];
    }
    size_t size = 28 + (json.size + 3) / 4 * 4 + (binary.size + 3) / 4 * 4;
    cb_bytes_append_text(&glb, "glTF");
    cb_bytes_append(&glb, (uint32_t[]){2, (uint32_t)size}, 8);
    append_chunk(&glb, "JSON", &json, "   ");
    append_chunk(&glb, "BIN", &binary, "\0\0");
    cb_error error = {CB_ERROR_MEMORY, "out of memory"};
    // Saved, so that writing it to the disk does not overlap the first runs.
    require(!glb.failed && cb_file_write(path->text, glb.data, glb.size, &error), &error);
    free(glb.data);
}
