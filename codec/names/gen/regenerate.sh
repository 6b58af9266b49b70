#!/bin/sh
# Rewrites the tables in .. and disagreements.tsv from their sources. Needs Debian, npm and Python 3; installs nothing.
set -eu
cd "$(dirname "$0")"
sources=$(mktemp -d)
trap 'rm -rf "$sources"' EXIT
(
  cd "$sources"
  apt-get download -qq dumpasn1 openssl libssl3 slapd samba-ad-provision python3-pyasn1 python3-pyasn1-modules \
    libwireshark-data python3-pysnmp4 python3-pysnmp4-mibs libsnmp-base python3-ldap3 mingw-w64-common
  for package in *.deb; do dpkg -x "$package" .; done
  tar -xzf "$(npm pack --silent net-snmp)"
  LD_LIBRARY_PATH=$(echo "$sources"/usr/lib/*-linux-gnu*) usr/bin/openssl list -objects >openssl.txt
)
PYTHONPATH="$sources/usr/lib/python3/dist-packages" python3 -B pyasn1_names.py >"$sources/pyasn1.tsv"
python3 -B mib_objects.py "$sources" >"$sources/mibs.tsv"
go run . "$sources"
