// cubist render: from the command line to a request, and from that to files.
#include "cli/commands.h"

#include "base/array.h"
#include "base/suggest.h"
#include "cli/batch.h"
#include "cli/progress.h"
#include "cli/with_request.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool parse_format(const char *text, void *target, cb_error *error) {
    *(int *)target = cb_choose_typed(text, cb_format_names, "format", error);
    return *(int *)target >= 0;
}

static bool show_progress(void *context, int64_t done, int64_t total) {
    cb_progress_show(context, done, total);
    return true;
}

static bool render_one(cb_request *request, cb_destination to, bool has_format, cb_error *error) {
    char default_name[16];
    bool named = to.path;
    snprintf(default_name, sizeof default_name, "cubist.%s", cb_format_names[to.format]);
    to.path = named ? to.path : default_name;
    if (!has_format && !cb_format_from_name(to.path, &to.format, error)) {
        return false;
    }
    if (strcmp(to.path, "-") == 0 && isatty(STDOUT_FILENO)) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "standard output is a terminal; redirect it, or name a file with -o");
    }
    cb_progress progress = cb_progress_begin("frames");
    to.numbered = cb_is_numbered(to.path);
    bool done = cb_request_render(request, to, show_progress, &progress, error);
    cb_progress_hide(&progress);
    if (done && !named) {
        fprintf(stderr, "Wrote %s\n", to.path);
    }
    return done;
}

static int run(cb_request *request, int argc, char **argv) {
    cb_destination to = {.path = NULL};
    int format = -1, status;
    bool skins = false, models = false;
    const cb_option own[] = {
        {"--output", "OUT", "a file, numbered files such as 'f-%04d.png', or -", cb_parse_text,
         &to.path},
        {"--format", "FORMAT", "png, apng, gif, mp4 or rgba (default: by OUT's ending)",
         parse_format, &format},
        {"--smallest", NULL, "PNG and APNG: far slower, and about a third smaller", cb_parse_flag,
         &request->smallest},
        {"--skins", NULL, "render each PNG or folder named, into the folder OUT", cb_parse_flag,
         &skins},
        {"--models", NULL, "the same for glTF and Blockbench files", cb_parse_flag, &models},
    };
    cb_command command = {
        .name = "cubist render",
        .operands = "[SCENE] [MODEL] [SKIN] [BVH]",
        .most_operands = INT_MAX,
        .about =
            "Draws a scene file, or the cube-person on the default stage. Options override "
            "the scene.\n"
            "APNG, GIF, MP4 and numbered files take the whole clip or turn; anything else takes "
            "frame 0.",
        .examples = "  cubist render -o person.png\n"
                    "  cubist render me.png dance.bvh -o dance.gif\n"
                    "  cubist render dragon.bbmodel --clip fly -o fly.gif\n"
                    "  cubist render --pose wave --turntable 60 -o 'turn-%04d.png'\n"
                    "  cubist render --alone --crop head --size 128x128 -o heads --skins skins/\n",
        .groups = {{"Output", own, CB_COUNT(own)}}};
    cb_options_add(&request->options, &command);
    int count = cb_parse_arguments(&command, argc, argv, &status);
    if (count < 0) {
        return status;
    }
    to.format = format < 0 ? CB_FORMAT_PNG : (cb_format)format;
    cb_error error;
    bool done = skins || models
                    ? cb_run_batch(request, to, models ? CB_BATCH_MODELS : CB_BATCH_SKINS, argv,
                                   count, &error)
                    : cb_options_take_inputs(&request->options, argv, count, &error) &&
                          render_one(request, to, format >= 0, &error);
    return done ? CB_EXIT_OK : cb_report_error(&error);
}

int cb_render_command(int argc, char **argv) {
    return cb_run_with_request(run, argc, argv);
}
