#!/usr/bin/env bash
# A student's tour of the pipeline's lessons, in a small window.
# shellcheck source=tests/poser/driver.sh
source "$(dirname "$0")/../driver.sh"

open_poser 800 600 --pose wave --samples 4 --view frustum
expect "Camera lesson" on
expect "Near field" "4*"
drag "Near plane" -40 0
expect "Near field" "[5-9]*"
drag spaces 200 0
expect "Screen space" on

click "Stack lesson"
expect "this step" "draw right_shoulder"
press Right
expect "this step" "push right_elbow"
click "Rotate before translating"
expect notice "Rotating first*"

click "Pixel lesson" "camera's picture"
expect face "* of torso"
click "Picture lesson" "Scene tab"
