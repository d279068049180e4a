// After a deliberate change to the pixels, `scripts/determinism --pin` rewrites this line.
#define PINNED_HASH 0xcb272fdbc48172ac
