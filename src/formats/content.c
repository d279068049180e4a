#include "formats/content.h"

#include "base/array.h"

#include <string.h>

// Text is read a byte at a time, passing over zeros, which serves UTF-16 and UTF-32 as well.
typedef struct cursor {
    const uint8_t *at, *end;
} cursor;

static int next_byte(cursor *c) {
    while (c->at < c->end && *c->at == 0) {
        c->at++;
    }
    return c->at < c->end ? *c->at++ : -1;
}

// Past white space and any byte-order mark.
static int first_visible(cursor *c) {
    int byte;
    do {
        byte = next_byte(c);
    } while (byte >= 0 && (byte <= ' ' || byte >= 0x80));
    return byte;
}

enum { LONGEST_WORD = 15 };

// Reads on to the closing quote, and keeps the start.
static void read_string(cursor *c, char word[LONGEST_WORD + 1]) {
    size_t length = 0;
    for (int byte; (byte = next_byte(c)) >= 0 && byte != '"';) {
        if (byte == '\\') {
            next_byte(c);
        } else if (length < LONGEST_WORD) {
            word[length++] = (char)byte;
        }
    }
    word[length] = '\0';
}

// Keys that no scene file has.
static cb_content content_of_key(const char *key) {
    static const struct {
        const char *key;
        cb_content content;
    } keys[] = {{"asset", CB_CONTENT_GLTF},
                {"accessors", CB_CONTENT_GLTF},
                {"meta", CB_CONTENT_BLOCKBENCH},
                {"outliner", CB_CONTENT_BLOCKBENCH}};
    for (size_t i = 0; i < CB_COUNT(keys); i++) {
        if (strcmp(key, keys[i].key) == 0) {
            return keys[i].content;
        }
    }
    return CB_CONTENT_JSON;
}

// The cursor is just inside the outermost object.
static cb_content content_of_object(cursor *c) {
    cb_content content = CB_CONTENT_JSON;
    char word[LONGEST_WORD + 1] = "";
    size_t depth = 1;
    for (int byte; content == CB_CONTENT_JSON && depth > 0 && (byte = next_byte(c)) >= 0;) {
        if (byte == '"') {
            read_string(c, word);
        } else if (byte == ':' && depth == 1) {
            content = content_of_key(word);
        }
        depth += byte == '{';
        depth -= byte == '}';
    }
    return content;
}

// A BVH file may open with a comment, or leave out its first word.
static bool opens_a_hierarchy(cursor c) {
    char start[1024];
    size_t length = 0;
    for (int byte; length + 1 < sizeof start && (byte = next_byte(&c)) >= 0;) {
        start[length++] = (char)(byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte);
    }
    start[length] = '\0';
    return strstr(start, "HIERARCHY") || (strstr(start, "ROOT") && strstr(start, "OFFSET"));
}

cb_content cb_content_of(const cb_bytes *bytes) {
    static const struct {
        const char *start;
        cb_content content;
    } marks[] = {{"\x89PNG", CB_CONTENT_IMAGE},  {"\xff\xd8\xff", CB_CONTENT_IMAGE},
                 {"GIF8", CB_CONTENT_IMAGE},     {"RIFF", CB_CONTENT_IMAGE},
                 {"BM", CB_CONTENT_IMAGE},       {"glTF", CB_CONTENT_GLTF},
                 {"<lz>", CB_CONTENT_BLOCKBENCH}};
    if (bytes->size == 0) {
        return CB_CONTENT_OTHER;
    }
    for (size_t i = 0; i < CB_COUNT(marks); i++) {
        size_t length = strlen(marks[i].start);
        if (bytes->size >= length && memcmp(bytes->data, marks[i].start, length) == 0) {
            return marks[i].content;
        }
    }
    cursor start = {bytes->data, bytes->data + bytes->size}, c = start;
    if (first_visible(&c) == '{') {
        return content_of_object(&c);
    }
    return opens_a_hierarchy(start) ? CB_CONTENT_BVH : CB_CONTENT_OTHER;
}
