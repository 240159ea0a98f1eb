#!/usr/bin/env bash
# Builds a .deb and a tarball in target/dist: dist/linux/build.sh [PROGRAM [FOLDER]].
# With a PROGRAM it packs that one and builds nothing. Needs Debian's dpkg-dev.
set -euo pipefail
umask 022
here=$(dirname "$(realpath "$0")")
root=$(realpath "$here/../..")
name=daily-fractal
[ $# -gt 0 ] || (cd "$root" && cargo build --release --locked --target-dir target)
program=$(realpath "${1:-$root/target/release/$name}")
out=${2:-$root/target/dist}
read -r _ version _ < <("$program" --version)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
mkdir -p "$out"

# Writes standard input to a file, making its folder.
put() { install -D -m 644 /dev/stdin "$1"; }

prefix=$scratch/deb/usr
share=$prefix/share
install -D "$program" "$prefix/bin/$name"
put "$share/applications/$name.desktop" <"$here/$name.desktop"
put "$share/metainfo/$name.metainfo.xml" <"$here/$name.metainfo.xml"
put "$share/icons/hicolor/256x256/apps/$name.png" <"$root/assets/icon.png"
put "$prefix/lib/systemd/system/$name.service" <"$here/$name.service"
"$program" manual | gzip -9n | put "$share/man/man1/$name.1.gz"
"$program" completions bash | put "$share/bash-completion/completions/$name"
"$program" completions zsh | put "$share/zsh/vendor-completions/_$name"
"$program" completions fish | put "$share/fish/vendor_completions.d/$name.fish"
install -D -m 644 -t "$share/doc/$name" "$root/README.md" "$root"/assets/fonts/*.txt
install -D -m 644 -t "$share/doc/$name/docs" "$root"/docs/*.*

tarball=$name-$version-linux-$(uname -m)
tar -C "$scratch/deb" --owner=0 --group=0 --sort=name --transform "s/^usr/$tarball/" \
  -czf "$out/$tarball.tar.gz" usr

# dpkg-shlibdeps finds the linked libraries, and runs only beside a debian/control.
put "$scratch/debian/control" </dev/null
mkdir "$scratch/deb/DEBIAN"
linked=$(cd "$scratch" && dpkg-shlibdeps -O "$prefix/bin/$name")
architecture=$(dpkg --print-architecture)
{
  echo "Package: $name"
  echo "Version: $version"
  echo "Architecture: $architecture"
  echo "Maintainer: ${MAINTAINER:-$(git -C "$root" log -1 --format='%an <%ae>')}"
  echo "Installed-Size: $(du -sk "$prefix" | cut -f1)"
  sed "s/@LINKED@/${linked#shlibs:Depends=}/" "$here/control"
} | put "$scratch/deb/DEBIAN/control"
(cd "$scratch/deb" && find usr -type f -exec md5sum {} +) | put "$scratch/deb/DEBIAN/md5sums"
dpkg-deb --root-owner-group -Zgzip --build "$scratch/deb" "$out/${name}_${version}_$architecture.deb" >&2
ls "$out/${name}_${version}_$architecture.deb" "$out/$tarball.tar.gz"
