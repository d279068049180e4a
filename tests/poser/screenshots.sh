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
click "To the start" Pose wave "Figures tab" Add "A cube-person" Pose run Armor
choose art armor.png
for slot in Leggings Cape; do
    click "$slot"
    choose "${slot,}.png"
done
click "Right hand"
choose sword.png
type_in "position x" 30
type_in "turn y" 75
click background "Frame the figure" "figure 2" Handles
take poser-figures.png
click Handles "Joints tab" "part right_shoulder of 1"
take poser.png
click Clip walk "To the start" "Scene tab" Export... GIF
resize 900 600
take poser-export.png
