#!/usr/bin/env bash
# Builds both programs with their icon and manifest, in "target/dist/Daily Fractal".
# For Git Bash, with the Windows SDK's rc.exe on the path. Not yet run on Windows.
set -euo pipefail
cd "$(dirname "$0")/../.."
out="target/dist/Daily Fractal"
mkdir -p "$out"

rc -nologo -fo target/daily-fractal.res dist/windows/daily-fractal.rc
for program in daily-fractal daily-fractal-launcher; do
  cargo rustc --release --locked --target-dir target --bin $program -- -C link-arg=target/daily-fractal.res
  cp target/release/$program.exe "$out"
done
cp assets/fonts/*.txt "$out"
echo "$out"
