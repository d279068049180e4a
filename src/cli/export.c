// cubist export: a scene's figures and their motion, as glTF or BVH.
#include "cli/commands.h"

#include "base/array.h"
#include "base/suggest.h"
#include "cli/with_request.h"
#include "io/output.h"
#include "io/path.h"
#include "job/exporting.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct output {
    const char *path;
    int format; // a cb_rig_format, or -1 until it is known
} output;

static bool parse_format(const char *text, void *target, cb_error *error) {
    *(int *)target = cb_choose_typed(text, cb_rig_format_names, "format", error);
    return *(int *)target >= 0;
}

static bool check_output(output *to, cb_error *error) {
    if (!to->path) {
        return cb_fail(error, CB_ERROR_INVALID, "name the file to write, as in -o person.glb");
    }
    for (int i = 0; to->format < 0 && cb_rig_format_names[i]; i++) {
        char ending[8];
        snprintf(ending, sizeof ending, ".%s", cb_rig_format_names[i]);
        to->format = cb_path_ends_with(to->path, ending) ? i : -1;
    }
    if (to->format < 0) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "%s: end the name in .glb, .gltf or .bvh, or say which with --format",
                       to->path);
    }
    return to->format != CB_RIG_GLB || strcmp(to->path, "-") != 0 || !isatty(STDOUT_FILENO) ||
           cb_fail(error, CB_ERROR_INVALID,
                   "standard output is a terminal; redirect it, or name a file with -o");
}

static bool write_figures(cb_request *request, const output *to, cb_error *error) {
    request->options.load.for_export = true;
    cb_buffer file = {0};
    bool done = cb_request_scene(request, error) &&
                cb_request_spares(request, &(cb_destination){.path = to->path}, error) &&
                (cb_request_encode(request, cb_rig_format_names[to->format], &file, error) ||
                 cb_fail_in(error, "%s", to->path)) &&
                cb_file_write(to->path, file.data, file.size, error);
    cb_buffer_destroy(&file);
    return done;
}

static int run(cb_request *request, int argc, char **argv) {
    output to = {.format = -1};
    const cb_option own[] = {
        {"--output", "OUT", "a .glb, .gltf or .bvh file, or -", cb_parse_text, &to.path},
        {"--format", "FORMAT", "glb, gltf or bvh (default: by OUT's ending)", parse_format,
         &to.format},
        {"--scale", "N", "multiplies lengths (default: metres in glTF, 1 in BVH)", cb_parse_scale,
         &request->scale},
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
    cb_options_add(&request->options, &command);
    int status, count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    cb_error error;
    bool done = cb_options_take_inputs(&request->options, argv, count, &error) &&
                check_output(&to, &error) && write_figures(request, &to, &error);
    return done ? CB_EXIT_OK : cb_report_error(&error);
}

int cb_export_command(int argc, char **argv) {
    return cb_run_with_request(run, argc, argv);
}
