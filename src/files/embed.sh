#!/bin/sh
# Prints C that holds the given instrument files, as declared in embedded.h.
set -eu

echo '#include "src/files/embedded.h"'
echo 'const EmbeddedFile embedded_instruments[] = {'
for file in "$@"; do
    echo "{\"$(basename "$file" .ini)\", (const uint8_t[]){"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo "0}, $(wc -c <"$file")},"
done
echo '{NULL, NULL, 0}};'
