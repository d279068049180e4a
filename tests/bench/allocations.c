// Counting allocations. The linker's --wrap sends each call in the project's code through here.
#include "bench.h"

#include <stdatomic.h>
#include <stdio.h>
#include <sys/types.h>

static atomic_long allocations;

#define COUNT_CALLS(type, name, parameters, ...)             \
    type real_##name parameters __asm__("__real_" #name);    \
    type counted_##name parameters __asm__("__wrap_" #name); \
    type counted_##name parameters {                         \
        allocations++;                                       \
        return real_##name(__VA_ARGS__);                     \
    }

COUNT_CALLS(void *, malloc, (size_t size), size)
COUNT_CALLS(void *, calloc, (size_t count, size_t size), count, size)
COUNT_CALLS(void *, realloc, (void *old, size_t size), old, size)
COUNT_CALLS(void *, aligned_alloc, (size_t alignment, size_t size), alignment, size)
COUNT_CALLS(int, posix_memalign, (void **out, size_t alignment, size_t size), out, alignment, size)
COUNT_CALLS(void *, mmap, (void *at, size_t size, int access, int flags, int file, off_t offset),
            at, size, access, flags, file, offset)

void bench_allocations(const options *settings) {
    printf("%-12s %24s %14s\n", "scene", "set-up and first turn", "later turns");
    for (int i = 0; i < settings->scene_count; i++) {
        cb_scene *scene = open_scene(settings->scenes[i]);
        long start = allocations;
        turntable table = turntable_start(scene, settings);
        long warm = allocations;
        for (int frame = 0; frame < settings->rounds * table.frames; frame++) {
            turntable_draw(&table, frame % table.frames);
        }
        printf("%-12s %24ld %14ld\n", settings->scenes[i], warm - start, allocations - warm);
        turntable_stop(&table);
    }
}
