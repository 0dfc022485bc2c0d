# shellcheck shell=bash
# Runs steps, and adds up their results for a closing "N passed, N failed".

passed=0 failed=0 skipped=0
failed_steps=()

# step NAME COMMAND...: counts what the command's own closing line says, or else one check. The
# output is shown if the step fails, and is kept in build/logs.
step() {
    local name=$1 log status=0 start=$SECONDS good=0 bad=0 other=0
    local closing='^([0-9]+) passed, ([0-9]+) failed(, ([0-9]+) skipped)?$'
    shift
    mkdir -p "$build/logs"
    log=$build/logs/${name//[^[:alnum:]]/-}.log
    # Not in a condition, where bash would switch off -e for the whole command.
    set +e
    (
        set -e
        "$@"
    ) >"$log" 2>&1 </dev/null
    status=$?
    set -e
    if [[ $(tr -d '\r' <"$log" | grep -aE "$closing" | tail -n 1) =~ $closing ]]; then
        good=${BASH_REMATCH[1]} bad=${BASH_REMATCH[2]} other=${BASH_REMATCH[4]:-0}
    elif ((status == 0)); then
        good=1
    fi
    # A crash, a validation message or an empty run fails a step whose tests did not.
    if ((bad == 0 && (status != 0 || good == 0))); then
        bad=1
    fi

    local verdict=ok
    if ((bad)); then
        verdict=FAILED
        failed_steps+=("$name")
        { grep -avE "${closing%$}" "$log" || true; } | tail -n 200
    fi
    printf '%-6s %-44s %5d of %-5d %4d s\n' "$verdict" "$name" "$good" $((good + bad)) \
        $((SECONDS - start))
    passed=$((passed + good)) failed=$((failed + bad)) skipped=$((skipped + other))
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
