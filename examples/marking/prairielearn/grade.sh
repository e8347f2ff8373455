#!/usr/bin/env bash
# Put this in the question's tests/, with sheet.lc and an `srl` that was built for Linux, and make
# /grade/tests/grade.sh the entrypoint in the externalGradingOptions of its info.json.
set -eu
cd "${GRADE:-/grade}"
mkdir -p results
chmod +x tests/srl
tests/srl mark tests/sheet.lc student/homework.lc --format prairielearn -o results/results.json
