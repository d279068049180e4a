// The colours seen are split again and again where that removes the most error, and each group
// gives its mean. A colour weighs the square root of its count: wide flat areas come out exact, and
// something as small as an eye still gets an entry.
#include "io/animation/palette.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CELLS = 1 << 18 }; // the top six bits of each channel

// A cell stands for its commonest colour, as a running majority vote finds it.
typedef struct cell {
    cb_color color;
    uint32_t lead;
    double weight; // a count, until the palette is chosen
} cell;

struct cb_histogram {
    cell cells[CELLS];
};

cb_histogram *cb_histogram_create(cb_budget *budget, cb_error *error) {
    return cb_budget_allocate(budget, 1, sizeof(cb_histogram), error);
}

static void vote(cell *c, cb_color color, uint32_t votes) {
    bool same = c->color.r == color.r && c->color.g == color.g && c->color.b == color.b;
    if (same) {
        c->lead += votes;
    } else if (votes <= c->lead) {
        c->lead -= votes;
    } else {
        c->color = color;
        c->lead = votes - c->lead;
    }
    c->weight += votes;
}

// Rendered pictures are mostly runs of one colour, and a run votes at once.
void cb_histogram_add(cb_histogram *histogram, const cb_image *image) {
    const cb_color *end = image->pixels + (size_t)image->width * (size_t)image->height;
    for (const cb_color *p = image->pixels, *next = p; p < end; p = next) {
        while (next < end && memcmp(next, p, sizeof *p) == 0) {
            next++;
        }
        if (p->a >= CB_GIF_LEAST_ALPHA) {
            vote(&histogram->cells[(p->r >> 2) << 12 | (p->g >> 2) << 6 | p->b >> 2], *p,
                 (uint32_t)(next - p));
        }
    }
}

static int channel(cb_color color, int index) {
    return index == 0 ? color.r : index == 1 ? color.g : color.b;
}

typedef struct group {
    cell *first, *end;
    double mean[3];
    int widest;   // the channel with the most error
    double error; // in that channel
} group;

static group measure(cell *first, cell *end) {
    group g = {.first = first, .end = end};
    for (int index = 0; index < 3; index++) {
        double total = 0, sum = 0, squares = 0;
        for (const cell *c = first; c < end; c++) {
            double value = channel(c->color, index);
            total += c->weight;
            sum += c->weight * value;
            squares += c->weight * value * value;
        }
        g.mean[index] = sum / total;
        double error = squares - sum * g.mean[index];
        g.widest = error > g.error ? index : g.widest;
        g.error = fmax(error, g.error);
    }
    return g;
}

// Moves the cells below the mean to the front, and returns the first of the rest.
static cell *partition(const group *g) {
    cell *middle = g->first;
    for (cell *c = g->first; c < g->end; c++) {
        if (channel(c->color, g->widest) < g->mean[g->widest]) {
            cell moved = *c;
            *c = *middle;
            *middle++ = moved;
        }
    }
    return middle;
}

static cell *gather_used(cb_histogram *histogram) {
    cell *end = histogram->cells;
    for (int i = 0; i < CELLS; i++) {
        if (histogram->cells[i].weight > 0) {
            *end = histogram->cells[i];
            end->weight = sqrt(end->weight);
            end++;
        }
    }
    return end;
}

void cb_palette_choose(cb_palette *palette, cb_histogram *histogram) {
    cell *end = gather_used(histogram);
    group groups[CB_PALETTE_COLORS] = {0};
    int count = 1;
    if (end > histogram->cells) {
        groups[0] = measure(histogram->cells, end);
    }
    for (; count < CB_PALETTE_COLORS; count++) {
        group *worst = groups;
        for (int i = 1; i < count; i++) {
            worst = groups[i].error > worst->error ? &groups[i] : worst;
        }
        cell *middle = partition(worst);
        if (middle == worst->first || middle == worst->end) {
            break;
        }
        groups[count] = measure(middle, worst->end);
        *worst = measure(worst->first, middle);
    }
    palette->count = count;
    for (int i = 0; i < count; i++) {
        const double *mean = groups[i].mean;
        palette->colors[i] = (cb_color){(uint8_t)lrint(mean[0]), (uint8_t)lrint(mean[1]),
                                        (uint8_t)lrint(mean[2]), 255};
    }
}

int cb_palette_nearest(const cb_palette *palette, cb_color color) {
    int best = INT_MAX;
    for (int i = 0; i < palette->count; i++) {
        int r = palette->colors[i].r - color.r, g = palette->colors[i].g - color.g,
            b = palette->colors[i].b - color.b;
        int ranked = (r * r + g * g + b * b) << 8 | i;
        best = ranked < best ? ranked : best;
    }
    return best & 255;
}
