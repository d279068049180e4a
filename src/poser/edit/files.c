#include "poser/edit/files.h"

#include "io/file.h"
#include "io/output.h"
#include "io/path.h"

#include <cubist/png.h>

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool cb_export_png(cb_editor *editor, cb_renderer *renderer, char path[PATH_MAX]) {
    const char *scene = editor->document.path ? editor->document.path : "pose";
    int stem = (int)strlen(scene) - (cb_path_ends_with(scene, ".json") ? 5 : 0);
    struct stat status;
    snprintf(path, PATH_MAX, "%.*s.png", stem, scene);
    for (int number = 2; lstat(path, &status) == 0; number++) {
        snprintf(path, PATH_MAX, "%.*s-%d.png", stem, scene, number);
    }
    if (editor->playing) {
        cb_editor_seek(editor, editor->time);
    }
    cb_image image = {0};
    bool done = cb_scene_render(editor->scene, renderer, editor->time, &image, &editor->error) &&
                cb_png_write(path, &image, &editor->error);
    cb_image_destroy(&image);
    return done;
}

// With no process, the folder itself.
static void state_path(char path[PATH_MAX], long process, const char *ending) {
    const char *state = getenv("XDG_STATE_HOME"), *home = getenv("HOME");
    bool given = state && state[0] == '/';
    int length = snprintf(path, PATH_MAX - 64, "%s%s/cubist",
                          given  ? state
                          : home ? home
                                 : ".",
                          given ? "" : "/.local/state");
    if (process != 0 && length < PATH_MAX - 64) {
        snprintf(path + length, 64, "/autosave-%ld.%s", process, ending);
    }
}

static void make_folders_for(char *path) {
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
}

// A second file holds the fingerprint of the scene's own file, and then its name if it has one.
bool cb_autosave(cb_editor *editor) {
    char path[PATH_MAX], name[PATH_MAX], label[PATH_MAX + 32];
    state_path(path, getpid(), "name");
    make_folders_for(path);
    if (!editor->document.path || !realpath(editor->document.path, name)) {
        name[0] = '\0';
    }
    snprintf(label, sizeof label, "%" PRIu64 "%s", editor->document.fingerprint, name);
    bool named = cb_file_write(path, label, strlen(label), &editor->error);
    state_path(path, getpid(), "json");
    return named && cb_editor_save(editor, path, true);
}

void cb_autosave_remove(long process) {
    char path[PATH_MAX];
    state_path(path, process, "json");
    unlink(path);
    state_path(path, process, "name");
    unlink(path);
}

// In a container, this process may have the very number of the one that crashed.
static bool has_ended(long process) {
    return process > 0 && process <= INT_MAX &&
           (process == getpid() || (kill((pid_t)process, 0) != 0 && errno == ESRCH));
}

static cb_abandoned describe_autosave(const char *path) {
    const char *name = cb_path_name(path);
    long process = strncmp(name, "autosave-", 9) == 0 ? strtol(name + 9, NULL, 10) : 0;
    struct stat status;
    if (!has_ended(process) || stat(path, &status) != 0) {
        return (cb_abandoned){0};
    }
    cb_abandoned found = {.process = process, .written = status.st_mtime};
    char label_path[PATH_MAX], *rest;
    cb_bytes label;
    state_path(label_path, process, "name");
    if (cb_file_read(label_path, PATH_MAX + 32, &label, NULL)) {
        found.fingerprint = strtoull((char *)label.data, &rest, 10);
        snprintf(found.path, sizeof found.path, "%s", rest);
    }
    free(label.data);
    return found;
}

cb_abandoned cb_autosave_find_abandoned(const char *scene) {
    char folder[PATH_MAX];
    cb_paths files = {0};
    cb_abandoned newest = {0};
    state_path(folder, 0, "");
    cb_list_files(folder, ".json", false, &files, NULL);
    for (size_t i = 0; i < files.count; i++) {
        cb_abandoned next = describe_autosave(files.at[i]);
        if (next.process && next.written >= newest.written &&
            (!scene || cb_same_file(scene, next.path))) {
            newest = next;
        }
    }
    cb_paths_destroy(&files);
    return newest;
}

bool cb_autosave_recover(cb_editor *editor, const cb_abandoned *work) {
    char path[PATH_MAX];
    state_path(path, work->process, "json");
    if (!cb_editor_open(editor, path, NULL)) {
        return false;
    }
    free(editor->document.path);
    editor->document.path = work->path[0] ? strdup(work->path) : NULL;
    editor->document.fingerprint = work->fingerprint;
    editor->history.saved = SIZE_MAX;
    if (cb_autosave(editor) && work->process != getpid()) {
        cb_autosave_remove(work->process);
    }
    return true;
}
