#!/usr/bin/env bash
# A kick, by mouse alone: two seconds, eased, with the other foot planted through a crouch, the
# first pose copied to the end, retimed, and exported as a looping GIF and as a GLB.
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/../driver.sh"

open_poser 800 600 --size 128x96 --samples 4

echo "plant the feet, and crouch"
click Pose rest "To the start" "Set key" Pin left_ankle Pin right_ankle "frame 12"
drag "part torso" 0 22

echo "kick, and copy the first pose to the end"
click "frame 24" Pin right_ankle "joint right_hip"
type_in "X field" -95
click "joint right_knee" "Reset joint" "key 0" Copy "frame 48" Paste

echo "ease and retime"
click "Select all" "Ease in and out"
drag_onto "stretch end" "frame 60"
click "key 30"
drag_onto "key 30" "frame 27"
expect Length "2.00 s"
expect "right_hip at 27" selected

echo "export"
click Export... GIF Export
await "last message" "Exported*pose.gif"
click Export... glTF Export
await "last message" "Exported*pose.glb"
click Save Save
expect title "pose.json*"
click File Quit
await_end

echo "check the files"
cubist render pose.json -o expected.gif
cubist export pose.json -o expected.glb
cmp expected.gif pose.gif
cmp expected.glb pose.glb
grep -q NETSCAPE2.0 pose.gif
jq -e '[.nodes[].clip | objects][0].joints | [.right_hip[] | .time * 30 | round] == [0, 15, 27, 60] and
       all(.[][]; .ease == "ease-in-out")' pose.json

# places ARGUMENT...: the joints in the figure's own frame, on frames and between them.
places() {
    local time
    for time in 0 0.125 0.25 0.31 0.5 0.71 0.9 1.43 1.999; do
        cubist inspect "$@" --json --time $time | jq -c '.figures[0].joints | map_values(.object)'
    done | jq -s .
}
places pose.json >scene.json
places --model pose.glb --clip 0 >game.json
# An ease in and out is half done at half time, and 12.9% done at a quarter. The GLB is in metres.
jq -e --slurpfile game game.json '
    def far(a; b): [a, b] | transpose | map(.[0] - .[1] | fabs) | max;
    def drop(i): 12 - .[i].torso[1];
    .[0] as $first | (12 / $game[0][0].torso[1]) as $scale |
    all(.[]; far(.left_ankle; $first.left_ankle) < 0.02) and
    all(.[:5][]; far(.right_ankle; $first.right_ankle) < 0.02) and
    drop(4) > 2 and (drop(2) / drop(4) - 0.5 | fabs) < 0.001 and
    (drop(1) / drop(4) - 0.1292 | fabs) < 0.001 and
    .[6].right_ankle[1] > 8 and far(.[8].right_ankle; $first.right_ankle) < 0.02 and
    all([., $game[0]] | transpose[] | . as [$ours, $theirs] | $ours | keys[] |
        far($ours[.]; $theirs[.] | map(. * $scale)); . < 0.05)' scene.json
