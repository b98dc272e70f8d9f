#compdef salvo lup brun pt ppll pll
# Completion of salvo for zsh. salvo answers with the kind of path that fits, a lead, and the choices.
_salvo() {
    local program=${(Q)words[1]/#\~\//$HOME/} entry
    local -a answer choices
    # A symlink would take the question for its own arguments.
    [[ ${program:t} == salvo ]] || program=${program:c:A:h}/salvo
    answer=("${(@f)$($program completion "--line=${words[1,CURRENT-1]} $QIPREFIX$PREFIX" 2>/dev/null </dev/null)}")
    compset -p ${#answer[2]}
    for entry in ${answer[3,-1]}; do
        choices+=("${${entry%%$'\t'*}//:/\\:}${${entry#*$'\t'}:+:${entry#*$'\t'}}")
    done
    case $answer[1] in
        files) _files ;;
        folders) _files -/ ;;
        *) _describe -V salvo choices ;;
    esac
}

# From a folder on $fpath this file is the function's first call; through eval it has to register.
if [[ $funcstack[1] == _salvo ]]; then
    _salvo "$@"
else
    compdef _salvo salvo lup brun pt ppll pll
fi
