// The benchmark's command line. Run it through scripts/bench.
#include "bench.h"

#include "base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct section {
    const char *name;
    void (*run)(const options *settings);
    const char *title;
} section;

// The first is the default.
static const section SECTIONS[] = {
#ifdef CB_BENCH_PEER
    {"ratios", bench_ratios, "ms a frame beside llvmpipe, both shading every sample"},
    {"msaa", bench_msaa, "ms a frame beside llvmpipe's 4x MSAA, which shades once a pixel"},
    {"samples", bench_samples, "ms a frame beside llvmpipe at 1 and 16 samples"},
#endif
    {"stages", bench_stages, "ms a frame for cubist alone, stage by stage"},
    {"threads", bench_threads, "ms a frame on one thread and on all, and the serial share"},
    {"growth", bench_growth, "ms at ten times the figures, pixels and frames"},
    {"allocations", bench_allocations, "allocations while drawing"},
    {"people", bench_people, "ms a frame for 1,000 skinned, animated people with shadows"},
    {"png", bench_png, "encoding a frame, beside stock stb_image_write"},
#ifdef CB_BENCH_POSER
    {"poser", bench_poser, "ms a frame for the poser at 1280x720, playing the default scene"},
#endif
#ifdef CB_BENCH_PROGRAM
    {"turntable", bench_turntable, "wall ms of cubist render --turntable 60"},
    {"commands", bench_commands, "wall ms of everyday commands, in turn with another build"},
    {"python", bench_python, "the Python package on 200 skins, in turn with the command's batch"},
    {"npm", bench_npm, "skins to PNG by the npm package, in turn with skinview3d in Chromium"},
    {"web", bench_web, "frames a second of the web poser at 1280x720, in headless Chromium"},
    {"gltf", bench_gltf, "cubist render of a GLB of 500,000 triangles, at 1280x720, to PNG"},
    {"memory", bench_memory, "cubist render at 7680x4320 and 64 samples, to PNG"},
#endif
};

static const char *const DEFAULT_SCENES[] = {"portrait", "stage", "crowd-1k", "crowd-10k"};

static void print_help(void) {
    puts("usage: scripts/bench [SECTION...] [SCENE...] [OPTIONS]\n\n"
         "Sections (the first is the default; \"all\" runs each):");
    for (size_t i = 0; i < CB_COUNT(SECTIONS); i++) {
        printf("  %-12s %s\n", SECTIONS[i].name, SECTIONS[i].title);
    }
    puts("\nScenes: portrait, stage, crowd-1k, crowd-10k, mesh-10k, foliage, glass or a .json "
         "file.\n"
         "The sections that run in this process also take mesh-100k, mesh-1m and skinned, and "
         "those\n"
         "without the peer take people. The default is the first four, or all but people for\n"
         "\"stages\" and beside the peer.\n\n"
         "Options:\n"
         "  --simd LEVEL  scalar, sse2, avx2, avx512 or neon, for cubist (the widest there is)\n"
         "  --threads N   for both renderers (one a core)\n"
         "  --samples N   a pixel (the scene's own)\n"
         "  --frames N    in one turn of the camera (12)\n"
         "  --rounds N    turns to take the median over (3)\n"
         "  --against P   the path of another build of cubist, for \"commands\"");
}

static int parse_count(const char *option, const char *text) {
    char *end;
    long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > MAX_READINGS) {
        die("%s: \"%s\" is not a number from 1 to %d", option, text, MAX_READINGS);
    }
    return (int)count;
}

static cb_simd parse_simd(const char *text) {
    for (cb_simd simd = CB_SIMD_AUTO; cb_simd_name(simd); simd++) {
        if (strcmp(text, cb_simd_name(simd)) == 0) {
            return simd;
        }
    }
    die("--simd: no level \"%s\"", text);
}

static void set_option(options *settings, const char *option, const char *value) {
    if (strcmp(option, "--simd") == 0) {
        settings->renderer.simd = parse_simd(value);
    } else if (strcmp(option, "--threads") == 0) {
        settings->renderer.threads = parse_count(option, value);
    } else if (strcmp(option, "--samples") == 0) {
        settings->samples = parse_count(option, value);
    } else if (strcmp(option, "--frames") == 0) {
        settings->frames = parse_count(option, value);
    } else if (strcmp(option, "--rounds") == 0) {
        settings->rounds = parse_count(option, value);
    } else if (strcmp(option, "--against") == 0) {
        settings->rival = value;
    } else {
        die("no option %s; try --help", option);
    }
}

// A bit for each section that the word names.
static unsigned sections_named(const char *word) {
    unsigned chosen = 0;
    for (size_t i = 0; i < CB_COUNT(SECTIONS); i++) {
        if (strcmp(word, SECTIONS[i].name) == 0 || strcmp(word, "all") == 0) {
            chosen |= 1u << i;
        }
    }
    return chosen;
}

static unsigned parse_arguments(char **words, options *settings) {
    unsigned chosen = 0;
    for (; *words; words++) {
        if (strcmp(*words, "--help") == 0 || strcmp(*words, "-h") == 0) {
            print_help();
            exit(0);
        }
        if (**words == '-') {
            set_option(settings, words[0], words[1] ? words[1] : "");
            words++;
        } else if (sections_named(*words)) {
            chosen |= sections_named(*words);
        } else if (settings->scene_count < MAX_SCENES) {
            settings->scenes[settings->scene_count++] = *words;
        } else {
            die("more than %d scenes", MAX_SCENES);
        }
    }
    settings->scenes_named = settings->scene_count > 0;
    if (!settings->scenes_named) {
        memcpy(settings->scenes, DEFAULT_SCENES, sizeof DEFAULT_SCENES);
        settings->scene_count = CB_COUNT(DEFAULT_SCENES);
    }
    return chosen ? chosen : 1;
}

static void print_set_up(const options *settings) {
    cb_error error;
    cb_renderer *renderer = cb_renderer_create(&settings->renderer, &error);
    require(renderer, &error);
    printf("cubist on %s, threads: %d. Medians of %d x %d frames with a moving camera.\n",
           cb_simd_name(cb_renderer_simd(renderer)), cb_renderer_threads(renderer),
           settings->rounds, settings->frames);
    cb_renderer_destroy(renderer);
}

// A process for each, so that none inherits another's heap, peak memory or idle peer threads.
static bool run_apart(const section *part, const options *settings) {
    printf("\n%s: %s\n", part->name, part->title);
    pid_t child = fork();
    if (child == 0) {
        part->run(settings);
        exit(0);
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(int argc, char **argv) {
    options settings = {.frames = 12, .rounds = 3};
    unsigned chosen = parse_arguments(argv + (argc > 0), &settings);
    setvbuf(stdout, NULL, _IOLBF, 0);
    print_set_up(&settings);
    for (size_t i = 0; i < CB_COUNT(SECTIONS); i++) {
        if ((chosen >> i & 1) && !run_apart(&SECTIONS[i], &settings)) {
            die("the section \"%s\" failed", SECTIONS[i].name);
        }
    }
    return 0;
}
