#!/bin/sh
# Finishes code-server after `npm ci --ignore-scripts`. Its own install scripts download prebuilt
# programs; this compiles the three native modules that it needs and lends it the system's ripgrep.
set -eu
cd "$(dirname "$0")"

node_prefix=$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")
npm_config_build_from_source=true npm rebuild argon2 --nodedir="$node_prefix"

cd node_modules/code-server/lib/vscode
npm install --omit=dev --ignore-scripts --no-audit --no-fund
npm rebuild @vscode/spdlog native-watchdog --nodedir="$node_prefix"
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
