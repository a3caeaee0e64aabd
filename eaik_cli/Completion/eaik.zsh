_eaik() {
    local line="${words[2,CURRENT]}"
    [[ $PREFIX != -* || $CURRENT == 2 ]] || line="${words[2]} $PREFIX"
    local -a candidates=(${(f)"$(${words[1]} "[suggest:${#line}]" "$line" 2>/dev/null)"})
    # Options wait for a dash, so that file names get their turn.
    [[ $PREFIX == -* ]] || candidates=(${candidates:#[-/]*})
    compadd -S '' -- ${(M)candidates:#*=} || compadd -- $candidates || _files
}
compdef _eaik eaik
