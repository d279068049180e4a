#!/usr/bin/env bash
# A thumbnail, by mouse alone: two characters with their own skins, one with a cape and a sword,
# posed together and lit from the side, as a transparent 1920×1080 PNG in a chosen folder.
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/../driver.sh"

mkdir art thumbnails
cp "$root"/assets/examples/{cape,sword}.png art
cp "$root/tests/reference/slim-front-below.skin.png" art/hero.png
cubist render --alone --crop head --size 64x64 --background '#d04040' -o art/rival.png
open_poser 800 600

echo "dress them"
click Pose rest "Figures tab" Skin
choose art hero.png
click Cape
choose cape.png
click "Right hand"
choose sword.png
click Add "A cube-person" Skin
double_click "file rival.png"
expect "figure 2" "person 2"

echo "pose and place them"
click Pose cheer
drag "part right_wrist of 1" -25 -70
drag "part head of 2" -12 0
click "Move figure"
drag "arrow X" 25 4
drag "ring Y" -14 0
click "Move figure" background "Frame the figure"

echo "light them, and export"
click "Scene tab" Transparent Presets "1920 × 1080"
drag light -30 -6
click Export... Change... "file thumbnails" Choose Export
await "last message" "Exported ~/thumbnails/pose.png"
click Save Home Save
expect title "pose.json - cubist-poser"
click File Quit
await_end

echo "check the file"
cubist render pose.json -o expected.png
cmp expected.png thumbnails/pose.png
# The header's size, and then the corner's alpha.
[[ $(od -An -tu1 -j16 -N8 expected.png | xargs) == "0 0 7 128 0 0 4 56" ]]
cubist render pose.json --size 16x9 --format rgba -o small.rgba
[[ $(od -An -tu1 -j3 -N1 small.rgba | xargs) == 0 ]]
jq -e '(.nodes | length) == 2 and .light.direction[0] < -0.5 and
       (.nodes[0] | .skin == "art/hero.png" and .cape == "art/cape.png" and
                    .right_hand == "art/sword.png" and .pose.right_elbow != null) and
       (.nodes[1] | .skin == "art/rival.png" and .pose.head != null and
                    .transform[1].euler[1] != 0)' pose.json
