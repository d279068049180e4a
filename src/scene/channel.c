#include "scene/channel.h"

#include <math.h>

size_t cb_channel_width(cb_channel_kind kind) {
    return kind == CB_WEIGHT ? 1 : kind == CB_ROTATION ? 4 : 3;
}

// A time, as the keys on either side and the fraction of the way between them.
typedef struct between_keys {
    size_t key, next;
    double fraction;
    double seconds; // from the one to the other
} between_keys;

static between_keys on_key(size_t key) {
    return (between_keys){key, key, 0, 0};
}

static between_keys find_row(const cb_channel *channel, double row_time, double time) {
    double row = time / row_time;
    if (!(row > 0)) {
        return on_key(0);
    }
    if (row >= (double)(channel->count - 1)) {
        return on_key(channel->count - 1);
    }
    size_t key = (size_t)row;
    return row == floor(row) ? on_key(key)
                             : (between_keys){key, key + 1, row - floor(row), row_time};
}

static between_keys find_key(const cb_channel *channel, double time) {
    const double *times = channel->times;
    size_t low = 0, high = channel->count;
    while (high - low > 1) {
        size_t middle = low + (high - low) / 2;
        if (times[middle] <= time) {
            low = middle;
        } else {
            high = middle;
        }
    }
    if (high == channel->count || !(time > times[low])) {
        return on_key(low);
    }
    double seconds = times[high] - times[low];
    return (between_keys){low, high, (time - times[low]) / seconds, seconds};
}

static between_keys locate(const cb_channel *channel, double row_time, double time) {
    between_keys at = channel->times ? find_key(channel, time) : find_row(channel, row_time, time);
    if (channel->curve == CB_CURVE_EASED) {
        at.fraction = cb_ease_apply(&channel->eases[at.key], at.fraction);
    }
    return channel->curve == CB_CURVE_STEP ? on_key(at.key) : at;
}

// The cubic that has the two keys' values and slopes, for one number of the value.
static double hermite(const cb_channel *channel, between_keys at, size_t number) {
    size_t width = cb_channel_width(channel->kind);
    size_t from = at.key * width + number, to = at.next * width + number;
    double t = at.fraction, rest = 1 - t, arrival = t * t * (3 - 2 * t);
    double bend = rest * channel->leaving.numbers[from] - t * channel->arriving.numbers[to];
    return (1 - arrival) * channel->values.numbers[from] + arrival * channel->values.numbers[to] +
           at.seconds * t * rest * bend;
}

double cb_channel_number(const cb_channel *channel, double row_time, double time) {
    between_keys at = locate(channel, row_time, time);
    if (channel->curve == CB_CURVE_CUBIC) {
        return hermite(channel, at, 0);
    }
    const double *numbers = channel->values.numbers;
    return numbers[at.key] + (numbers[at.next] - numbers[at.key]) * at.fraction;
}

cb_vec3 cb_channel_vector(const cb_channel *channel, double row_time, double time) {
    between_keys at = locate(channel, row_time, time);
    if (channel->curve == CB_CURVE_CUBIC) {
        return (cb_vec3){hermite(channel, at, 0), hermite(channel, at, 1), hermite(channel, at, 2)};
    }
    const cb_vec3 *vectors = channel->values.vectors;
    return cb_vec3_lerp(vectors[at.key], vectors[at.next], at.fraction);
}

cb_quat cb_channel_rotation(const cb_channel *channel, double row_time, double time) {
    between_keys at = locate(channel, row_time, time);
    if (channel->curve == CB_CURVE_CUBIC) {
        return cb_quat_normalize((cb_quat){hermite(channel, at, 0), hermite(channel, at, 1),
                                           hermite(channel, at, 2), hermite(channel, at, 3)});
    }
    const cb_quat *rotations = channel->values.rotations;
    return cb_quat_slerp(rotations[at.key], rotations[at.next], at.fraction);
}
