#include "poser/edit/recent.h"

#include "io/file.h"
#include "io/output.h"
#include "poser/host/disk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RECENT = 40 };

static bool name_list(const cb_host *host, char path[PATH_MAX]) {
    snprintf(path, PATH_MAX, "%s/recent", host->state_folder);
    return host->state_folder[0] != '\0';
}

// Each path in the list ends in a zero, since a name may hold any other byte.
cb_paths cb_recent_files(const cb_host *host) {
    char list[PATH_MAX];
    cb_paths paths = {0};
    cb_bytes bytes = {0};
    if (name_list(host, list) && cb_file_read(list, (size_t)MOST_RECENT * PATH_MAX, &bytes, NULL)) {
        const char *text = (const char *)bytes.data;
        for (const char *at = text; at < text + bytes.size; at += strlen(at) + 1) {
            if (cb_check_readable(at, NULL)) {
                cb_paths_add(&paths, strdup(at), NULL);
            }
        }
    }
    free(bytes.data);
    return paths;
}

// The list is a convenience, so a failure to write it passes in silence.
void cb_note_recent_file(const cb_host *host, const char *path) {
    char list[PATH_MAX], whole[PATH_MAX];
    if (!name_list(host, list) || !cb_real_path(path, whole, NULL)) {
        return;
    }
    cb_paths older = cb_recent_files(host);
    cb_bytes bytes = {0};
    cb_bytes_append(&bytes, whole, strlen(whole) + 1);
    for (size_t i = 0; i < older.count && i + 1 < MOST_RECENT; i++) {
        if (strcmp(older.at[i], whole) != 0) {
            cb_bytes_append(&bytes, older.at[i], strlen(older.at[i]) + 1);
        }
    }
    if (!bytes.failed && cb_make_folder(host->state_folder, true, NULL)) {
        cb_file_write(list, bytes.data, bytes.size, NULL);
    }
    free(bytes.data);
    cb_paths_destroy(&older);
}
