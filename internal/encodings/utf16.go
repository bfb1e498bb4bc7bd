package encodings

import (
	"bytes"
	"unicode/utf8"
)

// Chinese costs about 7 nats a character, and bytes that only happen to pair up about twice that.
const minLikelihoodOfUnit = -10

// ByteOrder returns "UTF-16LE" or "UTF-16BE" if head, which has no byte-order
// mark, reads as text in that encoding, and otherwise "".
func ByteOrder(head []byte) string {
	head = head[:min(len(head), SampleBytes)]
	if len(head) < 4 || utf8.Valid(head) && !bytes.ContainsFunc(head, IsStrayControl) {
		return ""
	}
	var name string
	var score float64
	var isAlphabetic bool
	for i, order := range [...]string{"UTF-16LE", "UTF-16BE"} {
		controls, ok := controlBytes(head, 1-i)
		if !ok {
			continue
		}
		// A few characters of Chinese, such as U+4E00, pass for a letter in the other order.
		if controls >= max(8, 3*len(head)/8) {
			return order
		}
		if s := likelihood(head[:len(head)&^1], order); name == "" || s > score {
			name, score = order, s
		}
		isAlphabetic = isAlphabetic || controls >= max(2, len(head)/8)
	}
	if name == "" || isAlphabetic {
		return name
	}
	if score < float64(minLikelihoodOfUnit*len(head)/2) || IsMostlyUTF8(head) && bytes.IndexByte(head, 0) < 0 {
		return ""
	}
	if _, legacy := likeliest(head, nil); legacy >= score {
		return ""
	}
	return name
}

// controlBytes counts the code units whose high byte, at index high, would be a
// stray control character in any other encoding. That holds for the Latin, Greek,
// Cyrillic, Hebrew and Arabic alphabets. It reports whether head is well-formed
// text in that byte order.
func controlBytes(head []byte, high int) (count int, ok bool) {
	afterLead := false
	for ; len(head) >= 2; head = head[2:] {
		unit := rune(head[high])<<8 | rune(head[1-high])
		if isTrail := unit&0xfc00 == 0xdc00; isTrail != afterLead || IsStrayControl(unit) {
			return 0, false
		}
		afterLead = unit&0xfc00 == 0xd800
		if IsStrayControl(unit >> 8) {
			count++
		}
	}
	return count, true
}

// IsStrayControl reports whether r is a control character with no use in text.
// Escape colours terminal logs, and DOS ended files with 0x1a.
func IsStrayControl(r rune) bool {
	return r < '\t' || r > '\r' && r < ' ' && r != 0x1a && r != 0x1b
}
