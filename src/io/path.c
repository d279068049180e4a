#include "io/path.h"

#include "io/bytes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *cb_path_join(const char *folder, const char *path) {
    if (!folder || path[0] == '/' || strcmp(folder, ".") == 0) {
        folder = "";
    }
    size_t length = strlen(folder), size = length + strlen(path) + 2;
    char *joined = malloc(size);
    if (joined) {
        snprintf(joined, size, "%s%s%s", folder, length > 0 && folder[length - 1] != '/' ? "/" : "",
                 path);
    }
    return joined;
}

char *cb_path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? strndup(path, slash == path ? 1 : (size_t)(slash - path)) : strdup(".");
}

char *cb_path_relative(const char *folder, const char *path) {
    size_t shared = 0; // the length of the folders that both start with, and a slash
    for (size_t i = 0; path[i] && (folder[i] == path[i] || (!folder[i] && path[i] == '/')); i++) {
        shared = path[i] == '/' ? i + 1 : shared;
        if (!folder[i]) {
            break;
        }
    }
    cb_bytes relative = {0};
    for (size_t i = shared; i < strlen(folder); i++) {
        cb_bytes_append_text(&relative, i == shared || folder[i] == '/' ? "../" : "");
    }
    cb_bytes_append_text(&relative, path + shared);
    if (relative.failed) {
        free(relative.data);
        return NULL;
    }
    return (char *)relative.data;
}

const char *cb_path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool cb_path_ends_with(const char *path, const char *ending) {
    size_t length = strlen(path), tail = strlen(ending);
    for (size_t i = 0; i < tail && tail <= length; i++) {
        char c = path[length - tail + i];
        if ((c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c) != ending[i]) {
            return false;
        }
    }
    return tail <= length;
}

bool cb_names_a_file(const char *name) {
    return name && strpbrk(name, "./\\");
}
