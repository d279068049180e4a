// After a deliberate change to the pixels, `scripts/determinism --pin` rewrites this line.
#define PINNED_HASH 0x30a60c616e464dc7
