#!/usr/bin/env bash
# Zips, folders and playlists: their tracks and order, batches, bad members and limits.
# shellcheck source=song.bash
source "$OPL388_SOURCE/tests/cli/song.bash"
need python3 sox

# files ARGUMENT...: the tracks that `info --json` describes, as "NAME=SECONDS|...".
files() {
    { opl388 info --json "$@" 2>errors || true; } | python3 -c '
import json, sys
text = "|".join("%s=%g" % (track["file"], track["seconds"]) for track in json.load(sys.stdin.buffer))
sys.stdout.buffer.write(text.encode())'
}
expect_files() { expect_equal "the tracks of ${*:2}" "$(files "${@:2}")" "$1"; }
expect_said() { grep -qF -- "$1" errors || fail "no message says '$1': $(cat errors)"; }
listing() { (cd "$1" && find . -type f | LC_ALL=C sort | cut -c3- | paste -sd'|'); }

# ---- Folders ----
mkdir -p Game/Disc\ {2,10} Game/__MACOSX
tone 1 >Game/2\ b.trace
tone 2 | gzip >Game/10\ Café.trace.gz
tone 3 >Game/2\ B\ \(long\).trace
tone 4 >Game/Disc\ 10/a.trace
tone 5 >Game/Disc\ 2/a
touch Game/{cover.png,notes.txt,._2\ b.trace,__MACOSX/x.vgm,PLAYER.EXE}
ln -s .. Game/Disc\ 2/up
mkfifo Game/pipe.vgm
by_name='2 b.trace=1|2 B (long).trace=3|10 Café.trace.gz=2|Disc 2/a=5|Disc 10/a.trace=4'
expect_files "$by_name" Game
expect_equal "the messages" "$(cat errors)" ''
expect_files 'Game/2 b.trace=1|Game/Disc 10/a.trace=4' Game/2\ b.trace Game/Disc\ 10/
rm Game/pipe.vgm Game/Disc\ 2/up

# ---- Playlists ----
printf '%s\r\n' '#EXTM3U' '#EXTINF:2,Title' $'game\\10 CAF\xc9.TRACE.GZ' '' ' "Game/./2 b.trace" ' \
    "file://$PWD/Game/Disc%2010/a.trace" 'C:\Music\Game\Disc 2\a' 'Game/2%20b.vgz' >windows.m3u
listed='Game/10 Café.trace.gz=2|Game/2 b.trace=1|'$PWD'/Game/Disc 10/a.trace=4|Game/Disc 2/a=5|Game/2 b.trace=1'
expect_files "$listed" windows.m3u
for encoding in UTF-8 UTF-16LE; do
    { printf '\xef\xbb\xbf' && iconv -f WINDOWS-1252 -t UTF-8 windows.m3u; } | iconv -f UTF-8 -t $encoding >marked.M3U8
    expect_files "$listed" marked.M3U8
done
printf '%s\n' 'Game/2 b.trace' gone.vgm loop.m3u /dev/zero 'Game/Disc 2/../Disc 10/a.trace' >loop.m3u
expect_files 'Game/2 b.trace=1|Game/Disc 10/a.trace=4' loop.m3u
expect_said 'gone.vgm: No such file'
expect_said 'loop.m3u: the playlist includes itself'
expect_said '/dev/zero: it is not a plain file'

printf '%s\n' {old,names}.vgm '2 b.trace' >Game/a.m3u
expect_files "$by_name" Game
expect_said 'a.m3u: warning: most of what it lists is not here'
printf '%s\n' 'disc 10\a.trace' '2 b.trace' >Game/Main.m3u
echo '2 b.trace' >Game/Main\ \(other\).m3u
expect_files 'Disc 10/a.trace=4|2 b.trace=1' Game
expect_said 'Main.m3u: warning: it leaves out 3 of the tracks'
rm Game/a.m3u

# ---- Batches ----
tagged_imf >song.imf
echo junk >bad.vgm
status=0
opl388 render song.imf bad.vgm windows.m3u -o out/flac/ --format flac >printed 2>errors || status=$?
expect_equal "the status after a bad track" $status 1
expect_said 'bad.vgm: offset 0'
expect_said '1 of 7 tracks were not written'
expect_equal "the outputs" "$(listing out/flac)" '10 Café.flac|2 b (2).flac|2 b.flac|a (2).flac|a.flac|song.flac'
expect_equal "the last line of progress" "$(tail -n 1 printed)" '[7/7] out/flac/2 b (2).flac'
sox --info -a out/flac/song.flac | grep -qi 'title=Café "1"' || fail "a tag was lost"
opl388 render song.imf -o alone.wav
opl388 render song.imf -o out >/dev/null
cmp alone.wav out/song.wav
expect_error 2 '5 tracks need a folder' render windows.m3u -o one.wav
expect_error 2 'a trace holds one track' trace windows.m3u
expect_error 1 'cannot make the folder' render windows.m3u -o alone.wav/

