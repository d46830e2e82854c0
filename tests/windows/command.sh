#!/usr/bin/env bash
# opl388.exe does as the Linux command does, with paths that have spaces and any letters.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/windows/common.bash"

readonly folder='Мой 音楽 ünd 🎵'
mkdir "$folder"
cp "$OPL388_SOURCE/tests/vectors/ymf262/12_rhythm.trace" "$folder/ré mi.trace"
cp "$OPL388_SOURCE/tests/fuzz/seeds/vgm/ym2413.vgz" "$folder/曲.vgz"
readonly song="$folder/ré mi.trace"

for file in "$song" "$folder/曲.vgz"; do
    cmp <(exe render --exact "$file" -o -) <(opl388 render --exact "$file" -o -) || fail "$file differs"
    cmp <(exe info --json "$file") <(opl388 info --json "$file") || fail "the info of $file differs"
    cmp <(exe trace - <"$file") <(opl388 trace "$file") || fail "the trace of $file differs"
done
cmp <(exe doctor "$song" || true) <(opl388 doctor "$song" || true) || fail "the doctor differs"

exe render "$folder\\ré mi.trace" -o "$folder\\öut.wav" --rate 48000
opl388 render "$song" -o linux.wav --rate 48000
for measure in ms audible-ms peak; do
    expect_equal "the WAV's $measure" "$(listen $measure "$folder/öut.wav")" "$(listen $measure linux.wav)"
done
rm "$folder/öut.wav"
exe render "$folder" -o 'älbum/' 2>err
expect_equal "the album" "$(cd älbum && echo *)" 'ré mi.wav 曲.wav'

# What this build lacks is refused by name, and an old file is spared.
echo precious >old.flac
expect_status 1 exe render "$song" -o old.flac
expect_text err 'cannot write FLAC'
expect_equal "the old file" "$(<old.flac)" precious
printf '\xc3' >game.com
expect_status 1 exe info game.com
expect_text err 'DOS program'
expect_status 1 exe info "$folder/ãbsent.vgm"
expect_text err 'ãbsent.vgm: No such file'

exe play "$song" --seconds 1 2>err || fail "play failed: $(<err)"
