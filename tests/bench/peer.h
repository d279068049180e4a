// The peer: the same scene through OpenGL ES 3 on Mesa llvmpipe, in its best case. The hierarchy is
// flattened and lit beforehand into one static buffer a material, and smooth meshes at their
// vertices. Colour is plain 8-bit, with no sRGB conversion. Blits do the resolve, and nothing is
// read back while it is timed.
#ifndef CB_BENCH_PEER_H
#define CB_BENCH_PEER_H

#include "bench.h"

#include <EGL/egl.h>
#include <GLES3/gl3.h>

enum { MAX_BATCHES = 256, MAX_TARGETS = 4 };

typedef struct peer_batch {
    const cb_surface *material;
    GLuint program, texture, vertex_array;
    GLint matrix;
    GLsizei index_count;
} peer_batch;

typedef struct peer_target {
    GLuint framebuffer;
    int width, height;
} peer_target;

typedef struct peer {
    const cb_scene *scene;
    EGLDisplay display;
    EGLContext context;
    peer_batch batches[MAX_BATCHES];
    peer_target targets[MAX_TARGETS]; // drawn into the first, and resolved down to the last
    peer_batch skinned;               // its program is 0 if the scene has no skinned mesh
    GLint bones;
    int batch_count, target_count;
    bool msaa; // shade once a pixel, or else once a sample as cubist does
} peer;

// `threads` is 0 for one a core.
void peer_start(peer *gl, const cb_scene *scene, bool msaa, int threads);
void peer_stop(peer *gl);

// Returns when the frame is finished.
void peer_draw(const peer *gl, cb_shot shot);

// The latest frame, in linear light.
void peer_read(const peer *gl, cb_image *image);

// Parts of peer_start and peer_draw.
GLuint peer_link_program(const char *vertex_shader, const char *fragment_shader);
void peer_upload_buffer(GLenum target, const void *data, size_t size);
void peer_prepare_skinned(peer *gl);
void peer_draw_skinned(const peer *gl, double time, const GLfloat to_clip[16]);
void peer_upload_batches(peer *gl);
void peer_prepare_material(peer_batch *batch);

#endif
