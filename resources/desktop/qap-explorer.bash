_qap_explorer() {
    local words=
    case $3 in
    --view) words='design solve landscape sweep pareto experiments space learn' ;;
    --theme) words='light dark' ;;
    *) [[ $2 != -* ]] || words='--view --size --theme --screenshot --figure --figure-width --figure-no-title
        --lesson --step --present --help --version' ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}
complete -o default -F _qap_explorer qap-explorer
