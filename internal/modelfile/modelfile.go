// Package modelfile reads and writes the container that holds a model.
//
// A file is one MessagePack array:
//
//	"bough model"
//	format version     uint32
//	length of the file uint64
//	header             any value without extension types; map keys sorted
//	tensors            [[name, padding, bytes], ...] in order of name
//	checksum           uint32, CRC-32C of all bytes before this element
//
// The padding puts each tensor's bytes at a multiple of 64 in the file. Every
// version of the format will keep the first two elements as they are.
//
// Before the header is decoded, every length is checked against the file, nesting
// is limited to 32 levels and the header to 524,288 values, and extension types
// are refused.
package modelfile

import "hash/crc32"

// Version is the format version that Write writes. Read reads it and all before
// it, which differ only in what the header holds and what the tensors are called.
const Version = 2

const (
	magic     = "\x96\xabbough model" // an array of six, and its first element
	alignment = 64

	versionAt    = len(magic)
	lengthAt     = versionAt + 5
	headerAt     = lengthAt + 9
	checksumSize = 5
)

func updateChecksum(sum uint32, data []byte) uint32 {
	return crc32.Update(sum, crc32.MakeTable(crc32.Castagnoli), data)
}
