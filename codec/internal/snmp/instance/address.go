package instance

import (
	"encoding/binary"
	"strconv"
	"strings"

	"oidlab/codec/internal/text/scan"
)

// The values of InetAddressType that are IP addresses (RFC 4001). The last two have a zone after the address.
const (
	typeIPv4 = 1 + iota
	typeIPv6
	typeIPv4Zoned
	typeIPv6Zoned
)

const (
	inetAddress        = "InetAddress"
	ipv6Size, zoneSize = 16, 4
	macSize            = 6
	hintIPv4           = "1d."
	hintBytes          = "1x:"
	hintIPv6           = "2x:"
)

// addressSize returns the sizes of the address and its zone for an InetAddressType, or zeros.
func addressSize(addressType uint32) (address, zone int) {
	switch addressType {
	case typeIPv4:
		return ipv4Size, 0
	case typeIPv6:
		return ipv6Size, 0
	case typeIPv4Zoned:
		return ipv4Size, zoneSize
	case typeIPv6Zoned:
		return ipv6Size, zoneSize
	}
	return 0, 0
}

// parseAddress reads an InetAddress as net-snmp prints it, or IPv6 as people write it.
func parseAddress(text string, addressType uint32) (data []byte, ok bool) {
	size, zoneBytes := addressSize(addressType)
	text, zoneDigits, hasZone := strings.Cut(text, "%")
	switch {
	case size == ipv4Size:
		data, ok = parseHinted(text, hintIPv4)
	case strings.Count(text, ":") == ipv6Size-1:
		data, ok = parseHinted(text, hintBytes)
	default:
		data, ok = parseIPv6(text)
	}
	if !ok || size == 0 || len(data) != size || hasZone != (zoneBytes > 0) {
		return nil, false
	}
	if !hasZone {
		return data, true
	}
	zone, err := strconv.ParseUint(zoneDigits, 10, 32)
	return binary.BigEndian.AppendUint32(data, uint32(zone)), err == nil
}

func parseIPv6(text string) ([]byte, bool) {
	front, back, isShortened := strings.Cut(text, "::")
	head, isHeadGood := parseHinted(front, hintIPv6)
	tail, isTailGood := parseHinted(back, hintIPv6)
	if zeros := ipv6Size - len(head) - len(tail); isShortened && zeros > 0 {
		head = append(head, make([]byte, zeros)...)
	}
	return append(head, tail...), isHeadGood && isTailGood
}

// formatAddress writes an InetAddress, IPv6 either in its short form or byte by byte. It is "" if data is no address.
func formatAddress(data []byte, addressType uint32, isShort bool) string {
	size, zoneBytes := addressSize(addressType)
	var text string
	switch {
	case size == 0 || len(data) != size+zoneBytes:
		return ""
	case size == ipv4Size:
		text = joinBytes(data[:size], '.')
	case isShort:
		text = shortIPv6(data)
	default:
		text = joinBytes(data[:size], ':')
	}
	if zoneBytes > 0 {
		text += "%" + strconv.FormatUint(uint64(binary.BigEndian.Uint32(data[size:])), 10)
	}
	return text
}

// joinBytes writes data in decimal between dots, or in hex between colons.
func joinBytes(data []byte, separator byte) string {
	const digits = "0123456789abcdef"
	text := make([]byte, 0, 4*len(data))
	for i, b := range data {
		if i > 0 {
			text = append(text, separator)
		}
		if separator == '.' {
			text = strconv.AppendUint(text, uint64(b), 10)
		} else {
			text = append(text, digits[b>>4], digits[b&0xf])
		}
	}
	return scan.String(text)
}

// shortIPv6 puts "::" for the first of the longest runs of two or more zero groups.
func shortIPv6(data []byte) string {
	text := ":"
	for i := 0; i < ipv6Size; i += 2 {
		text += strconv.FormatUint(uint64(binary.BigEndian.Uint16(data[i:])), 16) + ":"
	}
	for zeros := ":0:0:0:0:0:0:0:0:"; len(zeros) >= len(":0:0:"); zeros = zeros[2:] {
		if front, back, found := strings.Cut(text, zeros); found {
			return strings.TrimPrefix(front, ":") + "::" + strings.TrimSuffix(back, ":")
		}
	}
	return text[1 : len(text)-1]
}
