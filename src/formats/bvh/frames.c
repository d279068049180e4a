// The MOTION section: a frame count, a frame time and the rows. The count is only a claim, so
// memory grows with the rows that are really there.
#include "formats/bvh/sections.h"

#include "base/counted_array.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define DEFAULT_FRAME_TIME (1.0 / 30)
#define MIN_FRAME_TIME 1e-6
#define MAX_FRAME_TIME 3600.0

typedef struct row_reader {
    cb_bvh_scanner *scanner;
    cb_motion *motion;
    size_t count, capacity; // of motion->values
    double claimed_frames;
    size_t time_line;
    size_t odd_line, odd_count; // the first line that is not one row, and how many numbers it has
    size_t last_line;
    bool is_ragged; // some line holds the end of one row and only part of the next
} row_reader;

static bool read_header(row_reader *r) {
    cb_bvh_scanner *s = r->scanner;
    if (!cb_bvh_accept(s, "motion")) {
        return cb_bvh_expected(s, "MOTION");
    }
    if (!cb_bvh_accept(s, "frames :") && !cb_bvh_accept(s, "frames")) {
        return cb_bvh_expected(s, "\"Frames:\"");
    }
    if (!cb_bvh_read_number(s, &r->claimed_frames)) {
        return false;
    }
    if (r->claimed_frames < 0 || r->claimed_frames != floor(r->claimed_frames)) {
        return cb_bvh_fail(s, CB_ERROR_INVALID, "\"Frames:\" needs a whole number, 0 or more");
    }
    r->time_line = s->line;
    if (!cb_bvh_accept(s, "frame time :") && !cb_bvh_accept(s, "frame time")) {
        return (r->claimed_frames == 0 && s->at == s->end) || cb_bvh_expected(s, "\"Frame Time:\"");
    }
    r->time_line = s->line;
    return cb_bvh_read_number(s, &r->motion->frame_time);
}

static bool reserve_values(row_reader *r, size_t wanted) {
    return CB_RESERVE_COUNTED(r->motion->values, r->capacity, wanted, &r->motion->memory,
                              r->scanner->error);
}

// False if the numbers on the line cannot be read. A number that the end of the file cuts off,
// such as a lone "-", ends the line instead.
static bool read_line(row_reader *r, size_t most_values) {
    cb_bvh_scanner *s = r->scanner;
    while (cb_bvh_more_on_line(s)) {
        if (s->end - s->at == 1 && *s->at == '-') {
            s->at++;
            break;
        }
        double number;
        if (!cb_bvh_read_value(s, &number)) {
            return false;
        }
        if (r->count == most_values) {
            return cb_bvh_fail(s, CB_ERROR_LIMIT, "past the limit of %d for joints × frames",
                               CB_MAX_MOTION_POSES);
        }
        if (!reserve_values(r, r->count + 1)) {
            return false;
        }
        r->motion->values[r->count++] = (float)number;
    }
    return true;
}

static bool read_lines(row_reader *r) {
    size_t columns = r->motion->column_count;
    size_t most_values = CB_MAX_MOTION_POSES / (size_t)r->motion->joint_count * columns;
    while (cb_bvh_skip_space(r->scanner)) {
        if (columns == 0) {
            return cb_bvh_expected(r->scanner, "no rows, as no joint has CHANNELS");
        }
        size_t first = r->count;
        if (!read_line(r, most_values)) {
            return false;
        }
        size_t count = r->count - first;
        r->last_line = r->scanner->line;
        if (count != columns && count > 0) {
            bool is_part_of_a_row = first % columns + count <= columns;
            bool is_whole_rows = first % columns == 0 && count % columns == 0;
            r->is_ragged |= !is_part_of_a_row && !is_whole_rows;
            if (!r->odd_line) {
                r->odd_line = r->last_line;
                r->odd_count = count;
            }
        }
    }
    return true;
}

// A line is normally a row. A short last line is a recording that was cut off, and is dropped.
// Rows that are wrapped, or joined on one line, are trusted only if "Frames:" confirms them.
static bool count_rows(row_reader *r, cb_bvh_warning *warning) {
    size_t columns = r->motion->column_count;
    size_t rows = columns ? r->count / columns : 0;
    bool is_cut_off = r->odd_line == r->last_line && r->odd_count < columns && rows > 0;
    bool is_confirmed =
        !r->is_ragged && rows * columns == r->count && (double)rows == r->claimed_frames;
    if (r->odd_line && !is_cut_off && !is_confirmed) {
        return cb_fail(r->scanner->error, CB_ERROR_INVALID,
                       "line %zu: the row has %zu numbers, but the joints have %zu channels",
                       r->odd_line, r->odd_count, columns);
    }
    if (is_cut_off) {
        snprintf(warning->message, sizeof warning->message,
                 "line %zu: the last row is cut short; \"Frames:\" says %.0f, and the %zu whole "
                 "rows are used",
                 r->odd_line, r->claimed_frames, rows);
    } else if (columns && (double)rows != r->claimed_frames) {
        snprintf(warning->message, sizeof warning->message,
                 "\"Frames:\" says %.0f, but the file has %zu rows; %s", r->claimed_frames, rows,
                 rows ? "the rows are used" : "the rest pose is used");
    }
    r->motion->frame_count = rows;
    return true;
}

static bool add_rest_frame(row_reader *r) {
    cb_motion *motion = r->motion;
    if (!reserve_values(r, motion->column_count + 1)) {
        return false;
    }
    for (int j = 0; j < motion->joint_count; j++) {
        const cb_motion_joint *joint = &motion->joints[j];
        double rest[CB_Z_SCALE + 1] = {joint->offset.x, joint->offset.y, joint->offset.z};
        for (int c = 0; c < joint->channel_count; c++) {
            motion->values[joint->first_column + (size_t)c] = (float)rest[joint->channels[c]];
        }
    }
    motion->frame_count = 1;
    return true;
}

static bool check_frame_time(row_reader *r) {
    cb_motion *motion = r->motion;
    if (motion->frame_time >= MIN_FRAME_TIME && motion->frame_time <= MAX_FRAME_TIME) {
        return true;
    }
    motion->frame_time = DEFAULT_FRAME_TIME; // a single pose has no use for one
    return motion->frame_count == 1 ||
           cb_fail(r->scanner->error, CB_ERROR_INVALID,
                   "line %zu: \"Frame Time:\" must be from 0.000001 to 3600 seconds", r->time_line);
}

static void mend(const row_reader *r, cb_bvh_warning *warning) {
    const cb_bvh_scanner *s = r->scanner;
    if (s->lost_count > 0) {
        cb_bvh_fill_lost_values(r->motion);
        size_t used = strlen(warning->message);
        snprintf(warning->message + used, sizeof warning->message - used,
                 "%sline %zu: a value is not a number (%zu in all); such values are filled in from "
                 "the rows around them, or else left at rest",
                 used ? "; " : "", s->first_lost_line, s->lost_count);
    }
    cb_bvh_drop_idle_positions(r->motion);
}

bool cb_bvh_read_frames(cb_bvh_scanner *scanner, cb_motion *motion, cb_bvh_warning *warning) {
    row_reader r = {.scanner = scanner, .motion = motion};
    bool read = read_header(&r) && read_lines(&r) && count_rows(&r, warning) &&
                (motion->frame_count > 0 || add_rest_frame(&r)) && check_frame_time(&r);
    if (read) {
        mend(&r, warning);
    }
    return read;
}
