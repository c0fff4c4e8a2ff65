#!/bin/sh
# Writes the C source that embeds the text files named as arguments; see embedded.h.
set -eu
echo '#include "core/base/embedded.h"'
index=0
for file; do
    echo "static const char text_${index}[] = \"\""
    # A question mark is escaped so that no trigraph forms.
    tr -d '\r' <"$file" | LC_ALL=C sed 's/[\\"?]/\\&/g; s/^/"/; s/$/\\n"/'
    echo ';'
    index=$((index + 1))
done
echo 'const mvd_embedded_file mvd_embedded_files[] = {'
index=0
for file; do
    echo "    {\"$file\", {text_$index, sizeof text_$index - 1}},"
    index=$((index + 1))
done
echo '    {NULL, {NULL, 0}}};'
