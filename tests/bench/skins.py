"""What `cubist render --skins SKINS --alone --size 512x512 -o OUT` does, from Python."""
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cubist

way, skins, out = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def convert(skin):
    image = cubist.render(skin=skin.read_bytes(), alone=True, size=(512, 512))
    (out / skin.name).write_bytes(image.png())


if way == "loop":
    for skin in skins.iterdir():
        convert(skin)
else:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        list(pool.map(convert, skins.iterdir()))
