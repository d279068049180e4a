#!/usr/bin/env bash
# Takes the manual's screenshots, for scripts/pictures: screenshots.sh PROGRAM_FOLDER IMAGE_FOLDER
images=$(realpath "$2")
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/driver.sh"

# With the pointer outside the window, so that nothing is lit and no tip shows.
take() {
    xdotool mousemove 1919 1079
    screenshot "$images/$1"
}

mkdir art
cp "$root"/assets/examples/{cape,sword,armor,leggings}.png art
open_poser 1280 702
click "To the start" Pose wave "Figures tab" Add "A cube-person" Armor
choose art armor.png
for slot in Leggings Cape; do
    click "$slot"
    choose "${slot,}.png"
done
click "Right hand"
choose sword.png
type_in "position x" 30
type_in "turn y" 60
click background "Frame the figure" "figure 2" Handles
take poser-figures.png
click Handles "Joints tab" "part right_shoulder of 1"
take poser.png
click Clip walk "To the start" "Scene tab" Export... GIF
resize 900 600
take poser-export.png

click Cancel File Quit Discard
await_end
open_poser 1280 800
click Pose rest "To the start" "Set key" Pin left_ankle Pin right_ankle "frame 15"
drag background 250 0
type_in "position y" -3
click "frame 30" Pin right_ankle
type_in "position y" -1
for turn in right_hip:-100 right_knee:5 right_ankle:20 torso:-15 left_shoulder:-70 right_shoulder:45; do
    click "joint ${turn%:*}"
    type_in "X field" "${turn#*:}"
done
click "key 0" Copy "frame 60" Paste "Select all" "Ease in and out"
drag "timeline edge" 0 -38
click "joint right_ankle" "Onion skins" "Joint's path" "key 15"
holding shift click "key 30"
click "frame 26"
take animating.png
