#!/usr/bin/env bash
# Runs the commands of cases.txt in a copy of files/.
#   cases.sh PROGRAM_FOLDER             fails unless each gives the result that stands before it
#   cases.sh PROGRAM_FOLDER --record    writes those results, and remakes the pictures in shadows/
# Record with a build of the release only. A result is the status and a checksum of the output.
set -uo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH=$(cd "$1" && pwd):$PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp -R "$here/files/." "$here/../reference" "$scratch"
cd "$scratch" || exit 2

# raw ARGUMENTS...: the pixels of a render.
raw() { cubist render --format rgba -o - "$@"; }
small() { raw --size 96x72 --samples 4 --shadows off "$@"; }
tiny() { cubist render --size 32x24 --samples 1 --shadows off "$@"; }

# scene KEYS ARGUMENTS...: the pixels of a scene with those keys.
scene() {
    echo "{$1}" >scene.json
    small scene.json "${@:2}"
}

# still_life CAMERA MATERIAL ARGUMENTS...: a floor to the horizon and two cubes, one of them mirrored.
still_life() {
    scene '"background": "#30405080", "camera": {"eye": [3, 2, 5], "target": [0, 0, 0]'"${1:+, $1}"'},
        "materials": {"m": {'"$2"'}}, "nodes": [
        {"mesh": "plane", "material": "m", "transform": [{"translate": [0, -0.6, 0]}, {"scale": 9}]},
        {"mesh": "cube", "material": "m", "transform": [{"euler": [20, 10, 5]}, {"scale": 0.7}]},
        {"mesh": "cube", "material": "m", "transform": [{"translate": [1, 0, 0.3]}, {"scale": -0.5}]}]' \
        "${@:3}"
}
camera() { still_life "$1" '"texture": "tile.png"' "${@:2}"; }
material() { still_life '' "$@"; }
sampler() { material '"texture": "images/rgba.png", "uv_scale": [2.5, 1.5], "filter": "'"$1"'", "wrap": "'"$2"'", "alpha": "'"$3"'"'; }

# texels FILE: the image, with no texel smaller than a pixel.
texels() {
    scene '"background": "transparent",
        "camera": {"eye": [0, 0, 5], "target": [0, 0, 0], "orthographic": {"height": 2}},
        "materials": {"m": {"texture": "images/'"$1"'", "filter": "nearest", "lit": false, "alpha": "blend"}},
        "nodes": [{"mesh": "cube", "material": "m"}]'
}

# figure KEYS ARGUMENTS...: the cube-person with those keys.
figure() { scene '"nodes": [{"model": "cube-person", '"$1"'}]' "${@:2}"; }

# mended COMMAND...: in the release a knuckle showed through its parent here. The result is that of
# a build which gives the release's when cb_knuckle_meshes always chooses the full knuckle.
mended() { "$@"; }

# keys NAME...: those of the JSON keys that the input has.
keys() { grep -oE "\"($(IFS='|' && echo "$*"))\":" | LC_ALL=C sort -u; }

result_of() {
    (eval "$1") </dev/null >.output 2>.said
    local status=$? checksum
    checksum=$(cksum <.output)
    printf '%d:%08x' "$status" "${checksum%% *}"
}

check() {
    local expected command actual count=0 failures=0
    while read -r expected command; do
        [[ $expected == [0-9]* ]] || continue
        actual=$(result_of "$command")
        count=$((count + 1))
        if [[ $actual != "$expected" ]]; then
            echo "$actual, where the release gives $expected: $command"
            cat .said
            failures=$((failures + 1))
        fi
    done <"$here/cases.txt"
    echo "$failures of $count cases differ from the release"
    ((count > 0 && failures == 0))
}

record() {
    local first rest name
    while read -r first rest; do
        [[ $first == [0-9]* && $rest != mended* ]] && first=$(result_of "$rest")
        echo "$first${rest:+ $rest}"
    done <"$here/cases.txt" >.recorded
    cp .recorded "$here/cases.txt"
    for name in "$here"/shadows/*.json; do
        cubist render "$name" -o "${name%.json}.png"
    done
}

if [[ ${2:-} == --record ]]; then record; else check; fi
