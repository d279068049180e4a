// Following the Huffman codes of one JPEG scan, without making pixels, to learn whether the data
// for every block is there. The terms are those of ITU-T T.81.
#ifndef CB_IO_IMAGE_JPEG_SCAN_H
#define CB_IO_IMAGE_JPEG_SCAN_H

#include "io/image/decoding.h"

enum { CB_JPEG_COMPONENTS = 4, CB_JPEG_COEFFICIENTS = 64, CB_HUFFMAN_QUICK_BITS = 9 };

typedef struct cb_huffman_table {
    bool is_defined;
    uint16_t quick[1 << CB_HUFFMAN_QUICK_BITS]; // length << 8 | symbol; 0 for a longer code
    uint32_t end[17];                           // past the codes of each length
    int32_t shift[17]; // from a code of each length to its place in `symbols`
    uint8_t symbols[256];
} cb_huffman_table;

// Takes 16 counts and their symbols from the front of `rest`. False if they are no prefix code.
bool cb_huffman_table_read(cb_huffman_table *table, cb_byte_run *rest);

// A component, as one scan has it.
typedef struct cb_scan_part {
    const cb_huffman_table *dc, *ac;
    int blocks;        // in each unit
    uint64_t *nonzero; // if progressive: for each block, a bit for each coefficient sent so far
} cb_scan_part;

typedef struct cb_jpeg_scan {
    cb_scan_part parts[CB_JPEG_COMPONENTS];
    int part_count;
    bool is_progressive, refines;
    int first, last; // coefficients
} cb_jpeg_scan;

typedef enum cb_scan_verdict { CB_SCAN_WHOLE, CB_SCAN_SHORT, CB_SCAN_GARBLED } cb_scan_verdict;

// Follows units `first` to `end` - 1 through data that holds no marker. If they are whole,
// `data->end` moves back to the end of the bytes that they take.
cb_scan_verdict cb_jpeg_follow(const cb_jpeg_scan *scan, size_t first, size_t end,
                               cb_byte_run *data);

#endif
