#!/bin/sh
# Packs the site into one archive.
set -eu
archive="${1:-site.tar.gz}"
if tar -czf "$archive" ./*.html ./*.css ./*.js images; then
	echo "Wrote $archive"
fi
