// Arbitrary bytes as a PNG or a JPEG.
#include "harness.h"

#include "io/image/codec.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    cb_error error = {0};
    cb_budget budget = {0};
    cb_bytes bytes = {.data = (uint8_t *)data, .size = size};
    cb_image image;
    if (!cb_image_decode(&(cb_source){.budget = &budget}, &bytes, "fuzz",
                         &(cb_image_rules){.max_side = 256}, &image, &error)) {
        require_reason(&error);
        // stb_image gives no reason, so whatever it refuses would be blamed on memory.
        require(error.status != CB_ERROR_MEMORY);
    }
    require(budget.used == 0);
    cb_image_destroy(&image);
    return 0;
}
