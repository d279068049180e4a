#include "poser/edit/autosave.h"

#include "io/file.h"
#include "io/output.h"
#include "io/path.h"
#include "poser/host/disk.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void name_file(const cb_host *host, long process, const char *ending, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/autosave-%ld.%.4s", host->state_folder, process, ending);
}

// A second file holds the fingerprint of the scene's own file, and then its name if it has one.
bool cb_autosave(const cb_host *host, cb_editor *editor) {
    char path[PATH_MAX], name[PATH_MAX], label[PATH_MAX + 32];
    if (!host->state_folder[0]) {
        return true;
    }
    if (!cb_make_folder(host->state_folder, true, &editor->error)) {
        return false;
    }
    if (!editor->document.path || !cb_real_path(editor->document.path, name, NULL)) {
        name[0] = '\0';
    }
    snprintf(label, sizeof label, "%" PRIu64 "%s", editor->document.fingerprint, name);
    name_file(host, host->process, "name", path);
    bool named = cb_file_write(path, label, strlen(label), &editor->error);
    name_file(host, host->process, "json", path);
    return named && cb_editor_save(editor, path, true);
}

void cb_autosave_remove(const cb_host *host, long process) {
    char path[PATH_MAX];
    for (int i = 0; i < 2 && host->state_folder[0]; i++) {
        name_file(host, process, i ? "name" : "json", path);
        cb_remove_file(path);
    }
}

// In a container, this process may have the very number of the one that crashed.
static bool has_ended(const cb_host *host, long process) {
    return process == host->process ||
           (process > 0 && process <= INT_MAX && !(host->is_running && host->is_running(process)));
}

static cb_abandoned describe_autosave(const cb_host *host, const char *path) {
    const char *name = cb_path_name(path);
    long process = strncmp(name, "autosave-", 9) == 0 ? strtol(name + 9, NULL, 10) : -1;
    if (!has_ended(host, process)) {
        return (cb_abandoned){0};
    }
    cb_abandoned found = {.exists = true, .process = process, .written = cb_facts_of(path).written};
    char label_path[PATH_MAX], *rest;
    cb_bytes label;
    name_file(host, process, "name", label_path);
    if (cb_file_read(label_path, PATH_MAX + 32, &label, NULL)) {
        found.fingerprint = strtoull((char *)label.data, &rest, 10);
        snprintf(found.path, sizeof found.path, "%s", rest);
    }
    free(label.data);
    return found;
}

cb_abandoned cb_autosave_find_abandoned(const cb_host *host, const char *scene) {
    cb_paths files = {0};
    cb_abandoned newest = {0};
    if (host->state_folder[0]) {
        cb_list_files(host->state_folder, ".json", false, &files, NULL);
    }
    for (size_t i = 0; i < files.count; i++) {
        cb_abandoned next = describe_autosave(host, files.at[i]);
        if (next.exists && next.written >= newest.written &&
            (!scene || cb_same_file(scene, next.path))) {
            newest = next;
        }
    }
    cb_paths_destroy(&files);
    return newest;
}

bool cb_autosave_recover(const cb_host *host, cb_editor *editor, const cb_abandoned *work) {
    char path[PATH_MAX];
    name_file(host, work->process, "json", path);
    if (!cb_editor_open(editor, path, NULL)) {
        return false;
    }
    free(editor->document.path);
    editor->document.path = work->path[0] ? strdup(work->path) : NULL;
    editor->document.fingerprint = work->fingerprint;
    json_decref(editor->clean);
    editor->clean = NULL;
    if (cb_autosave(host, editor) && work->process != host->process) {
        cb_autosave_remove(host, work->process);
    }
    return true;
}
