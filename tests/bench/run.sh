#!/usr/bin/env bash
# usage: tests/bench/run.sh BUILD [quick|full]
# Runs every benchmark, or those named in TOPICS, one after another. Run it on an idle machine.
set -euo pipefail
folder=$(dirname "$0")

echo "# $(sed -n 's/^model name.*: //p' /proc/cpuinfo | head -n 1), $(nproc) cores, ${2:-quick} setting"
for topic in ${TOPICS:-speed scale rounds cliffs schedule rules aims proofs engines import general growing}; do
    "$folder/$topic.sh" "$@"
done
