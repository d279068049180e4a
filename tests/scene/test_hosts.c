// The renderer inside other people's processes: ones that fork, and ones with small stacks.
#include "support/testing.h"

#include "base/workers.h"

#include <cubist/cubist.h>

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
#define SANITIZED true
#elif defined(__has_feature)
#define SANITIZED (__has_feature(thread_sanitizer) || __has_feature(address_sanitizer))
#else
#define SANITIZED false
#endif

// Models within models, as deep as they may go, around a person behind filtered, shadowed glass.
static cb_scene *deep_scene(void) {
    enum { DEPTH = 240 };
    char *text;
    size_t size;
    FILE *json = open_memstream(&text, &size);
    fputs("{\"size\": [96, 64], \"light\": {\"shadows\": true}, \"materials\": {\"glass\":"
          " {\"texture\": \"floor.png\", \"color\": \"#ffffff80\", \"alpha\": \"blend\"}},"
          " \"models\": {\"m0\": {\"children\": [{\"model\": \"cube-person\"},"
          " {\"mesh\": \"cube\", \"material\": \"glass\", \"transform\": [{\"scale\": 9}]}]}",
          json);
    for (int i = 1; i <= DEPTH; i++) {
        fprintf(json, ", \"m%d\": {\"model\": \"m%d\"}", i, i - 1);
    }
    fprintf(json, "}, \"nodes\": [{\"model\": \"m%d\"}]}", DEPTH);
    assert_int_equal(fclose(json), 0);
    cb_error error;
    cb_scene *scene = cb_scene_parse(text, size, CB_SOURCE_DIR "/tests/bench/scenes", &error);
    free(text);
    if (!scene) {
        fail_msg("%s", error.message);
    }
    return scene;
}

typedef struct host {
    cb_scene *scene;
    cb_renderer *renderer;
    cb_image expected;
} host;

static int open_host(void **state) {
    host *h = *state = test_calloc(1, sizeof *h);
    h->scene = deep_scene();
    h->renderer = cb_renderer_create(&(cb_renderer_def){.threads = 3}, NULL);
    return !cb_scene_render(h->scene, h->renderer, 0, &h->expected, NULL);
}

static int close_host(void **state) {
    host *h = *state;
    cb_image_destroy(&h->expected);
    cb_renderer_destroy(h->renderer);
    cb_scene_destroy(h->scene);
    test_free(h);
    return 0;
}

// Returns the host if the picture is the expected one, and otherwise NULL.
static void *draw_again(void *context) {
    host *h = context;
    cb_image image = {0};
    bool same = cb_scene_render(h->scene, h->renderer, 0, &image, NULL) &&
                memcmp(image.pixels, h->expected.pixels, sizeof(cb_color[96 * 64])) == 0;
    cb_image_destroy(&image);
    return same ? h : NULL;
}

static void draw_and_destroy_in_child(host *h, int frames) {
    pid_t child = fork();
    if (child == 0) {
        alarm(60);
        while (frames > 0 && draw_again(h)) {
            frames--;
        }
        cb_renderer_destroy(h->renderer);
        _exit(frames);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void a_child_of_fork_may_use_or_destroy_a_renderer(void **state) {
    draw_and_destroy_in_child(*state, 0);
    if (!SANITIZED) { // their own threads and locks do not survive a fork
        draw_and_destroy_in_child(*state, 2);
    }
    assert_non_null(draw_again(*state));
}

static void a_frame_fits_a_stack_of_128_kibibytes(void **state) {
#ifndef __OPTIMIZE__
    skip();
#endif
    if (SANITIZED) {
        skip();
    }
    host *h = *state;
    for (cb_simd simd = CB_SIMD_SCALAR; simd <= CB_SIMD_NEON; simd++) {
        cb_renderer *alone = cb_renderer_create(&(cb_renderer_def){1, simd}, NULL);
        if (alone) {
            pthread_attr_t small;
            pthread_t thread;
            void *same = NULL;
            assert_false(pthread_attr_init(&small) || pthread_attr_setstacksize(&small, 128 << 10));
            host on_thread = {h->scene, alone, h->expected};
            assert_false(pthread_create(&thread, &small, draw_again, &on_thread) ||
                         pthread_join(thread, &same) || pthread_attr_destroy(&small));
            assert_non_null(same);
        }
        cb_renderer_destroy(alone);
    }
}

// The caller waits in its job until a helper has measured its own stack.
static void measure_stack(void *context, size_t job, int worker) {
    (void)job;
    atomic_size_t *bytes = context;
    while (worker == 0 && *bytes == 0) {
        sched_yield();
    }
    pthread_attr_t own;
    size_t size = 1;
    if (worker > 0 && pthread_getattr_np(pthread_self(), &own) == 0) {
        pthread_attr_getstacksize(&own, &size);
        pthread_attr_destroy(&own);
        *bytes = size;
    }
}

TEST(a_workers_stack_does_not_depend_on_the_systems_default) {
    pthread_attr_t small;
    assert_false(pthread_attr_init(&small) || pthread_attr_setstacksize(&small, 128 << 10) ||
                 pthread_setattr_default_np(&small) || pthread_attr_destroy(&small));
    cb_workers *workers = cb_workers_create(2);
    assert_int_equal(cb_workers_count(workers), 2);
    atomic_size_t bytes = 0;
    cb_workers_run(workers, 2, measure_stack, &bytes);
    cb_workers_destroy(workers);
    assert_true(bytes >= 1 << 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_of_fork_may_use_or_destroy_a_renderer),
        cmocka_unit_test(a_frame_fits_a_stack_of_128_kibibytes),
        cmocka_unit_test(a_workers_stack_does_not_depend_on_the_systems_default),
    };
    return cmocka_run_group_tests(tests, open_host, close_host);
}
