# shellcheck shell=bash
# Runs steps, and adds up their results for a closing "N passed, N failed".

passed=0 failed=0 skipped=0
failed_steps=()

closing_line='^([0-9]+) passed, ([0-9]+) failed(, ([0-9]+) skipped)?'

# add_to_tally NAME STATUS LOG: counts what the log's closing line says, or else one check.
add_to_tally() {
    local status=$2 good=$(($2 == 0)) bad=0 other=0
    if [[ $(grep -aE "$closing_line" "$3" | tail -n 1) =~ $closing_line ]]; then
        good=${BASH_REMATCH[1]} bad=${BASH_REMATCH[2]} other=${BASH_REMATCH[4]:-0}
    fi
    # A crash, a validation message or an empty run fails a step whose tests did not.
    if ((bad == 0 && (status != 0 || good == 0))); then
        bad=1
    fi
    ((bad == 0)) || failed_steps+=("$1")
    passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + other))
}

# step NAME COMMAND...: runs and counts it. Its output is kept in build/logs, and shown on failure.
step() {
    local name=$1 log status verdict=ok start=$SECONDS passed_before=$passed failed_before=$failed
    shift
    mkdir -p "$build/logs"
    log=$build/logs/$(printf %s "$name" | tr -cs '[:alnum:]+' -).log
    # Not in a condition, where bash would switch off -e for the whole command.
    set +e
    (
        set -e
        "$@"
    ) >"$log" 2>&1 </dev/null
    status=$?
    set -e
    add_to_tally "$name" "$status" "$log"
    if ((failed > failed_before)); then
        verdict=FAILED
        { grep -avE "$closing_line" "$log" || true; } | tail -n 100
    fi
    printf '%-6s %-36s %5d of %-5d %4d s\n' "$verdict" "$name" $((passed - passed_before)) \
        $((passed - passed_before + failed - failed_before)) $((SECONDS - start))
}

# Passes text through, but for closing lines: only the last line of all is to look like a total.
hide_totals() {
    sed -uE "s/$closing_line.*/(\\2 failures)/"
}

stop_beside() {
    [[ -z $beside ]] || kill "$beside"
}

# start_beside COMMAND...: runs another script of steps meanwhile. One at a time.
start_beside() {
    "$@" >"$scratch/beside" 2>&1 </dev/null &
    beside=$!
    at_exit stop_beside
}

# finish_beside NAME: waits for it, shows what it printed, and counts it.
finish_beside() {
    local status=0
    wait "$beside" || status=$?
    beside=''
    hide_totals <"$scratch/beside"
    add_to_tally "$1" "$status" "$scratch/beside"
}

# Prints the closing line, and fails if anything did.
close_tally() {
    local name
    for name in "${failed_steps[@]}"; do
        echo "failed: $name"
    done
    if ((skipped)); then
        echo "$passed passed, $failed failed, $skipped skipped"
    else
        echo "$passed passed, $failed failed"
    fi
    ((failed == 0))
}
