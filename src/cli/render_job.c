#include "cli/render_job.h"

#include <string.h>

bool cb_job_write(const cb_render_job *job, const cb_scene *scene, cb_renderer *renderer,
                  cb_error *error) {
    cb_rendering *rendering = cb_rendering_open(&job->to, &job->options, scene, renderer, error);
    bool going = rendering;
    while (going && !cb_rendering_is_complete(rendering)) {
        going = cb_rendering_step(rendering, error);
        cb_frame_count frames = cb_rendering_progress(rendering);
        going = going && (job->progress(job->context, frames.done, frames.total) ||
                          cb_fail(error, CB_OK, "stopped"));
    }
    cb_rendering_close(rendering);
    return going;
}

static void notice_input(void *context, const char *path) {
    cb_input_files *seen = context;
    seen->incomplete |= !cb_paths_add(&seen->paths, strdup(path), NULL);
}

void cb_input_files_watch(cb_input_files *files, cb_source *source) {
    source->on_file = notice_input;
    source->context = files;
}

void cb_input_files_destroy(cb_input_files *files) {
    cb_paths_destroy(&files->paths);
}

bool cb_job_spares(const cb_render_job *job, const cb_scene *scene, const cb_input_files *files,
                   cb_error *error) {
    return (!files->incomplete || cb_fail_memory(error)) &&
           cb_rendering_spares(&files->paths, &job->to, &job->options, scene, error);
}

bool cb_run_render_job(const cb_render_job *job, cb_renderer *renderer, cb_error *error) {
    cb_input_files files = {0};
    cb_load_options load = job->options.load;
    cb_input_files_watch(&files, &load.source);
    cb_scene *scene = cb_scene_open(job->options.inputs.scene, &load, error);
    bool done = scene && cb_job_spares(job, scene, &files, error) &&
                cb_job_write(job, scene, renderer, error);
    cb_input_files_destroy(&files);
    cb_scene_destroy(scene);
    return done;
}
