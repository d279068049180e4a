// After a deliberate change to the pixels, `scripts/determinism --pin` rewrites this line.
#define PINNED_HASH 0xb30c14362835b877
