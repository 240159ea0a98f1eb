#!/usr/bin/env bash
# Draws the icon in assets, as PNG, ICO and ICNS, from assets/icon.json. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."
program=${1:-target/release/daily-fractal}
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

"$program" export --scene assets/icon.json --size 928x928 -o "$scratch/square.png" >/dev/null
convert "$scratch/square.png" \
  \( -size 928x928 xc:black -fill white -draw 'roundrectangle 0,0 927,927 208,208' \) \
  -alpha off -compose CopyOpacity -composite \
  -compose Over -background none -gravity center -extent 1024x1024 "$scratch/whole.png"
for side in 128 256 512; do
  convert "$scratch/whole.png" -resize $side -strip "$scratch/$side.png"
done
cp "$scratch/256.png" assets/icon.png
convert assets/icon.png -define icon:auto-resize=256,48,32,16 assets/icon.ico

# An ICNS file is a chunk of chunks: a type, a big-endian length that counts these 8 bytes, the content.
chunk() {
  printf '%s%b' "$1" "$(printf %08x $(($(wc -c <"$2") + 8)) | sed 's/../\\x&/g')"
  cat "$2"
}
{ chunk ic07 "$scratch/128.png"; chunk ic08 "$scratch/256.png"; chunk ic09 "$scratch/512.png"; } >"$scratch/chunks"
chunk icns "$scratch/chunks" >assets/icon.icns
