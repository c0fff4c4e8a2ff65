#!/bin/sh
# Usage: deb.sh FOLDER VERSION OUTPUT_FOLDER. Packs the installation in FOLDER/debian/mvdls.
set -eu
umask 022

work=$1
version=$2
output=$3
root=$work/debian/mvdls

strip --remove-section=.comment --remove-section=.note "$root/usr/bin/mvdls"
gzip -9n "$root/usr/share/man/man1/mvdls.1"

# dpkg-shlibdeps works only inside something that looks like a source package.
printf 'Source: mvdls\n\nPackage: mvdls\nArchitecture: any\n' >"$work/debian/control"
mkdir -p "$root/DEBIAN"
depends=$(cd "$work" && dpkg-shlibdeps -O debian/mvdls/usr/bin/mvdls)

cat >"$root/DEBIAN/control" <<END
Package: mvdls
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEB_MAINTAINER:-The mvdls project}
Installed-Size: $(du -ks "$root/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}
Suggests: neovim | vim-ale
Section: devel
Priority: optional
Description: language server, linter and model checker for mvdXML
 Finds faults in model view definitions while they are written, and checks
 IFC models against them, in an editor or from the command line.
 Includes the plugin for Vim and Neovim.
END
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k2 >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$output"
