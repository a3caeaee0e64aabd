# shellcheck shell=bash
_eaik() {
    local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} candidate
    line=${line#*"${COMP_WORDS[0]}" }
    # After an option that takes a list, the parser would offer only more of its values.
    [[ $word != -* || $COMP_CWORD == 1 ]] || line="${COMP_WORDS[1]} $word"
    COMPREPLY=()
    while IFS= read -r candidate; do
        # Names come from the robot's file, so they are quoted. Options wait for a dash, so that file names get their turn.
        if [[ $candidate == "$word"* && ($word == -* || $candidate == [!-/]*) ]]; then
            COMPREPLY+=("$(printf %q "$candidate")")
        fi
    done < <("${COMP_WORDS[0]}" "[suggest:${#line}]" "$line" 2>/dev/null)
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null
    fi
}
complete -o default -F _eaik eaik
