#!/bin/sh
# Usage: package.sh SERVER OUTPUT.vsix, from the top folder. Packs the extension with the server
# and with every library that the server loads, except the C library.
set -eu

server=$1
output=$PWD/$2
source=editors/vscode
tools=$PWD/$source/node_modules/.bin
stage=build/vscode/package
prefix=$stage/server/$(node -p "process.platform + '-' + process.arch")

# Copies a library, and its licence where Debian's package manager knows it.
bundle_library() {
    cp -L "$1" "$prefix/lib/"
    package=$(dpkg-query -S "*/${1##*/}" 2>/dev/null | sed 's/[:,].*//;q')
    if [ -f "/usr/share/doc/$package/copyright" ]; then
        cp "/usr/share/doc/$package/copyright" "$prefix/share/licenses/$package.txt"
    fi
}

rm -rf "$stage"
mkdir -p "$prefix/bin" "$prefix/lib" "$prefix/share/doc/mvdls" "$prefix/share/licenses"
for file in package.json README.md language-configuration.json snippets.json media schemas syntaxes; do
    cp -R "$source/$file" "$stage/"
done
: >"$stage/.vscodeignore"

"$tools/esbuild" "$source/src/extension.ts" --bundle --minify --log-level=warning \
    --platform=node --target=node20 --external:vscode --outfile="$stage/dist/extension.js"
"$tools/esbuild" "$source/src/webview/page.ts" --bundle --minify --log-level=warning \
    --outfile="$stage/dist/page.js"
cp "$source/node_modules/vscode-languageclient/License.txt" "$stage/dist/vscode-languageclient.txt"

install -s -m 755 "$server" "$prefix/bin/mvdls"
cp docs/*.md "$prefix/share/doc/mvdls/"
ldd "$server" | awk '$2 == "=>" && $1 !~ /^lib(c|m|dl|rt|pthread)\.so/ { print $3 }' |
    while read -r library; do bundle_library "$library"; done

cd "$stage"
"$tools/vsce" package --no-dependencies --allow-missing-repository --skip-license --out "$output"
