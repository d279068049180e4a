// cubist export: a scene's figures and their motion, as glTF or BVH.
#include "cli/commands.h"

#include "base/array.h"
#include "base/suggest.h"
#include "cli/render_job.h"
#include "io/file.h"
#include "io/output.h"
#include "io/path.h"
#include "job/exporting.h"
#include "terminal/arguments.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct export_job {
    const char *path;
    int format; // a cb_rig_format, or -1 until it is known
    double scale;
    cb_options options;
} export_job;

static bool parse_format(const char *text, void *target, cb_error *error) {
    *(int *)target = cb_choose_typed(text, cb_rig_format_names, "format", error);
    return *(int *)target >= 0;
}

static bool check_output(export_job *job, cb_error *error) {
    if (!job->path) {
        return cb_fail(error, CB_ERROR_INVALID, "name the file to write, as in -o person.glb");
    }
    for (int i = 0; job->format < 0 && cb_rig_format_names[i]; i++) {
        char ending[8];
        snprintf(ending, sizeof ending, ".%s", cb_rig_format_names[i]);
        job->format = cb_path_ends_with(job->path, ending) ? i : -1;
    }
    if (job->format < 0) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: end the name in .glb, .gltf or .bvh, or say which with --format",
                       job->path);
    }
    return job->format != CB_RIG_GLB || strcmp(job->path, "-") != 0 || !isatty(STDOUT_FILENO) ||
           cb_fail(error, CB_ERROR_INVALID,
                   "standard output is a terminal; redirect it, or name a file with -o");
}

static bool spares(const cb_input_files *files, const char *output, cb_error *error) {
    for (size_t i = 0; i < files->paths.count; i++) {
        if (cb_same_file(files->paths.at[i], output)) {
            return cb_fail_is_input(error, output);
        }
    }
    return !files->incomplete || cb_fail_memory(error);
}

static bool run(const export_job *job, cb_error *error) {
    cb_input_files files = {0};
    cb_load_options load = job->options.load;
    load.for_export = true;
    cb_input_files_watch(&files, &load.source);
    cb_scene *scene = cb_scene_open(job->options.inputs.scene, &load, error);
    cb_bytes file = {0};
    bool done = scene && spares(&files, job->path, error) &&
                (cb_scene_export(scene, (cb_rig_format)job->format, job->scale, &job->options,
                                 &file, error) ||
                 cb_fail_in(error, "%s", job->path)) &&
                cb_file_write(job->path, file.data, file.size, error);
    free(file.data);
    cb_input_files_destroy(&files);
    cb_scene_destroy(scene);
    return done;
}

int cb_export_command(int argc, char **argv) {
    export_job job = {.format = -1};
    const cb_option own[] = {
        {"--output", "OUT", "a .glb, .gltf or .bvh file, or -", cb_parse_text, &job.path},
        {"--format", "FORMAT", "glb, gltf or bvh (default: by OUT's ending)", parse_format,
         &job.format},
        {"--scale", "N", "multiplies lengths (default: metres in glTF, 1 in BVH)", cb_parse_scale,
         &job.scale},
    };
    cb_command command = {
        .name = "cubist export",
        .operands = "[SCENE] [MODEL] [SKIN] [BVH]",
        .most_operands = 4,
        .about = "Writes a scene's figures, without the stage, for other programs.\n"
                 "glTF holds them all, with their textures and motion. BVH holds the first one's "
                 "motion.",
        .examples = "  cubist export me.png --clip wave -o wave.glb\n"
                    "  cubist export dragon.bbmodel -o dragon.glb\n"
                    "  cubist export kick.json --fps 60 -o kick.bvh\n",
        .groups = {{"Output", own, CB_COUNT(own)}}};
    cb_options_add(&job.options, &command);
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    cb_error error;
    bool done = cb_options_take_inputs(&job.options, argv, count, &error) &&
                check_output(&job, &error) && run(&job, &error);
    cb_options_destroy(&job.options);
    return done ? CB_EXIT_OK : cb_report_error(&error);
}
