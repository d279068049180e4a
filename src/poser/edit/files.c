#include "poser/edit/files.h"

#include "io/file.h"
#include "io/output.h"
#include "io/path.h"

#include <cubist/png.h>

#include <errno.h>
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

// A second file holds the scene's own name, if it has one.
bool cb_autosave(cb_editor *editor) {
    char path[PATH_MAX], name[PATH_MAX];
    state_path(path, getpid(), "name");
    make_folders_for(path);
    if (!editor->document.path || !realpath(editor->document.path, name)) {
        name[0] = '\0';
    }
    bool named = cb_file_write(path, name, strlen(name), &editor->error);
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

long cb_autosave_find_abandoned(void) {
    char folder[PATH_MAX];
    cb_paths files = {0};
    long found = 0;
    state_path(folder, 0, "");
    cb_list_files(folder, ".json", false, &files, NULL);
    for (size_t i = 0; i < files.count && found == 0; i++) {
        const char *name = cb_path_name(files.at[i]);
        long process = strncmp(name, "autosave-", 9) == 0 ? strtol(name + 9, NULL, 10) : 0;
        // In a container, this process may have the very number of the one that crashed.
        bool gone = process > 0 && process <= INT_MAX &&
                    (process == getpid() || (kill((pid_t)process, 0) != 0 && errno == ESRCH));
        found = gone ? process : 0;
    }
    cb_paths_destroy(&files);
    return found;
}

bool cb_autosave_recover(cb_editor *editor, long process) {
    char path[PATH_MAX];
    state_path(path, process, "json");
    if (!cb_editor_open(editor, path, NULL)) {
        return false;
    }
    cb_bytes name;
    state_path(path, process, "name");
    cb_file_read(path, PATH_MAX, &name, NULL);
    free(editor->document.path);
    editor->document.path = name.size > 0 ? strdup((char *)name.data) : NULL;
    editor->history.saved = SIZE_MAX;
    free(name.data);
    if (cb_autosave(editor) && process != getpid()) {
        cb_autosave_remove(process);
    }
    return true;
}
