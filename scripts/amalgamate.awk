# Joins the C files that are named on standard input into one, for scripts/amalgamate.
#
# Each of our headers is copied in once, and brings its own .c file along.
# Whatever those headers declare becomes static, so only the public header's names reach the linker.

function exists(path,    line, found) {
    found = (getline line <path) > 0
    close(path)
    return found
}

function add_source(path) {
    if (!(path in is_listed))
        sources[++source_count] = path
    is_listed[path] = 1
}

# Whether a line of a header begins the declaration of a function or of shared data.
function begins_declaration(line) {
    return line ~ /^[a-z]/ && line !~ /^typedef |(^| )static / && line !~ /^(enum|struct|union)( [a-z_0-9]+)?( \{|;)/
}

# Notes the names in "extern const type one[2], other;", whose definitions must be static too.
function note_data(line,    count, words, i) {
    gsub(/\[[^]]*\]/, "", line)
    count = split(line, words, /[,;]/)
    for (i = 1; i < count; i++) {
        sub(/.*[ *]/, "", words[i])
        is_data[words[i]] = 1
    }
}

function defines_data(line) {
    if (line !~ /^[a-z].* =/ || line ~ /^static /)
        return 0
    sub(/(\[| =).*/, "", line)
    sub(/.*[ *]/, "", line)
    return line in is_data
}

function ends_blank(text) {
    return substr(text, length(text) - 1) == "\n\n"
}

function include_header(header, is_conditional,    source) {
    if (header == public_header || header in is_copied)
        return ""
    if (!exists(header)) {
        print "scripts/amalgamate: cannot read " header >"/dev/stderr"
        exit 1
    }
    source = header
    sub(/h$/, "c", source)
    if (!(source in is_listed) && exists(source))
        add_source(source)
    return text_of(header, is_conditional)
}

# Returns a file's text, after that of the headers that it needs. Two kinds of header stay where they
# are included, and are copied each time: one under an #if, and a template, which has no guard.
function text_of(path, is_conditional,    line, guard, has_guard, depth, quoted, is_continued, before, text, header) {
    guard = toupper(path)
    gsub(/[^A-Z0-9]/, "_", guard)
    text = "\n/* ==== " path " ==== */\n\n"
    while ((getline line <path) > 0) {
        if (line == "#ifndef " guard)
            has_guard = 1
        else
            depth += (line ~ /^#if/) - (line ~ /^#endif/)
        if (line ~ /^#include "/) {
            split(line, quoted, "\"")
            header = include_header(quoted[2], is_conditional || depth > 0)
            if (quoted[2] in is_copied)
                before = before header
            else
                text = text header
            continue
        }
        if (has_guard && !is_continued && begins_declaration(line)) {
            if (sub(/^extern /, "", line))
                note_data(line)
            line = "INTERNAL " line
        } else if (defines_data(line)) {
            line = "INTERNAL " line
        }
        is_continued = line ~ /\\$/ || (line ~ /^(INTERNAL|static|typedef) / && line !~ /[;{]/)
        if (line != "" || !ends_blank(text))
            text = text line "\n"
    }
    close(path)
    if (has_guard && !is_conditional)
        is_copied[path] = 1
    return before text
}

{ add_source($0) }

END {
    print "#include \"" public_name "\""
    print ""
    print "/* This marks what the source files share. A function keeps the linkage that it is declared with."
    print " * Some are here only because they share a file with others, so they may be unused. */"
    print "#if defined __GNUC__ || defined __clang__"
    print "#define INTERNAL static __attribute__((unused))"
    print "#else"
    print "#define INTERNAL static"
    print "#endif"
    for (next_source = 1; next_source <= source_count; next_source++)
        printf "%s", text_of(sources[next_source], 0)
}
