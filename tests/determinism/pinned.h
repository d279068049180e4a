// After a deliberate change to the pixels, `scripts/determinism --pin` rewrites this line.
#define PINNED_HASH 0x9361073055913e97
