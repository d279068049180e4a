// Jansson 2.14 carries on when the buffer for a long token cannot grow: it then drops characters,
// reads past the end or aborts. So the first allocation that fails during a parse is given a block
// set aside beforehand, and the text ends at the next byte.
//
// Jansson has one allocator for the whole process. Outside cb_json_load ours is plain malloc, and a
// host's own is left in place.
#include "io/json/load.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

typedef struct parse {
    const char *at, *end;
    void *reserve; // NULL once it is given away
    size_t reserve_size;
    bool starved;
} parse;

static _Thread_local parse *running;

static void *allocate(size_t size) {
    void *block = malloc(size);
    if (!block && running) {
        running->starved = true;
        if (size <= running->reserve_size) {
            block = running->reserve;
            running->reserve = NULL;
        }
    }
    return block;
}

static void install_allocator(void) {
    json_malloc_t current_malloc;
    json_free_t current_free;
    json_get_alloc_funcs(&current_malloc, &current_free);
    if (current_malloc == malloc) {
        json_set_alloc_funcs(allocate, current_free);
    }
}

// Jansson may outlive a shared library that is unloaded.
__attribute__((destructor)) static void remove_allocator(void) {
    json_malloc_t current_malloc;
    json_free_t current_free;
    json_get_alloc_funcs(&current_malloc, &current_free);
    if (current_malloc == allocate) {
        json_set_alloc_funcs(malloc, current_free);
    }
}

static size_t next_byte(void *buffer, size_t capacity, void *context) {
    parse *p = context;
    if (p->starved || p->at == p->end || capacity == 0) {
        return 0;
    }
    *(char *)buffer = *p->at++;
    return 1;
}

json_t *cb_json_load(const char *text, size_t size, size_t flags, json_error_t *problem) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_allocator);

    // The buffer doubles, and no token is longer than the text. The pages are never touched.
    parse p = {.at = text, .end = text + size, .reserve_size = 2 * size + 64};
    p.reserve = malloc(p.reserve_size);
    p.starved = !p.reserve;
    running = &p;
    json_t *json = p.starved ? NULL : json_load_callback(next_byte, &p, flags, problem);
    running = NULL;
    free(p.reserve);
    if (p.starved) {
        json_decref(json);
        *problem = (json_error_t){0};
        return NULL;
    }
    return json;
}
