#!/usr/bin/env bash
# Drives the real window under Xvfb: window.sh PROGRAM_FOLDER
# Each step waits for what it should cause, in the title or on the disk, and never for a set time.
set -euo pipefail
PATH=$1:$PATH
command -v Xvfb >/dev/null && command -v xdotool >/dev/null || exit 77

scratch=$(mktemp -d)
trap 'jobs -p | xargs -r kill 2>/dev/null; wait; rm -rf "$scratch"' EXIT
cd "$scratch"
export XDG_STATE_HOME=$scratch/state
export ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0 # SDL and Xlib keep memory until the end
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER CUBIST_SCALE GDK_SCALE QT_SCALE_FACTOR

eventually() {
    local deadline=$((SECONDS + 60))
    until "$@" 2>/dev/null; do
        ((SECONDS < deadline)) || { echo "never happened: $*; the title is $(title)"; exit 1; }
        sleep 0.05
    done
}
title() { xdotool getwindowname "$window"; }
title_is() { [[ $(title) == "$1 - cubist-poser" ]]; }
find_window() { window=$(xdotool search --onlyvisible --name ' - cubist-poser$'); }
has_ended() { ! kill -0 "$poser"; }

open_poser() {
    cubist-poser "$@" &
    poser=$!
    eventually find_window
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
}

# Where a joint of the saved scene is in a window whose picture, under the toolbar, has this size.
place_of() {
    cubist inspect pose.json --size "$2" | awk -v joint="$1" '$1 == joint { printf "%d %d", $5, $6 + 42 }'
}

pick_head() {
    xdotool key Escape mousemove "$x" "$((y - 30))" click 1
    sleep 0.2
    title_is "pose.json - head"
}

echo "with no display, it says what to use instead"
status=0
timeout 60 cubist-poser 2>said || status=$?
[[ $status == 2 ]]
grep -q 'cubist render' said

Xvfb -displayfd 3 -screen 0 1400x900x24 -noreset -nolisten tcp 3>display 2>/dev/null &
eventually test -s display
DISPLAY=:$(<display)
export DISPLAY

echo "pick, drag and undo"
echo '{"comment": "kept", "size": [320, 200], "samples": 4,
       "camera": {"eye": [0, 16, 90], "target": [0, 16, 0]}}' >pose.json
cubist render pose.json -o rest.png
open_poser pose.json
read -r x y <<<"$(place_of left_shoulder 1024x594)"
xdotool mousemove "$x" "$((y + 30))" click 1
eventually title_is "pose.json - left_shoulder"
xdotool key Escape mousedown 1 mousemove "$((x + 30))" "$((y + 20))" mousemove "$((x + 60))" "$y" mouseup 1
eventually title_is "pose.json* - left_shoulder"
xdotool key ctrl+z
eventually title_is "pose.json - left_shoulder"

echo "key and play"
xdotool key k Right Right Right Right Right Right m ctrl+z ctrl+z ctrl+y ctrl+y Home Escape \
    mousemove "$x" "$((y + 30))" mousedown 1 mousemove "$((x + 60))" "$y" mouseup 1 key space
eventually title_is "pose.json* - left_shoulder (playing)"

echo "save and resize"
xdotool key Home ctrl+s
eventually title_is "pose.json - left_shoulder"
grep -q '"kept"' pose.json
[[ $(grep -c '"time"' pose.json) == 2 ]]
cubist inspect pose.json | awk '$1 == "left_wrist" && $2 > 10 { raised = 1 } END { exit !raised }'
for ((i = 1; i <= 100; i++)); do
    xdotool windowsize --sync "$window" $((i * 37 % 401 + 1)) $((i * 53 % 307 + 1))
done
for size in "1 1" "333 77" "1399 899" "2 600" "800 600"; do
    # shellcheck disable=SC2086
    xdotool windowsize --sync "$window" $size
done
read -r x y <<<"$(place_of head 576x474)"
eventually pick_head
xdotool key ctrl+q
eventually has_ended
wait "$poser"

echo "reopen, export and quit"
open_poser pose.json
xdotool key Right Right Right ctrl+e ctrl+e
eventually test -e pose-2.png
cubist render pose.json --time 0.1 -o headless.png
cubist compare headless.png pose.png
if cubist compare rest.png pose.png; then exit 1; fi
xdotool key m ctrl+q Escape Down
eventually title_is "pose.json* - torso"
xdotool key ctrl+q d
eventually has_ended
wait "$poser"
[[ -z $(ls state/cubist 2>/dev/null) ]]
