# Writes the manual page's entry for each row of the table in src/card/options.c.

# The value of a field that is one or more string literals.
function text_of(row, field,    text) {
    match(row, "\\." field " = *(\"[^\"]*\" *)+")
    text = substr(row, RSTART, RLENGTH)
    sub(/^[^"]*"/, "", text)
    gsub(/" *"|" *$/, "", text)
    return text
}

function escaped(text) {
    gsub(/-/, "\\-", text)
    return text
}

# What follows the flag: its argument, range and default.
function values_of(row,    kind, list, count, value, i, text) {
    match(row, /(SWITCH|NUMBER|CHOICE)\([^)]*/)
    kind = substr(row, RSTART, 6)
    list = substr(row, RSTART + 7, RLENGTH - 7)
    gsub(/[" ]/, "", list)
    count = split(list, value, ",")
    if (kind == "SWITCH")
        return "\\fR(on or off; default " (list == "true" ? "on" : "off") ")"
    if (kind == "NUMBER")
        return "N \\fR(" value[1] " to " value[2] (value[5] ? " " value[5] : "") "; default " value[4] ")"
    for (i = 1; i <= count; i++)
        text = text (i == 1 ? "" : i < count ? ", " : " or ") value[i]
    return "NAME \\fR(" text "; default " value[1] ")"
}

/^static const opl388_option options/ { in_table = 1 }
in_table { table = table " " $0 }
/^};/ { in_table = 0 }

END {
    count = split(table, rows, /[.]name =/)
    for (i = 2; i <= count; i++) {
        row = ".name =" rows[i]
        if (category != text_of(row, "category"))
            print ".SS " (category = text_of(row, "category"))
        variable = toupper(name = text_of(row, "name"))
        gsub(/-/, "_", variable)
        print ".TP\n.BI " escaped("--" name " \" " values_of(row) "\"")
        print text_of(row, "help") "\nVariable:\n.BR OPL388_" variable " ."
    }
}
