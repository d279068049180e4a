# shellcheck shell=bash
# Drives the real window under Xvfb, with real mouse and key events. Source it from a script whose
# first argument is the folder of the programs. The script then runs in an empty folder.
#
# Controls are found by name (src/poser/window/probe.h). An answer comes only once the poser has
# taken all the input before it, so nothing here waits for a set time.
set -euo pipefail
PATH=$(realpath "$1"):$PATH
command -v Xvfb >/dev/null && command -v xdotool >/dev/null || exit 77

# shellcheck disable=SC2034 # for the scripts
root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
# The poser ends with its display, and so may be gone before its own signal is sent.
trap 'jobs -p | xargs -r kill 2>/dev/null || true; wait; rm -rf "$scratch"' EXIT
mkdir "$scratch/home"
cd "$scratch/home"
export HOME=$scratch/home XDG_STATE_HOME=$scratch/state
export ASAN_OPTIONS=${ASAN_OPTIONS:-}:detect_leaks=0 # SDL and Xlib keep memory until the end
unset DISPLAY WAYLAND_DISPLAY SDL_VIDEODRIVER CUBIST_SCALE GDK_SCALE QT_SCALE_FACTOR
patience=120 # seconds, for a loaded machine and a sanitizer
clicks=0

fail() {
    echo "${BASH_SOURCE[-1]##*/}:${BASH_LINENO[-2]}: $*" >&2
    exit 1
}

eventually() {
    local deadline=$((SECONDS + patience))
    until "$@"; do
        ((SECONDS < deadline)) || fail "never happened: $*${text:+; it last said: $text}"
        sleep 0.02
    done
}

# ---- The window ----

start_display() {
    Xvfb -displayfd 3 -screen 0 1920x1080x24 -noreset -nolisten tcp 3>"$scratch/display" 2>/dev/null &
    eventually test -s "$scratch/display"
    DISPLAY=:$(<"$scratch/display")
    export DISPLAY
}

find_window() {
    kill -0 "$poser" || fail "the poser has ended"
    window=$(xdotool search --onlyvisible --name ' - cubist-poser$' 2>/dev/null)
}

# open_poser WIDTH HEIGHT [ARGUMENT...]
open_poser() {
    [[ -n ${DISPLAY:-} ]] || start_display
    rm -f "$scratch/names" "$scratch/answers"
    mkfifo "$scratch/names" "$scratch/answers"
    CUBIST_PROBE=1 cubist-poser "${@:3}" <"$scratch/names" >"$scratch/answers" &
    poser=$!
    exec {names}>"$scratch/names" {answers}<"$scratch/answers"
    eventually find_window
    xdotool windowmove "$window" 0 0 windowfocus --sync "$window"
    resize "$1" "$2"
}

has_size() {
    look window && [[ $width == "$1" && $height == "$2" ]]
}

resize() {
    xdotool windowsize "$window" "$1" "$2"
    eventually has_size "$1" "$2"
}

has_ended() {
    ! kill -0 "$poser" 2>/dev/null
}

# After asking it to quit. Fails unless its status is 0.
await_end() {
    eventually has_ended
    exec {names}>&- {answers}<&-
    wait "$poser"
}

# screenshot FILE.png: the window, once its picture is fully drawn.
screenshot() {
    await rendering still
    look window
    ffmpeg -nostdin -v error -y -f x11grab -draw_mouse 0 -video_size "${width}x$height" \
        -i "$DISPLAY" -frames:v 1 -pix_fmt rgb24 -pred mixed "$1"
}

# ---- Looking ----

# Sets left, top, width, height and text, and x and y to the middle. False if there is no such thing.
look() {
    echo "$1" >&"$names"
    xdotool key --delay 0 F12
    read -r -t "$patience" -u "$answers" left top width height scroll text || fail "no answer for $1"
    [[ $left != none ]] || return 1
    x=$((left + width / 2)) y=$((top + height / 2))
}

# The same, after scrolling to it.
locate() {
    local turns
    for ((turns = 0; turns < 200; turns++)); do
        look "$1" || fail "there is no \"$1\"$(look 'last message' && echo "; the message is: $text")"
        ((scroll != 0)) || return 0
        xdotool mousemove "$x" "$y" click --delay 0 $((scroll > 0 ? 5 : 4))
    done
    fail "cannot scroll to \"$1\""
}

# says NAME PATTERN. `expect` fails unless it does so now, and `await` waits until it does.
says() {
    # shellcheck disable=SC2053
    look "$1" && [[ $text == $2 ]]
}

expect() {
    says "$@" || fail "\"$1\" says \"$text\", not \"$2\""
}

await() {
    eventually says "$@"
}

# ---- Doing ----

press() {
    xdotool key --delay 0 "$@"
}

hover() {
    locate "$1"
    xdotool mousemove "$x" "$y"
}

# click NAME...: each in turn. Two in one place land a little apart, or they would be a double click.
click() {
    local name
    for name in "$@"; do
        locate "$name"
        xdotool mousemove $((width > 20 ? x + (++clicks % 2) * 10 - 5 : x)) "$y" click --delay 0 1
    done
}

double_click() {
    hover "$1"
    xdotool click --repeat 2 --delay 0 1
}

# type_in NAME TEXT
type_in() {
    click "$1"
    press ctrl+a
    xdotool type --delay 0 -- "$2"
    press Return
}

# drag_from X Y RIGHT DOWN, in pixels
drag_from() {
    xdotool mousemove "$1" "$2" mousedown 1 mousemove $(($1 + $3 / 2)) $(($2 + $4 / 2)) \
        mousemove $(($1 + $3)) $(($2 + $4)) mouseup 1
}

# drag NAME RIGHT DOWN
drag() {
    locate "$1"
    drag_from "$x" "$y" "$2" "$3"
}

# drag_onto NAME OTHER
drag_onto() {
    locate "$2"
    local to_x=$x to_y=$y
    locate "$1"
    drag_from "$x" "$y" $((to_x - x)) $((to_y - y))
}

# holding KEY COMMAND...
holding() {
    xdotool keydown "$1"
    "${@:2}"
    xdotool keyup "$1"
}

# In the chooser: choose FOLDER... FILE
choose() {
    click "${@/#/file }" Open
}
