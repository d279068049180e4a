#include "poser/edit/listing.h"

#include "io/path.h"
#include "poser/host/disk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool cb_has_ending(const char *path, const char *endings) {
    const char *own = strrchr(cb_path_name(path), '.');
    for (size_t length; own && *endings; endings += length + (endings[length] == ' ')) {
        length = strcspn(endings, " ");
        if (strlen(own) == length && strncasecmp(own, endings, length) == 0) {
            return true;
        }
    }
    return false;
}

static int by_alphabet(const void *first, const void *second) {
    const char *a = *(char *const *)first, *b = *(char *const *)second;
    int order = strcasecmp(a, b);
    return order ? order : strcmp(a, b);
}

bool cb_list(cb_listing *listing, const char *folder, const char *endings, cb_error *error) {
    cb_listing next = {0};
    cb_paths all = {0};
    bool listed =
        cb_real_path(folder, next.folder, error) && cb_list_folder(next.folder, &all, error);
    if (all.count > 0) {
        qsort(all.at, all.count, sizeof *all.at, by_alphabet);
    }
    for (int files = 0; files < 2; files++) {
        next.folder_count = next.entries.count;
        for (size_t i = 0; listed && i < all.count; i++) {
            const char *path = all.at[i];
            if (files ? cb_has_ending(path, endings) && !cb_is_folder(path) : cb_is_folder(path)) {
                listed = cb_paths_add(&next.entries, strdup(path), error);
            }
        }
    }
    cb_paths_destroy(&all);
    cb_listing_destroy(listed ? listing : &next);
    if (listed) {
        *listing = next;
    }
    return listed;
}

void cb_listing_destroy(cb_listing *listing) {
    cb_paths_destroy(&listing->entries);
    listing->folder_count = 0;
}

static bool starts_with(const char *path, const char *start) {
    return strncasecmp(cb_path_name(path), start, strlen(start)) == 0;
}

size_t cb_listing_find(const cb_listing *listing, const char *start) {
    for (size_t i = 0; i < listing->entries.count; i++) {
        if (starts_with(listing->entries.at[i], start)) {
            return i;
        }
    }
    return SIZE_MAX;
}

void cb_resolve_typed(const char *folder, const char *home, const char *typed,
                      char path[PATH_MAX]) {
    if (home && typed[0] == '~' && (typed[1] == '/' || !typed[1])) {
        snprintf(path, PATH_MAX, "%s%s", home, typed + 1);
    } else if (typed[0] == '/') {
        snprintf(path, PATH_MAX, "%s", typed);
    } else {
        snprintf(path, PATH_MAX, "%s/%s", strcmp(folder, "/") == 0 ? "" : folder, typed);
    }
}

const char *cb_path_for_user(const char *home, const char *path, char shown[PATH_MAX]) {
    size_t length = home ? strlen(home) : 0;
    bool at_home =
        length > 1 && strncmp(path, home, length) == 0 && (path[length] == '/' || !path[length]);
    snprintf(shown, PATH_MAX, "%s%s",
             !at_home       ? ""
             : path[length] ? "~"
                            : "~/",
             path + (at_home ? length : 0));
    return shown;
}

// In whole characters.
static size_t shared_length(const char *a, const char *b, size_t most) {
    size_t length = 0;
    while (length < most && a[length] && strncasecmp(a + length, b + length, 1) == 0) {
        length++;
    }
    while (length > 0 && ((unsigned char)a[length] & 0xc0) == 0x80) {
        length--;
    }
    return length;
}

void cb_complete_typed(const char *folder, const char *home, const char *endings, char *typed,
                       size_t size) {
    if (strcmp(typed, "~") == 0) {
        snprintf(typed, size, "~/");
        return;
    }
    char path[PATH_MAX], *start = typed + (cb_path_name(typed) - typed);
    cb_resolve_typed(folder, home, typed, path);
    path[cb_path_name(path) - path] = '\0';
    cb_listing listing = {0};
    size_t first =
        cb_list(&listing, path, endings, NULL) ? cb_listing_find(&listing, start) : SIZE_MAX;
    if (first != SIZE_MAX) {
        const char *name = cb_path_name(listing.entries.at[first]);
        size_t length = strlen(name), matches = 0;
        for (size_t i = first; i < listing.entries.count; i++) {
            if (starts_with(listing.entries.at[i], start)) {
                length = shared_length(name, cb_path_name(listing.entries.at[i]), length);
                matches++;
            }
        }
        snprintf(start, size - (size_t)(start - typed), "%.*s%s", (int)length, name,
                 matches == 1 && first < listing.folder_count ? "/" : "");
    }
    cb_listing_destroy(&listing);
}
