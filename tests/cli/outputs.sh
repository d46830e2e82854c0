#!/usr/bin/env bash
# What `render` writes, and what it leaves alone.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need sox
tone 1 >tone.trace
tone 80000 >long.trace
tagged_imf >song.imf

opl388 render song.imf -o song.s16 --rate 44100
expect_near "the raw size" "$(wc -c <song.s16)" $((44100 * 4)) 8
for format in wav flac ogg; do
    opl388 render song.imf -o "song.${format^^}" --rate 44100
    mv "song.${format^^}" "song.$format"
    expect_equal "the $format's frames" "$(soxi -s "song.$format")" $(($(wc -c <song.s16) / 4))
    expect_near "the $format's pitch" "$(measured 'Rough *freq' "song.$format")" 440 5
    grep -qaF 'Café "1"' "song.$format" || fail "the $format lacks its title"
    [[ $format == ogg ]] || sox "song.$format" -t s16 -L - | cmp - song.s16
    tone 0 | sed '/out/d' | opl388 render - -o "empty.$format"
    [[ -s empty.$format ]] || fail "a $format with no sound has no header"
done
opl388 render tone.trace -o exact.wav --exact
expect_equal "an exact AdLib" "$(soxi -c exact.wav) $(soxi -r exact.wav) $(soxi -s exact.wav)" "1 49716 49715"
opl388 render song.imf -o song.vgm
opl388 render song.imf -o song.vgz
gzip -dc <song.vgz | cmp - song.vgm

# Devices, FIFOs and links stay what they are.
opl388 render song.imf -o - --format wav --rate 44100 | cmp - song.wav
mkfifo fifo.wav
cat fifo.wav >piped &
opl388 render song.imf -o fifo.wav --rate 44100
wait $!
[[ -p fifo.wav ]] || fail "a FIFO was replaced"
cmp piped song.wav
opl388 render song.imf -o /dev/null
[[ -c /dev/null ]] || fail "/dev/null was replaced"
echo old >private.wav
chmod 600 private.wav
ln -s private.wav link.wav
opl388 render song.imf -o link.wav --rate 44100
cmp private.wav song.wav
expect_equal "the link and the mode" "$(stat -c %F link.wav) $(stat -c %a private.wav)" "symbolic link 600"

ln song.vgm same.vgm
expect_error 1 "would replace the input" render song.vgm -o same.vgm
expect_error 1 "nowhere/a.wav: cannot write: No such file" render song.imf -o nowhere/a.wav
expect_error 1 "No space left" render song.imf -o /dev/full --format flac

# A failure or a signal keeps the old file, and leaves nothing else.
mkdir kept
expect_kept() {
    expect_equal "the folder" "$(ls -A kept) $(cat kept/*)" "$1 old"
}
for format in s16 wav flac ogg vgm; do
    echo old >"kept/a.$format"
    (
        ulimit -f 16
        expect_error 1 "File too large" render long.trace -o "kept/a.$format"
    )
    expect_kept "a.$format"
    rm kept/*
done
is_writing() { compgen -G 'kept/.opl388-*' >/dev/null; }
echo old >kept/a.ogg
for signal in INT TERM; do
    env --default-signal opl388 render long.trace -o kept/a.ogg &
    wait_for is_writing
    kill -s "$signal" $!
    ! wait $! || fail "SIG$signal did not stop it"
    expect_kept a.ogg
done

# A WAV that will pass 4 GB starts as an RF64.
is_rf64() { [[ $(cat kept/.opl388-* 2>/dev/null | head -c 4) == RF64 ]]; }
(
    ulimit -f 200000
    exec opl388 render long.trace -o kept/long.wav --rate 384000
) &
wait_for is_rf64
kill $!
wait $! || true
