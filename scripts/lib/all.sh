# shellcheck shell=bash
# The scripts' library.
library=$(dirname "${BASH_SOURCE[0]}")
. "$library/common.sh"
. "$library/packages.sh"
. "$library/foreign.sh"
. "$library/display.sh"
. "$library/vulkan.sh"
. "$library/wine.sh"
. "$library/wine32.sh"
. "$library/measure.sh"
. "$library/tally.sh"
