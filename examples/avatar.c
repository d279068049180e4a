// Turns a skin on standard input into an avatar on standard output, with no file touched, as a
// server would.
#include <cubist/cubist.h>

#include <stdio.h>

static bool make_avatar(cb_request *request, const void *data, size_t size, cb_buffer *png,
                        cb_error *error) {
    const char *skin = cb_request_add_file(request, "upload", data, size, error);
    return skin && cb_request_set(request, "skin", skin, error) &&
           cb_request_set(request, "max_memory", "200", error) &&
           cb_request_set(request, "alone", "on", error) &&
           cb_request_set(request, "crop", "bust", error) &&
           cb_request_set(request, "size", "256", error) &&
           cb_request_encode(request, "png", png, error);
}

int main(void) {
    static char upload[1 << 20];
    size_t size = fread(upload, 1, sizeof upload, stdin);

    cb_error error;
    cb_buffer png = {0};
    cb_request *request = cb_request_create(&error);
    bool ok = request && make_avatar(request, upload, size, &png, &error);
    if (!ok) {
        fprintf(stderr, "%s\n", error.message);
    }
    ok = ok && fwrite(png.data, 1, png.size, stdout) == png.size;
    cb_buffer_destroy(&png);
    cb_request_destroy(request);
    return ok ? 0 : 1;
}
