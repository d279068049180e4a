// A material for the peer: the smallest shader that draws it, and its texture.
#include "peer.h"

#include "math/srgb.h"
#include "raster/resources/texture.h"

#include <stdio.h>

#define PREAMBLE "#version 300 es\nprecision highp float;\n"

static const char VERTEX_SHADER[] = PREAMBLE "layout(location = 0) in vec3 position;\n"
                                             "layout(location = 1) in float vertex_light;\n"
                                             "layout(location = 2) in vec2 vertex_uv;\n"
                                             "uniform mat4 to_clip;\n"
                                             "out float light;\n"
                                             "out vec2 uv;\n"
                                             "void main() {\n"
                                             "    light = vertex_light;\n"
                                             "    uv = vertex_uv;\n"
                                             "    gl_Position = to_clip * vec4(position, 1);\n"
                                             "}\n";

#define FRAGMENT_SHADER                               \
    PREAMBLE "uniform highp sampler2D image;\n"       \
             "in float light;\n"                      \
             "in vec2 uv;\n"                          \
             "out vec4 color;\n"                      \
             "void main() {\n"                        \
             "    color = %s vec4(%f, %f, %f, %f);\n" \
             "    color.rgb *= light;\n"              \
             "    %s\n"                               \
             "}\n"

static void attach_shader(GLuint program, GLenum stage, const char *source) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

GLuint peer_link_program(const char *vertex_shader, const char *fragment_shader) {
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, vertex_shader);
    attach_shader(program, GL_FRAGMENT_SHADER, fragment_shader);
    glLinkProgram(program);
    return program;
}

static GLuint link_program(const cb_surface *material) {
    static const char *const ALPHA_STEPS[] = {
        [CB_ALPHA_OPAQUE] = "color.a = 1.0;",
        [CB_ALPHA_MASK] = "if (color.a < 0.5) discard; color.a = 1.0;",
        [CB_ALPHA_BLEND] = "color.rgb *= color.a;",
    };
    char fragment_shader[512];
    const float *c = material->color;
    snprintf(fragment_shader, sizeof fragment_shader, FRAGMENT_SHADER,
             material->texture ? "texture(image, uv) *" : "", c[0], c[1], c[2], c[3],
             ALPHA_STEPS[material->alpha]);
    return peer_link_program(VERTEX_SHADER, fragment_shader);
}

// The texels stay in linear light. That costs the peer nothing, and lets its picture be compared
// closely with ours.
static void upload_texels(const cb_texture *texture) {
    cb_error error;
    cb_image image;
    require(cb_image_create(&image, texture->width[0], texture->height[0], &error), &error);
    uint8_t *out = (uint8_t *)image.pixels;
    size_t bordered_width = (size_t)image.width + 2;
    for (size_t y = 0; y < (size_t)image.height; y++) {
        const uint16_t *row = texture->straight.at + 4 * ((y + 1) * bordered_width + 1);
        for (int i = 0; i < 4 * image.width; i++) {
            *out++ = (uint8_t)((row[i] * 255 + CB_TEXEL_ONE / 2) / CB_TEXEL_ONE);
        }
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, image.pixels);
    cb_image_destroy(&image);
}

static GLuint create_texture(const cb_surface *material) {
    GLuint name;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    upload_texels(material->texture);
    GLint filter = material->filter == CB_FILTER_NEAREST ? GL_NEAREST : GL_LINEAR;
    GLint wrap = material->wrap[0] == CB_TILING_REPEAT ? GL_REPEAT : GL_CLAMP_TO_EDGE;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    if (material->filter == CB_FILTER_TRILINEAR) {
        glGenerateMipmap(GL_TEXTURE_2D);
        filter = GL_LINEAR_MIPMAP_LINEAR;
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
    return name;
}

void peer_prepare_material(peer_batch *batch) {
    batch->program = link_program(batch->material);
    batch->matrix = glGetUniformLocation(batch->program, "to_clip");
    batch->texture = batch->material->texture ? create_texture(batch->material) : 0;
}
