#!/bin/sh
# Rewrites ../names.tsv and ../enterprises.tsv from their sources. Needs Debian, npm and Python 3; installs nothing.
set -eu
cd "$(dirname "$0")"
sources=$(mktemp -d)
trap 'rm -rf "$sources"' EXIT
(
  cd "$sources"
  apt-get download -qq dumpasn1 openssl libssl3 slapd samba-ad-provision python3-pyasn1 python3-pyasn1-modules libwireshark-data
  for package in *.deb; do dpkg -x "$package" .; done
  tar -xzf "$(npm pack --silent net-snmp)"
  LD_LIBRARY_PATH=$(echo "$sources"/usr/lib/*-linux-gnu*) usr/bin/openssl list -objects >openssl.txt
)
PYTHONPATH="$sources/usr/lib/python3/dist-packages" python3 -B pyasn1_names.py >"$sources/pyasn1.tsv"
go run . "$sources"
