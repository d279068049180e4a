// Our PNG encoder beside stb_image_write as it comes, on one thread and to memory.
#include "bench.h"

#include "io/image/png_encode.h"

#include <stdio.h>
#include <stdlib.h>

#pragma GCC diagnostic ignored "-Wunused-function"
#define STB_IMAGE_WRITE_STATIC
#ifndef __clang_analyzer__ // stb's own code is not ours to lint
#define STB_IMAGE_WRITE_IMPLEMENTATION
#endif
#include <stb_image_write.h>

typedef struct encodings {
    readings ms;
    double bytes;
} encodings;

static void count_bytes(void *context, void *data, int size) {
    (void)data;
    ((encodings *)context)->bytes += size;
}

static void encode_stock(const cb_image *image, encodings *all) {
    double start = now_ms();
    if (!stbi_write_png_to_func(count_bytes, all, image->width, image->height, 4, image->pixels,
                                0)) {
        die("stb_image_write failed");
    }
    add_reading(&all->ms, now_ms() - start);
}

static void encode_ours(const cb_image *image, encodings *all) {
    cb_error error;
    cb_bytes png = {0};
    double start = now_ms();
    require(cb_png_encode(image, (cb_png_effort){0}, &png, &error), &error);
    all->bytes += (double)png.size;
    free(png.data);
    add_reading(&all->ms, now_ms() - start);
}

void bench_png(const options *settings) {
    printf("%-12s %9s %9s %8s %9s %10s %7s\n", "scene", "stock ms", "cubist ms", "ratio",
           "stock KB", "cubist KB", "size");
    for (int i = 0; i < settings->scene_count; i++) {
        encodings stock = {0}, ours = {0};
        turntable table = turntable_start(open_scene(settings->scenes[i]), settings);
        for (int frame = 0; frame < table.frames; frame++) {
            turntable_draw(&table, frame);
            encode_stock(&table.image, &stock);
            encode_ours(&table.image, &ours);
        }
        printf("%-12s %9.1f %9.1f %7.1fx %9.0f %10.0f %+6.0f%%\n", settings->scenes[i],
               median(&stock.ms), median(&ours.ms), median(&stock.ms) / median(&ours.ms),
               stock.bytes / table.frames / 1024, ours.bytes / table.frames / 1024,
               100 * (ours.bytes / stock.bytes - 1));
        turntable_stop(&table);
    }
}
