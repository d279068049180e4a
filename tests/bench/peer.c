#include "peer.h"

#include "math/srgb.h"

#include <EGL/eglext.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void open_context(peer *gl, int threads) {
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    if (threads) {
        char count[16];
        snprintf(count, sizeof count, "%d", threads);
        setenv("LP_NUM_THREADS", count, 1);
    }
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_NONE};
    gl->display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, NULL);
    if (!eglInitialize(gl->display, NULL, NULL)) {
        die("EGL has no surfaceless display: is Mesa installed?");
    }
    gl->context = eglCreateContext(gl->display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, version);
    if (!gl->context || !eglMakeCurrent(gl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, gl->context)) {
        die("no OpenGL ES 3 context");
    }
    if (!strstr((const char *)glGetString(GL_RENDERER), "llvmpipe")) {
        die("the peer is %s, not llvmpipe", glGetString(GL_RENDERER));
    }
}

static void attach(GLenum point, GLenum format, int width, int height, int multisamples) {
    GLuint buffer;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, multisamples, format, width, height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, buffer);
}

static void add_target(peer *gl, int scale, int multisamples) {
    peer_target target = {.width = gl->scene->width * scale, .height = gl->scene->height * scale};
    glGenFramebuffers(1, &target.framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, target.framebuffer);
    attach(GL_COLOR_ATTACHMENT0, GL_RGBA8, target.width, target.height, multisamples);
    if (gl->target_count == 0) {
        attach(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, target.width, target.height,
               multisamples);
    }
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        die("the peer cannot draw %dx%d at %d samples", gl->scene->width, gl->scene->height,
            gl->scene->samples);
    }
    gl->targets[gl->target_count++] = target;
}

// A linear blit to half the size is a 2×2 box filter, so a chain of them resolves 4, 16 or 64.
static void add_targets(peer *gl) {
    int samples = gl->scene->samples;
    if (gl->msaa) {
        add_target(gl, 1, samples);
        add_target(gl, 1, 0);
        return;
    }
    if (samples & (samples - 1)) {
        die("the peer resolves 1, 4, 16 or 64 samples, not %d", samples);
    }
    for (int scale = (int)sqrt(samples); scale >= 1; scale /= 2) {
        add_target(gl, scale, 0);
    }
}

static GLfloat linear(uint8_t level) {
    return (GLfloat)cb_srgb_to_linear(level / 255.0);
}

void peer_start(peer *gl, const cb_scene *scene, bool msaa, int threads) {
    *gl = (peer){.scene = scene, .msaa = msaa};
    open_context(gl, threads);
    add_targets(gl);
    peer_upload_batches(gl);
    peer_prepare_skinned(gl);
    cb_color sky = scene->background;
    glClearColor(linear(sky.r), linear(sky.g), linear(sky.b), 1);
    glViewport(0, 0, gl->targets[0].width, gl->targets[0].height);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_CULL_FACE);
    glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
    glFrontFace(GL_CW); // y is flipped, to put row 0 on top
}

void peer_stop(peer *gl) {
    if (glGetError() != GL_NO_ERROR) {
        die("the peer reported an OpenGL error");
    }
    eglMakeCurrent(gl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(gl->display, gl->context);
    eglTerminate(gl->display);
}

static void world_to_clip(const cb_scene *scene, cb_shot shot, GLfloat rows[16]) {
    cb_error error;
    cb_frame_def def;
    require(cb_scene_frame_def(scene, shot, scene->width, scene->height, &def, &error), &error);
    cb_mat4 flip = cb_mat4_scale((cb_vec3){1, -1, 1});
    cb_mat4 m = cb_mat4_mul(flip, cb_mat4_mul(def.projection, def.view));
    for (int i = 0; i < 16; i++) {
        rows[i] = (GLfloat)m.m[i / 4][i % 4];
    }
}

static void draw_batch(const peer_batch *batch, const GLfloat rows[16]) {
    bool blended = batch->material->alpha == CB_ALPHA_BLEND;
    (blended ? glEnable : glDisable)(GL_BLEND);
    glDepthMask(!blended);
    glUseProgram(batch->program);
    glUniformMatrix4fv(batch->matrix, 1, GL_TRUE, rows);
    glBindTexture(GL_TEXTURE_2D, batch->texture);
    glBindVertexArray(batch->vertex_array);
    glDrawElements(GL_TRIANGLES, batch->index_count, GL_UNSIGNED_INT, NULL);
}

void peer_draw(const peer *gl, cb_shot shot) {
    GLfloat rows[16];
    world_to_clip(gl->scene, shot, rows);
    glBindFramebuffer(GL_FRAMEBUFFER, gl->targets[0].framebuffer);
    glDepthMask(GL_TRUE);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    peer_draw_skinned(gl, shot.time, rows);
    for (int blended = 0; blended <= 1; blended++) {
        for (int i = 0; i < gl->batch_count; i++) {
            if ((gl->batches[i].material->alpha == CB_ALPHA_BLEND) == blended) {
                draw_batch(&gl->batches[i], rows);
            }
        }
    }
    for (int i = 1; i < gl->target_count; i++) {
        peer_target from = gl->targets[i - 1], to = gl->targets[i];
        glBindFramebuffer(GL_READ_FRAMEBUFFER, from.framebuffer);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.framebuffer);
        glBlitFramebuffer(0, 0, from.width, from.height, 0, 0, to.width, to.height,
                          GL_COLOR_BUFFER_BIT, gl->msaa ? GL_NEAREST : GL_LINEAR);
    }
    glFinish();
}

void peer_read(const peer *gl, cb_image *image) {
    glBindFramebuffer(GL_FRAMEBUFFER, gl->targets[gl->target_count - 1].framebuffer);
    glReadPixels(0, 0, image->width, image->height, GL_RGBA, GL_UNSIGNED_BYTE, image->pixels);
}
