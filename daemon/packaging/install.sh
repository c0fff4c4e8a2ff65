#!/bin/sh
# Usage: install.sh install|uninstall BINARY, from the top folder, with the folders that
# packaging.mk names in the environment. Both actions walk one list of files.
set -eu
umask 022

action=$1
binary=$2
share=$PREFIX/share
plugin=pack/mvdls/start/mvdls

# Calls the function $1 with the mode, source and destination of each file.
each_file() {
    "$1" 755 "$binary" "$PREFIX/bin/mvdls"
    "$1" 644 daemon/packaging/mvdls.1 "$share/man/man1/mvdls.1"
    "$1" 644 daemon/packaging/completion.bash "$share/bash-completion/completions/mvdls"
    "$1" 644 daemon/packaging/completion.zsh "$ZSHDIR/_mvdls"
    "$1" 644 daemon/packaging/completion.fish "$share/fish/vendor_completions.d/mvdls.fish"
    for file in docs/*.md docs/images/* examples/*.* examples/.mvdls.json; do
        if [ -f "$file" ]; then "$1" 644 "$file" "$share/doc/mvdls/${file#docs/}"; fi
    done
    find editors/vim -type f ! -name '*.mk' | while read -r file; do
        "$1" 644 "$file" "$VIMDIR/$plugin/${file#editors/vim/}"
        "$1" 644 "$file" "$NVIMDIR/$plugin/${file#editors/vim/}"
    done
}

put() {
    mkdir -p "$(dirname "$DESTDIR$3")"
    install -m "$1" "$2" "$DESTDIR$3"
}

take() {
    rm -f "$DESTDIR$3"
}

vim_searches() {
    vim -Nu NONE -i NONE -es -c "if index(split(&packpath, ','), \$VIMDIR) < 0 | cquit | endif" \
        -c quit </dev/null
}

if [ "$action" = install ]; then
    each_file put
    echo "Installed $DESTDIR$PREFIX/bin/mvdls"
    if [ -z "$DESTDIR" ] && command -v vim >/dev/null && ! vim_searches; then
        echo "For Vim to find the plugin, add this line to your vimrc: set packpath+=$VIMDIR"
    fi
else
    each_file take
    for folder in "$share/doc/mvdls" "$VIMDIR/pack/mvdls" "$NVIMDIR/pack/mvdls"; do
        if [ -d "$DESTDIR$folder" ]; then find "$DESTDIR$folder" -type d -empty -delete; fi
    done
fi
