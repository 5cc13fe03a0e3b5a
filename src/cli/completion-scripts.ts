// What each shell sources. The scripts hold no list of words: they ask unigen at each Tab, so they never go stale.

export const COMPLETION_SCRIPTS: Readonly<Record<string, string>> = {
  bash: `_unigen() {
    local words candidate
    read -ra words <<<"\${COMP_LINE:0:COMP_POINT}"
    [[ \${COMP_LINE:COMP_POINT-1:1} == ' ' ]] && words+=('')
    COMPREPLY=()
    while IFS= read -r candidate; do
        COMPREPLY+=("$candidate")
    done < <("\${words[0]/#\\~/$HOME}" completion --candidates -- "\${words[@]:1}" 2>/dev/null)
}
complete -o default -F _unigen unigen
`,
  zsh: `#compdef unigen
_unigen() {
    local -a candidates
    candidates=(\${(f)"$(\${~words[1]} completion --candidates -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
    if (( \${#candidates} )); then compadd -a candidates; else _files; fi
}
if [[ $funcstack[1] == _unigen ]]; then _unigen "$@"; else compdef _unigen unigen; fi
`,
  fish: `function __unigen_candidates
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    $words[1] completion --candidates -- $words[2..] "$current" 2>/dev/null
    or __fish_complete_path "$current"
end
complete -c unigen -f -a '(__unigen_candidates)'
`,
};
