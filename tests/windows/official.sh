#!/usr/bin/env bash
# The drop-in in the official DOSBox for Windows. OPL388_WINDOWS_DOSBOX is its folder.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/windows/common.bash"
[[ -f ${OPL388_WINDOWS_DOSBOX:-}/DOSBox.exe ]] || skip "OPL388_WINDOWS_DOSBOX does not name DOSBox's folder"

readonly stock=$PWD/stock ours="$PWD/öurs 游戏"
for folder in "$stock" "$ours"; do
    mkdir "$folder"
    cp "$OPL388_WINDOWS_DOSBOX"/{DOSBox.exe,SDL.dll,SDL_net.dll} "$folder"
done
exe install "$ours" >said
keep_sound 23

# start FOLDER: runs the DOSBox in it.
start() { wine "$1/DOSBox.exe" -noconsole -conf dosbox.conf >log 2>&1 || fail "DOSBox failed: $(<log)"; }

printf '\xef\xbb\xbfTrace = "cärd.trace"\r\nwav = card.wav\r\nvolume = 11\r\n' >"$ours/opl388.conf"
assemble tone
assemble level -DMIXER=0x9922
nasm -f bin -o FPU.COM "$sources/fpu.asm"
for core in normal dynamic; do
    configure "cpu core=$core" 'cpu cycles=20000' 'ipx ipx=true' -- tone level 'fpu > fpu.txt' \
        'ipxnet startserver 21388 > ipx.txt'
    SDL_DISKAUDIOFILE=stock.s16 start "$stock"
    rm ./*.TXT
    start "$ours"
    expect_text "$ours/opl388.log" 'DOSBox 0.74.* has the card'
    expect_text "$ours/opl388.log" "line 3: ignoring 'volume = 11'"
    expect_whole_trace "$ours/cärd.trace"
    expect_between "$core: the WAV's ms of 1205 Hz" "$(listen tone-ms "$ours/card.wav" 1205)" 1900 2040
    expect_between "$core: the heard ms of 1205 Hz" "$(listen tone-ms heard.s16 1205)" 1000 4000
    expect_equal "$core: stock DOSBox's" "$(listen tone-ms stock.s16 1205)" 0
    declare -i level
    level=$(listen level stock.s16 440)
    expect_between "$core: stock DOSBox's level" $level -500 0
    expect_between "$core: the level" "$(listen level heard.s16 440)" $((level - 10)) $((level + 10))
    expect_text FPU.TXT kept
    expect_text IPX.TXT 'IPX Tunneling Server started'
done

exe uninstall "$ours" >said
rm -f "$ours"/{opl388.conf,*.trace,*.wav} {"$ours","$stock"}/std{out,err}.txt
diff -r "$ours" "$stock" || fail "uninstalling left a change"
