_eaik() {
    local line="${words[2,CURRENT]}"
    local -a candidates=(${(f)"$(${words[1]} "[suggest:${#line}]" "$line" 2>/dev/null)"})
    # Options wait for a dash, so that file names get their turn.
    [[ $PREFIX == -* ]] || candidates=(${candidates:#[-/]*})
    compadd -S '' -- ${(M)candidates:#*=} || compadd -- $candidates || _files
}
compdef _eaik eaik
