# Runs checks and counts their tests. What was skipped is counted apart, and never as passed.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
touch "$work/passed" "$work/failed" "$work/skipped"

# Counts the tests that a command reports, or else the command itself as one. Two may run side by side.
# A report is uvu's, or a line `N passed, N failed`, which `, N skipped` may follow.
check() {
  local status=0 started=$SECONDS log passed
  log=$(mktemp -p "$work")
  NO_COLOR=1 "$@" >"$log" 2>&1 || status=$?
  passed=$(sed -nE 's/^ *Passed: +([0-9]+).*/\1/p; s/^([0-9]+) passed, [0-9]+ failed.*/\1/p' "$log")
  sed -nE 's/^ *Skipped: +([0-9]+).*/\1/p; s/^[0-9]+ passed, [0-9]+ failed, ([0-9]+) skipped.*/\1/p' "$log" >>"$work/skipped"
  if [ $status = 0 ]; then echo "${passed:-1}" >>"$work/passed"; else echo "$*" >>"$work/failed"; fi
  echo "== $([ $status = 0 ] && echo ok || echo FAILED), $((SECONDS - started)) s: $*" >>"$log"
  cat "$log"
}

# check_with FOLDER COMMAND...: without that folder, the command is one skipped check.
check_with() {
  if [ -d "$1" ]; then
    check "${@:2}"
  else
    echo "== skipped, as there is no $1: ${*:2}"
    echo 1 >>"$work/skipped"
  fi
}

# Prints the closing line, and fails if a check did.
conclude() {
  local failed
  failed=$(($(wc -l <"$work/failed")))
  sed 's/^/failed: /' "$work/failed"
  echo "$(total passed) passed, $failed failed, $(total skipped) skipped"
  [ "$failed" = 0 ]
}

total() {
  awk '{ sum += $1 } END { print sum + 0 }' "$work/$1"
}
