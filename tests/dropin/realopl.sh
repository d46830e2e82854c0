#!/usr/bin/env bash
# AdPlug's driver for real cards detects this one.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/dropin/common.bash"
need c++ pkg-config
pkg-config --exists adplug || skip "AdPlug is not installed"

read -ra flags < <(pkg-config --cflags --libs adplug)
c++ -o realopl "$here/realopl.cpp" "${flags[@]}"
expect_status 0 opl388 run --trace card.trace -- ./realopl
expect_text card.trace ' in 388 c0$'
expect_whole_trace card.trace
# A card with nothing at those ports is not found, so the answer does come from the card.
expect_status 1 opl388 run --card msx -- ./realopl
