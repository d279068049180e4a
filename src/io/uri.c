#include "io/uri.h"

#include "base/fail.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool cb_is_data_uri(const char *uri) {
    return strncasecmp(uri, "data:", 5) == 0;
}

static int hex_digit(char c) {
    int letter = (c | 0x20) - 'a';
    return c >= '0' && c <= '9' ? c - '0' : letter >= 0 && letter < 6 ? letter + 10 : -1;
}

// A percent sign that no two digits follow stands for itself, as many exporters leave it.
static size_t percent_decode(const char *text, uint8_t *out) {
    size_t size = 0;
    for (; *text; text++) {
        bool escape = text[0] == '%' && hex_digit(text[1]) >= 0 && hex_digit(text[2]) >= 0;
        out[size++] = (uint8_t)(escape ? hex_digit(text[1]) * 16 + hex_digit(text[2]) : *text);
        text += escape ? 2 : 0;
    }
    return size;
}

// Of either alphabet; -1 for anything else.
static int base64_digit(uint8_t c) {
    if (c >= 'A' && c <= 'Z') {
        return c - 'A';
    }
    if (c >= 'a' && c <= 'z') {
        return c - 'a' + 26;
    }
    if (c >= '0' && c <= '9') {
        return c - '0' + 52;
    }
    return c == '+' || c == '-' ? 62 : c == '/' || c == '_' ? 63 : -1;
}

// In place, since four digits give three bytes.
static bool base64_decode(cb_bytes *bytes, cb_error *error) {
    size_t size = 0;
    uint32_t bits = 0, bit_count = 0;
    for (size_t i = 0; i < bytes->size; i++) {
        uint8_t c = bytes->data[i];
        int digit = base64_digit(c);
        if (digit >= 0) {
            bits = bits << 6 | (uint32_t)digit;
            bit_count += 6;
        } else if (c != '=' && c != ' ' && c != '\n' && c != '\r' && c != '\t') {
            return cb_fail(error, CB_ERROR_INVALID, "character %zu of the data is not base64",
                           i + 1);
        }
        if (bit_count >= 8) {
            bit_count -= 8;
            bytes->data[size++] = (uint8_t)(bits >> bit_count);
        }
    }
    bytes->size = size;
    return true;
}

bool cb_data_uri_decode(const char *uri, cb_budget *budget, cb_bytes *bytes, cb_error *error) {
    *bytes = (cb_bytes){0};
    const char *comma = strchr(uri, ',');
    if (!comma) {
        return cb_fail(error, CB_ERROR_INVALID, "the data URI has no comma before its data");
    }
    cb_bytes data = {.capacity = strlen(comma)};
    data.data = cb_budget_allocate(budget, data.capacity, 1, error);
    if (!data.data) {
        return false;
    }
    data.size = percent_decode(comma + 1, data.data);
    bool is_base64 = comma - uri >= 7 && strncasecmp(comma - 7, ";base64", 7) == 0;
    if (is_base64 && !base64_decode(&data, error)) {
        cb_budget_give_back(budget, data.capacity);
        free(data.data);
        return false;
    }
    *bytes = data;
    return true;
}

void cb_append_base64(cb_bytes *out, const cb_bytes *data) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    char run[1024];
    size_t used = 0;
    for (size_t at = 0; at < data->size; at += 3) {
        size_t count = data->size - at < 3 ? data->size - at : 3;
        uint32_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            bits |= (uint32_t)data->data[at + i] << (16 - 8 * i);
        }
        for (size_t i = 0; i < 4; i++) {
            run[used++] = (char)(i <= count ? digits[bits >> (18 - 6 * i) & 63] : '=');
        }
        if (used == sizeof run) {
            cb_bytes_append(out, run, used);
            used = 0;
        }
    }
    cb_bytes_append(out, run, used);
}

char *cb_uri_path(const char *uri, cb_error *error) {
    size_t scheme = strcspn(uri, ":/");
    if (strncasecmp(uri, "file://", 7) == 0) {
        uri += 7;
    } else if (strncmp(uri + scheme, "://", 3) == 0) {
        cb_fail(error, CB_ERROR_INVALID,
                "%.200s: nothing is read from a network; put the file beside the model", uri);
        return NULL;
    }
    char *path = cb_budget_allocate(NULL, strlen(uri) + 1, 1, error);
    if (path && percent_decode(uri, (uint8_t *)path) != strlen(path)) {
        cb_fail(error, CB_ERROR_INVALID, "%.200s: a path cannot hold a zero byte", uri);
        free(path);
        return NULL;
    }
    return path;
}
