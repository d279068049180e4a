// After a deliberate change to the pixels, `scripts/determinism --pin` rewrites this line.
#define PINNED_HASH 0x32923c388ce85e62
