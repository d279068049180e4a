#include "io/image/decoding.h"

#include "io/image/orientation.h"

bool cb_decoding_allows(const cb_decoding *decoding, uint32_t width, uint32_t height) {
    const cb_image_rules *rules = decoding->rules;
    bool turns = !rules->ignores_orientation && cb_orientation_transposes(decoding->orientation);
    uint32_t across = turns ? height : width, down = turns ? width : height;
    int max_side = rules->max_side > 0 ? rules->max_side : CB_MAX_TEXTURE_SIDE;
    if (width > (uint32_t)max_side || height > (uint32_t)max_side) {
        return cb_fail(decoding->error, CB_ERROR_LIMIT,
                       "%ux%u is past the limit of %d pixels a side", across, down, max_side);
    }
    return !rules->check_shape || rules->check_shape((int)across, (int)down, decoding->error);
}

bool cb_decoding_reserve_copy(const cb_decoding *decoding, size_t more, cb_bytes *copy) {
    size_t capacity = cb_byte_run_size(decoding->file) + more + 1;
    *copy = (cb_bytes){.data = cb_budget_allocate(decoding->budget, capacity, 1, decoding->error),
                       .capacity = capacity};
    return copy->data;
}
