#!/usr/bin/env bash
# Posing, keys, saving, resizing, keyboards and quitting, in the real window.
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/../driver.sh"

title_is() { expect title "$1 - cubist-poser"; }

echo "with no display, it says what to use instead"
status=0
timeout 60 cubist-poser 2>said || status=$?
[[ $status == 2 ]]
grep -q 'cubist render' said

echo "pick, drag and undo"
echo '{"comment": "kept", "size": [320, 200], "samples": 4,
       "camera": {"eye": [0, 16, 90], "target": [0, 16, 0]}}' >pose.json
cubist render pose.json -o rest.png
open_poser 800 600 pose.json
click "part left_shoulder"
title_is "pose.json - left_shoulder"
drag "part left_shoulder" 60 -30
title_is "pose.json* - left_shoulder"
press ctrl+z
title_is "pose.json - left_shoulder"

echo "key and play"
press k Right Right Right Right Right Right m k ctrl+z ctrl+z ctrl+y ctrl+y Home
drag "part left_shoulder" 60 -30
press space
title_is "pose.json* - left_shoulder (playing)"

echo "save and resize"
press Home ctrl+s
title_is "pose.json - left_shoulder"
grep -q '"kept"' pose.json
[[ $(grep -c '"time"' pose.json) -ge 2 ]]
cubist inspect pose.json | awk '$1 == "left_wrist" && $2 > 10 { raised = 1 } END { exit !raised }'
sizes=(windowsize "$window" 1 1 windowsize "$window" 2 600)
for ((i = 1; i <= 100; i++)); do
    sizes+=(windowsize "$window" $((i * 37 % 401 + 1)) $((i * 53 % 307 + 1)) sleep 0.003)
done
xdotool "${sizes[@]}"
resize 1399 899
resize 700 500
click "part head"
title_is "pose.json - head"
press ctrl+q
await_end

echo "reopen, export and quit"
open_poser 800 600 pose.json
press Right Right Right ctrl+e
await "last message" "Exported frame 3 *pose.png"
press ctrl+e
await "last message" "*pose-2.png"
cubist render pose.json --time 0.1 -o headless.png
cubist compare headless.png pose.png
if cubist compare rest.png pose.png; then exit 1; fi
press m ctrl+q Escape Down
title_is "pose.json* - torso"
press ctrl+q d
await_end
[[ $(ls "$XDG_STATE_HOME/cubist") == recent ]]

if setxkbmap gr 2>/dev/null; then
    echo "on a Greek keyboard, Ctrl and the key where Q would be quit"
    open_poser 800 600 pose.json
    press ctrl+24
    await_end
fi
