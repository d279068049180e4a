#include "io/image/jpeg_scan.h"

enum { LONGEST_CODE = 16, LONGEST_VALUE = 15, SIXTEEN_ZEROS = 15 };

// The codes of each length count up, and go on from twice the last of the length before.
bool cb_huffman_table_read(cb_huffman_table *table, cb_byte_run *rest) {
    if (cb_byte_run_size(*rest) < LONGEST_CODE) {
        return false;
    }
    *table = (cb_huffman_table){.is_defined = true};
    const uint8_t *counts = rest->at;
    rest->at += LONGEST_CODE;
    uint32_t code = 0, total = 0;
    for (int length = 1; length <= LONGEST_CODE; length++, code *= 2) {
        uint32_t count = counts[length - 1];
        if (code + count > 1u << length || total + count > sizeof table->symbols ||
            count > cb_byte_run_size(*rest)) {
            return false;
        }
        table->shift[length] = (int32_t)total - (int32_t)code;
        for (; count > 0; count--, code++) {
            uint8_t symbol = table->symbols[total++] = *rest->at++;
            int spare = CB_HUFFMAN_QUICK_BITS - length;
            for (uint32_t i = 0; spare >= 0 && i < 1u << spare; i++) {
                table->quick[code << spare | i] = (uint16_t)(length << 8 | symbol);
            }
        }
        table->end[length] = code;
    }
    return true;
}

typedef struct reader {
    cb_byte_run rest;
    uint64_t bits;    // the next ones, from the top
    int count;        // of those that are real; below zero once the data has run out
    uint32_t skipped; // blocks still to come whose band holds nothing new
} reader;

// A byte of 255 is followed by a zero, which keeps it from being a marker.
static void fill(reader *r) {
    while (r->count >= 0 && r->count <= 56 && r->rest.at < r->rest.end) {
        uint8_t byte = *r->rest.at;
        r->rest.at += 1 + (byte == 0xff);
        r->bits |= (uint64_t)byte << (56 - r->count);
        r->count += 8;
    }
}

static uint32_t peek(reader *r, int count) {
    if (r->count < count) {
        fill(r);
    }
    return (uint32_t)(r->bits >> 32 >> (32 - count));
}

// Up to 32.
static uint32_t take(reader *r, int count) {
    uint32_t value = peek(r, count);
    r->bits <<= count;
    r->count -= count;
    return value;
}

// -1 if no code starts here.
static int take_symbol(reader *r, const cb_huffman_table *table) {
    uint32_t next = peek(r, LONGEST_CODE);
    int quick = table->quick[next >> (LONGEST_CODE - CB_HUFFMAN_QUICK_BITS)];
    if (quick != 0) {
        take(r, quick >> 8);
        return quick & 0xff;
    }
    for (int length = CB_HUFFMAN_QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
        if (next >> (LONGEST_CODE - length) < table->end[length]) {
            return table->symbols[(int32_t)take(r, length) + table->shift[length]];
        }
    }
    take(r, LONGEST_CODE);
    return -1;
}

// The symbol is the size of the value in bits.
static bool follow_dc(reader *r, const cb_huffman_table *table) {
    int size = take_symbol(r, table);
    bool is_valid = size >= 0 && size <= LONGEST_VALUE;
    take(r, is_valid ? size : 0);
    return is_valid;
}

// A symbol is a run of zeros and the size of the value after them. With no value it ends the band,
// and in a progressive file the run then gives the size of a count of blocks that end with it.
static bool follow_ac(reader *r, const cb_jpeg_scan *scan, const cb_huffman_table *table,
                      uint64_t *nonzero) {
    for (int k = scan->first > 0 ? scan->first : 1; k <= scan->last; k++) {
        int symbol = take_symbol(r, table), run = symbol >> 4, size = symbol & 15;
        if (size == 0 && run != SIXTEEN_ZEROS) {
            r->skipped = scan->is_progressive ? (1u << run) + take(r, run) - 1 : 0;
            return true;
        }
        k += run;
        if (symbol < 0 || (size > 0 && k > scan->last)) {
            return false;
        }
        take(r, size);
        *nonzero |= size > 0 ? (uint64_t)1 << k : 0;
    }
    return true;
}

// Each coefficient from k to the end of the band that is not zero gets one more bit.
static void take_corrections(reader *r, const cb_jpeg_scan *scan, uint64_t nonzero, int k) {
    int count = __builtin_popcountll(nonzero << (63 - scan->last) >> (63 - scan->last) >> k);
    take(r, count / 2);
    take(r, count - count / 2);
}

// New values are 1 or -1, and a run counts only coefficients that are still zero.
static bool follow_refinement(reader *r, const cb_jpeg_scan *scan, const cb_huffman_table *table,
                              uint64_t *nonzero) {
    for (int k = scan->first; k <= scan->last; k++) {
        int symbol = take_symbol(r, table), run = symbol >> 4, size = symbol & 15;
        if (size == 0 && run != SIXTEEN_ZEROS) {
            r->skipped = (1u << run) + take(r, run) - 1;
            take_corrections(r, scan, *nonzero, k);
            return true;
        }
        take(r, size > 0);
        for (; k <= scan->last && (*nonzero >> k & 1 || run-- > 0); k++) {
            take(r, (int)(*nonzero >> k & 1));
        }
        if (size > 1 || (size > 0 && k > scan->last)) {
            return false;
        }
        *nonzero |= size > 0 ? (uint64_t)1 << k : 0;
    }
    return true;
}

static bool follow_block(reader *r, const cb_jpeg_scan *scan, const cb_scan_part *part,
                         size_t unit) {
    if (!scan->is_progressive) {
        return follow_dc(r, part->dc) && follow_ac(r, scan, part->ac, &(uint64_t){0});
    }
    if (scan->first == 0) {
        take(r, scan->refines);
        return scan->refines || follow_dc(r, part->dc);
    }
    uint64_t *nonzero = &part->nonzero[unit]; // such a scan has one block in a unit
    if (r->skipped > 0) {
        r->skipped--;
        take_corrections(r, scan, scan->refines ? *nonzero : 0, scan->first);
        return true;
    }
    return (scan->refines ? follow_refinement : follow_ac)(r, scan, part->ac, nonzero);
}

cb_scan_verdict cb_jpeg_follow(const cb_jpeg_scan *scan, size_t first, size_t end,
                               cb_byte_run *data) {
    reader r = {.rest = *data};
    for (size_t unit = first; unit < end; unit++) {
        bool is_valid = true;
        for (const cb_scan_part *part = scan->parts; part < scan->parts + scan->part_count;
             part++) {
            for (int i = 0; is_valid && i < part->blocks; i++) {
                is_valid = follow_block(&r, scan, part, unit);
            }
        }
        if (!is_valid || r.count < 0) {
            return r.count < 0 ? CB_SCAN_SHORT : CB_SCAN_GARBLED;
        }
    }
    data->end = r.rest.at;
    for (; r.count >= 8; r.count -= 8) {
        data->end -= cb_byte_run_size(*data) >= 2 && data->end[-2] == 0xff ? 2 : 1;
    }
    return CB_SCAN_WHOLE;
}
