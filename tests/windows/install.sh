#!/usr/bin/env bash
# opl388.exe install and uninstall, and the drop-in in a stand-in for DOSBox.
# shellcheck source=common.bash
source "$OPL388_SOURCE/tests/windows/common.bash"

readonly game='Spiël 游戏' drop_in=$zip/drop-in/SDL_net.dll
readonly box=$game/bin/DOSBOX
stand_in "$box"
echo 'a save' >"$game/GAME.SAV"
cp -a "$game" pristine
readonly original=pristine/bin/DOSBOX/SDL_net.dll

expect_installed() {
    cmp "$box/SDL_net.dll" "$drop_in" || fail "$1: the drop-in is not in place"
    cmp "$box/SDL_net-original.dll" "$original" || fail "$1: the original is lost"
}
expect_pristine() { diff -r "$game" pristine || fail "$1: the folder has changed"; }

# A folder alone is what Explorer passes when one is dropped on the program.
exe "$game" >said
expect_text said "$game.*installed"
expect_installed "a drop"

# The stand-in has none of DOSBox's parts, so it must run as if the drop-in were not there.
wine "$box/DOSBox.exe" >ran
expect_text ran '^title: DOSBox 0.74-3, Program: DOSBOX, dosbox'
expect_text ran '^results: 1 0 123'
expect_text "$box/opl388.log" 'keeps its own FM: its tables of port handlers were not found'
mv "$box/SDL_net-original.dll" away.dll
expect_text <(wine "$box/DOSBox.exe") '^results: 1 -1 0'
expect_text "$box/opl388.log" 'cannot load SDL_net-original.dll'
expect_status 1 exe uninstall "$game"
expect_text err 'is missing or damaged'
mv away.dll "$box/SDL_net-original.dll"

mkfifo input
wine "$box/DOSBox.exe" wait <input >ran &
exec 9>input
await_true grep -q results ran
expect_status 1 exe uninstall "$game" 9>&-
expect_text err 'DOSBox is running'
exec 9>&-
await $!
exe uninstall "$box" >said
expect_pristine uninstalling

# Each state that a kill, a store or an older version can leave.
again() { exe install "$game" >said; }
older_version() { again && echo older >>"$box/SDL_net.dll"; }
restored_by_store() { again && cp "$original" "$box/SDL_net.dll"; }
killed_while_saving() { head -c 999 "$original" >"$box/opl388-install.tmp"; }
killed_after_saving() { cp "$original" "$box/SDL_net-original.dll" && killed_while_saving; }
for state in again older_version restored_by_store killed_while_saving killed_after_saving; do
    $state
    exe install "$game" >said
    expect_installed "$state"
    exe uninstall "$game" >said
    expect_pristine "$state, and then installing"
    $state
    exe uninstall "$game" >said
    expect_pristine "$state"
done

# expect_refusal FOLDER PATTERN
expect_refusal() {
    cp -a "$1" before
    expect_status 1 exe install "$1"
    expect_text err "$2"
    diff -r "$1" before || fail "$1 was changed"
    rm -r before
}
stand_in svn SVN
expect_refusal svn 'DOSBox SVN is left unchanged: only DOSBox 0.74'
mkdir empty
expect_refusal empty 'there is no DOSBox'
stand_in cut
truncate -s 2000 cut/DOSBox.exe
expect_refusal cut 'it is damaged'
stand_in bare
rm bare/SDL_net.dll
expect_refusal bare 'is missing or damaged'
# Permissions do not stop root, so for root a folder stands in the way.
stand_in locked
if ((EUID == 0)); then mkdir -p locked/opl388-install.tmp/full; else chmod a-w locked; fi
expect_status 1 exe install locked
chmod u+w locked
expect_text err 'cannot write in this folder'
cmp locked/SDL_net.dll "$original"
expect_status 1 exe install absent
expect_text err 'absent: No such file'
