#!/bin/sh
# Installs the Debian packages of the named groups that are missing. Where there is no apt, it
# lists what is missing and fails. Needs nothing but a POSIX shell.
set -eu

# One line a need: the package, then a probe that succeeds when the need is met in any way.
needs() {
    case $1 in
    build) cat <<'END' ;;
gcc program cc
libc6-dev header stdio.h
pkg-config program pkg-config
libuv1-dev library libuv
libxml2-dev library libxml-2.0
libcjson-dev library libcjson
libpcre2-dev library libpcre2-8
libminizip-dev library minizip
zlib1g-dev library zlib
END
    demo) cat <<'END' ;;
vim vim_with_jobs
vim-ale vim_plugin ale
END
    test) cat <<'END' ;;
libcmocka-dev library cmocka
python3 program python3
neovim program nvim
libxml2-utils program xmllint
END
    python) cat <<'END' ;;
python3 program python3
python3-venv python_module ensurepip
END
    node) cat <<'END' ;;
nodejs program npm
npm program npm
END
    lint) cat <<'END' ;;
clang-format program clang-format
clang-tidy program clang-tidy
shellcheck program shellcheck
END
    fuzz) cat <<'END' ;;
clang program clang
libclang-rt-dev libfuzzer
END
    browser) cat <<'END' ;;
chromium program chromium
fonts-dejavu-core font DejaVuSans.ttf
END
    vscode) cat <<'END' ;;
g++ program c++
python3 program python3
ripgrep program rg
END
    package) cat <<'END' ;;
dpkg-dev program dpkg-shlibdeps
git program git
END
    *)
        echo "$0: no package group is called '$1'" >&2
        return 2
        ;;
    esac
}

program() { command -v "$1"; }
library() { pkg-config --exists "$1"; }
header() { echo "#include <$1>" | cc -E -; }
python_module() { python3 -c "import $1"; }
font() { find /usr/share/fonts -name "$1" | grep .; }
libfuzzer() { find "$(clang -print-resource-dir)/" -name 'libclang_rt.fuzzer*' | grep .; }
vim_with_jobs() { vim --version | grep -F +job; }
vim_plugin() { vim -Nu NONE -i NONE -es -c "packadd $1" -c quit; }

missing_packages() {
    while read -r package probe argument; do
        "$probe" "$argument" </dev/null >/dev/null 2>&1 || echo "$package"
    done | sort -u | tr '\n' ' ' | sed 's/ $//'
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

wanted=$(for group in "$@"; do needs "$group" || exit; done)
missing=$(echo "$wanted" | missing_packages)
[ -n "$missing" ] || exit 0

if ! program apt-get >/dev/null; then
    echo "Install your system's equivalents of these Debian packages, then try again: $missing" >&2
    exit 1
fi
if [ "$(id -u)" -ne 0 ] && ! program sudo >/dev/null; then
    echo "There is no sudo here. As root, run: apt-get install $missing" >&2
    exit 1
fi

echo "Installing the missing Debian packages: $missing"
# Package lists that could not all be refreshed may still hold what is needed.
as_root apt-get -qq update || true
# shellcheck disable=SC2086 # One argument a package.
as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -y -o DPkg::Lock::Timeout=300 --no-install-recommends install $missing >/dev/null
