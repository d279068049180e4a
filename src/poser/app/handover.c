#include "poser/app/handover.h"

#include "io/path.h"
#include "poser/host/disk.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A file that a model looked for, and did without, is passed over.
static bool add_real_path(cb_paths *paths, const char *path, cb_error *error) {
    char real[PATH_MAX];
    return !cb_real_path(path, real, NULL) || cb_paths_add(paths, strdup(real), error);
}

static bool add_files_read(cb_editor *editor, cb_paths *paths) {
    const cb_paths *read = &editor->loaded.files;
    bool added = true;
    for (size_t i = 0; added && i < read->count; i++) {
        added = add_real_path(paths, read->at[i], &editor->error);
    }
    return added;
}

// The deepest that holds them all, with no slash at its end.
static void find_common_folder(const cb_paths *files, char folder[PATH_MAX]) {
    snprintf(folder, PATH_MAX, "%s", files->at[0]);
    for (size_t i = 0; i < files->count; i++) {
        while (strncmp(files->at[i], folder, strlen(folder)) != 0 ||
               files->at[i][strlen(folder)] != '/') {
            *strrchr(folder, '/') = '\0';
        }
    }
}

static void deliver(cb_app *app, const char *bundle, const char *folder, const cb_paths *files) {
    const cb_courier *courier = app->host.courier;
    courier->deliver(courier->context, bundle, folder, files);
}

// It is saved above all of its files, so that its paths hold wherever the bundle is unpacked.
static bool save_and_deliver(cb_app *app, cb_paths *files) {
    cb_editor *editor = &app->editor;
    const char *name = editor->document.path ? cb_path_name(editor->document.path) : "pose.json";
    char folder[PATH_MAX], path[2 * PATH_MAX], bundle[256];
    bool alone = files->count == 0;
    if (!alone) {
        find_common_folder(files, folder);
    } else if (!cb_real_path(".", folder, &editor->error)) {
        return false;
    }
    snprintf(path, sizeof path, "%s/%s", folder, name);
    snprintf(bundle, sizeof bundle, "%.*s.zip",
             (int)strlen(name) - (cb_path_ends_with(name, ".json") ? 5 : 0), name);
    if (!cb_paths_add(files, strdup(path), &editor->error) ||
        !cb_editor_save(editor, path, false)) {
        return false;
    }
    deliver(app, alone ? NULL : bundle, folder, files);
    cb_say(&app->message, "Saved %s%s", alone ? cb_path_name(path) : bundle,
           alone ? "" : ", which holds the scene and the files that it uses");
    return true;
}

bool cb_deliver_scene(cb_app *app) {
    cb_paths files = {0};
    bool done = add_files_read(&app->editor, &files) && save_and_deliver(app, &files);
    cb_paths_destroy(&files);
    return done;
}

bool cb_deliver_export(cb_app *app, const cb_export_def *def, bool complete) {
    cb_paths files = {0};
    char bundle[sizeof def->name + 4];
    snprintf(bundle, sizeof bundle, "%s.zip", def->name);
    bool listed = cb_list_folder(def->folder, &files, &app->editor.error);
    if (listed && complete) {
        deliver(app, def->kind == CB_EXPORT_NUMBERED ? bundle : NULL, def->folder, &files);
    }
    for (size_t i = 0; i < files.count; i++) {
        cb_remove_file(files.at[i]);
    }
    cb_paths_destroy(&files);
    return listed;
}

void cb_reword_paths(const cb_host *host, cb_error *error) {
    char *text = error->message, home[PATH_MAX];
    size_t length = (size_t)snprintf(home, sizeof home, "%s/", host->home);
    for (char *at = strstr(text, home); at; at = strstr(at, home)) {
        memmove(at, at + length, strlen(at + length) + 1);
    }
    if (strstr(text, strerror(ENOENT))) {
        snprintf(text + strlen(text), sizeof error->message - strlen(text),
                 ". Drop or pick a file together with those that it names.");
    }
}

bool cb_keep_files(cb_app *app) {
    const cb_courier *courier = app->host.courier;
    cb_editor *editor = &app->editor;
    const char *scene = editor->document.path;
    cb_paths files = {0};
    bool listed = !app->upkeep.has_autosave ||
                  (cb_list_folder(app->host.state_folder, &files, &editor->error) &&
                   add_files_read(editor, &files) &&
                   (!scene || add_real_path(&files, scene, &editor->error)));
    if (listed) {
        courier->keep(courier->context, &files);
    }
    cb_paths_destroy(&files);
    return listed;
}
