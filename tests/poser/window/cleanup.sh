#!/usr/bin/env bash
# A clean-up, by mouse alone: load a BVH file onto a glTF character, trim both ends, correct one arm
# over a range of frames, and export BVH.
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/../driver.sh"

cubist export -o hero.glb
cp "$root/assets/examples/dance.bvh" .
open_poser 800 600 --size 128x96 --samples 4

echo "load and trim"
click File "Load model..."
choose hero.glb
click File "Load BVH motion..."
choose dance.bvh
click "To the start"
locate "frame 0"
zero=$x
locate "frame 6"
six_frames=$((x - zero))
drag "trim start" "$six_frames" 0
drag "trim end" "-$six_frames" 0
expect Start "0.20 s"
expect Length "2.00 s"

echo "correct an arm"
click "frame 30" Correct
drag_onto "correct from" "frame 20"
click "joint left_shoulder"
look "Z field"
type_in "Z field" "$(awk -v now="${text%°}" 'BEGIN { print now + 30 }')"
drag_onto "correct to" "frame 40"
expect "left_shoulder at 46" key

echo "export"
click Export... BVH Export
await "last message" "Exported*.bvh"
click Save Save
expect title "*.json - *"
scene=${text%% - *}
click File Quit
await_end

echo "check the file"
cubist export "$scene" -o expected.bvh
cmp expected.bvh "${scene%.json}.bvh"
jq -e '.nodes[] | select(.clip) | .clip == "dance.bvh" and (.corrections | keys) == ["left_shoulder"] and
       (.clip_range | map(. * 30 | round)) == [6, 66]' "$scene"

# turn JOINT SECONDS: the degrees between the file's joint and the capture's, 0.2 s further on.
turn() {
    {
        cubist inspect --model skeleton --clip expected.bvh --json --time "$2"
        cubist inspect --model hero.glb --clip dance.bvh --json --time "$(jq -n "$2 + 0.2")"
    } | jq -s --arg joint "$1" 'map(.figures[0].joints[$joint].rotation.quaternion) | transpose |
                                map(.[0] * .[1]) | add | [fabs, 1] | min | acos * 114.59156 | round'
}
[[ $(turn left_shoulder 0) == 0 && $(turn left_shoulder 0.4) == 0 && $(turn left_shoulder 1.6) == 0 ]]
[[ $(turn left_shoulder 0.8) == 30 && $(turn left_shoulder 1.2) == 30 && $(turn right_shoulder 1) == 0 ]]
soft=$(turn left_shoulder 0.56)
((soft > 8 && soft < 16))
awk '/^Frames:/ { rows = $2 } /^Frame Time:/ { exit (rows * $3 - 2) ^ 2 > 1e-6 }' expected.bvh
