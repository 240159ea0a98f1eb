#!/usr/bin/env bash
# Draws assets/icon.png from assets/icon.json. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
program=${1:-target/release/daily-fractal}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

"$program" export --scene assets/icon.json --size 928x928 -o "$scratch/square.png" >/dev/null
convert "$scratch/square.png" \
  \( -size 928x928 xc:black -fill white -draw 'roundrectangle 0,0 927,927 208,208' \) \
  -alpha off -compose CopyOpacity -composite \
  -compose Over -background none -gravity center -extent 1024x1024 -resize 256x256 -strip assets/icon.png