mkdir both
cp song.imf both/a.imf
opl388 render Game/2\ b.trace -o both/a.vgm
cp both/a.vgm kept.vgm
opl388 render both -o both --format vgm >/dev/null
cmp kept.vgm both/a.vgm || fail "a batch replaced one of its inputs"
expect_equal "the outputs beside the inputs" "$(listing both)" 'a (2).vgm|a (3).vgm|a.imf|a.vgm'

# ---- Zips ----
grep -q 'define HAVE_ZIP' "$OPL388_BUILD/config.h" || skip "this build has no zip library"
tone 1 >one && tone 2 >two
python3 -W ignore - <<'END'
import shutil, struct, zipfile
def make(name, members, method=zipfile.ZIP_DEFLATED, change=lambda data: data):
    with zipfile.ZipFile(name, "w", method) as archive:
        for member, content in members:
            archive.writestr(zipfile.ZipInfo(member), content, method)
    data = change(open(name, "rb").read())
    open(name, "wb").write(data)
def claim(size):
    def change(data):
        at = data.rindex(b"PK\1\2") + 24
        return data[:at] + struct.pack("<I", size) + data[at + 4:]
    return change
one, two = open("one", "rb").read(), open("two", "rb").read()
shutil.make_archive("nested", "zip", ".", "Game")
make("dos.zip", [("CafX.trace", one), ("b.trace", two), ("l.m3u", b"B.TRACE\r\ncaf\xe9.trace\r\n")],
     change=lambda data: data.replace(b"CafX", b"Caf\x82"))
make("evil.zip", [("../../up.trace", one), ("/abs.trace", one), ("..\\back.trace", one),
                  ("x.trace", one), ("x.trace", two), ("d/X.trace", one), ("e\033.trace", one)])
make("escape.zip", [("l.m3u", "../one\n/etc/passwd\na.trace\n"), ("a.trace", two)])
make("damaged.zip", [("a.trace", one), ("b.trace", two)], zipfile.ZIP_STORED,
     lambda data: data.replace(b"10000 end", b"10001 end"))
make("bzip2.zip", [("a.trace", one)], zipfile.ZIP_BZIP2)
make("cut.zip", [("a.trace", one)], change=lambda data: data[:60])
make("many.zip", [("%d.txt" % i, "") for i in range(10001)], zipfile.ZIP_STORED)
make("huge.zip", [("a.vgm", one)], change=claim(2**31))
make("large.zip", [("a.vgm", one)], change=claim(2**27))
make("liar.zip", [("a.vgm", bytes(2**20))], change=claim(100))
make("pictures.zip", [("a.png", "x")])
# It opens S.TXT, reads two bytes one at a time, and ends with 0 if the second is "k".
program = bytes.fromhex("b8003d ba2101 cd21 93 b90100 ba0002 b43f cd21 b43f cd21 a00002 2c6b b44c cd21 00") + b"S.TXT\0"
make("program.zip", [("d/P.COM", program), ("d/s.txt", "ok")])
END
expect_files 'Game/Disc 10/a.trace=4|Game/2 b.trace=1' nested.zip
expect_files 'Game/2 b.trace=1' 'nested.zip#main (other).m3u'
expect_files 'Game/Disc 2/a=5' 'nested.zip#Game/Disc 2'
expect_equal "a picked track" "$(fact seconds 'nested.zip#2 B (long)')" 3.000
opl388 render 'nested.zip#Game/2 b.trace' -o - | cmp - <(opl388 render one -o -)
expect_files 'b.trace=2|Café.trace=1' dos.zip
expect_files 'b.trace=2|Café.trace=1' - <dos.zip
printf '%s\n' 'dos.zip#b.trace' dos.zip >zips.m3u
expect_files 'dos.zip#b.trace=2|dos.zip#b.trace=2|dos.zip#Café.trace=1' zips.m3u
expect_error 1 'dos.zip#c.trace: it is not in the zip' info 'dos.zip#c.trace'

mkdir -p deep/er
opl388 render evil.zip -o deep/er/out/ --seconds 0.01 >/dev/null
expect_equal "what strange names write" "$(listing deep | sed 's|er/out/||g')" \
    'X.wav|abs.wav|back.wav|e_.wav|up.wav|x (2).wav|x (5).wav'
expect_files 'a.trace=2' escape.zip
expect_files 'b.trace=2' damaged.zip
expect_said 'damaged.zip#a.trace: its packed data in the zip is damaged'
expect_error 1 'packed by method 12' render bzip2.zip -o a.wav
expect_error 1 'cut.zip: it has no zip directory' info cut.zip
expect_error 1 'limit of 10000 members' info many.zip
expect_error 1 'unpacks to more than the limit of 1024 MB' info huge.zip
expect_error 1 'larger than the limit of 64 MB' info large.zip
expect_error 1 'packed data in the zip is damaged' info liar.zip
expect_error 1 'it holds no music' info pictures.zip
if grep -q 'define HAVE_PC' "$OPL388_BUILD/config.h"; then
    opl388 info program.zip >/dev/null 2>&1 || fail "a program in a zip cannot read its own files"
fi
