# Completion of salvo for bash. salvo answers with the kind of path that fits, a lead, and the choices.
_salvo() {
    local program=${1/#\~\//$HOME/} paths value rest
    # A symlink would take the question for its own arguments.
    [[ ${program##*/} == salvo ]] || program=$(dirname "$(readlink -f "$(type -P "$program")")")/salvo
    COMPREPLY=()
    {
        read -r paths
        read -r rest
        while IFS=$'\t' read -r value rest; do
            # Inside an open quote, bash wants the value bare.
            [[ ${COMP_WORDS[COMP_CWORD]} == [\'\"]* ]] || printf -v value %q "$value"
            COMPREPLY+=("$value")
        done
    } < <("$program" completion "--line=${COMP_LINE:0:COMP_POINT}" 2>/dev/null </dev/null)
    case $paths in
        files) compopt -o default ;;
        folders) compopt -o dirnames ;;
        # salvo's order puts the newest run first. A bash before 4.4 cannot keep it.
        *) compopt -o nosort 2>/dev/null ;;
    esac
}

complete -F _salvo salvo lup brun pt ppll pll
