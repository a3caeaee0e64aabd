function __eaik_complete
    set -l program (commandline -opc)[1]
    set -l line (commandline -cp | string replace -r '^\s*\S+\s*' '')
    if string match -q -- '-*' (commandline -ct)
        set line (string replace -r ' .* ' ' ' -- $line)
    end
    $program "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -v -r '^/'
end
complete -c eaik -a '(__eaik_complete)'
