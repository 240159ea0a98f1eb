#!/usr/bin/env bash
# Builds "target/dist/Daily Fractal.app", signed for this Mac alone. Not yet run on macOS.
set -euo pipefail
cd "$(dirname "$0")/../.."
cargo build --release --locked --target-dir target
read -r _ version _ < <(target/release/daily-fractal --version)

app="target/dist/Daily Fractal.app"
rm -rf "$app"
mkdir -p "$app/Contents/MacOS" "$app/Contents/Resources"
cp target/release/daily-fractal "$app/Contents/MacOS"
cp assets/icon.icns assets/fonts/*.txt "$app/Contents/Resources"
sed "s/@VERSION@/$version/" dist/macos/Info.plist >"$app/Contents/Info.plist"
codesign --force --sign - "$app"
echo "$app"
