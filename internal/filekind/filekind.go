// Package filekind recognizes files that are not text by their first bytes.
package filekind

import "bytes"

// PDF is the name of that kind of file.
const PDF = "a PDF file"

// signatures holds only those that no text plausibly starts with.
var signatures = [...]struct {
	offset      int
	magic, kind string
}{
	{0, "%PDF-1.", PDF},
	{0, "%PDF-2.", PDF},
	{0, "%!PS-Adobe", "a PostScript file"},
	{0, `{\rtf`, "an RTF document"},
	{0, "\xd0\xcf\x11\xe0", "a Word or Excel file (.doc, .xls)"},
	{0, "\x89PNG", "a PNG image"},
	{0, "\xff\xd8\xff", "a JPEG image"},
	{0, "II*\x00", "a TIFF image"},
	{0, "MM\x00*", "a TIFF image"},
	{8, "WEBPVP8", "a WebP image"},
	{8, "WAVEfmt ", "a WAV recording"},
	{0, "ID3\x03", "an MP3 recording"},
	{0, "ID3\x04", "an MP3 recording"},
	{0, "\x7fELF", "a program"},
	{0, "MZ\x90\x00", "a program"},
	{0, "\xcf\xfa\xed\xfe", "a program"},
	{0, "\x1f\x8b", "gzip data"},
	{4, "1AY&SY", "bzip2 data"},
	{0, "\xfd7zXZ\x00", "xz data"},
	{0, "\x28\xb5\x2f\xfd", "Zstandard data"},
	{0, "7z\xbc\xaf", "a 7-Zip archive"},
	{0, "Rar!\x1a", "a RAR archive"},
	{257, "ustar\x00", "a tar archive"},
	{257, "ustar  \x00", "a tar archive"},
	{0, "SQLite format 3\x00", "an SQLite database"},
	{0, "PAR1\x15", "a Parquet file"},
}

// Of names the format whose signature head has, or returns "".
func Of(head []byte) string {
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) {
		return zipKind(head)
	}
	if (bytes.HasPrefix(head, []byte("GIF87a")) || bytes.HasPrefix(head, []byte("GIF89a"))) && bytes.IndexByte(head, 0) >= 0 {
		return "a GIF image"
	}
	for _, s := range &signatures {
		if len(head) > s.offset && bytes.HasPrefix(head[s.offset:], []byte(s.magic)) {
			return s.kind
		}
	}
	return ""
}

func zipKind(head []byte) string {
	for _, member := range [...]struct{ name, kind string }{
		{"word/", "a Word file (.docx, a ZIP archive)"},
		{"xl/", "an Excel file (.xlsx, a ZIP archive)"},
		{"ppt/", "a PowerPoint file (.pptx, a ZIP archive)"},
		{"opendocument", "an OpenDocument file (a ZIP archive)"},
		{"epub+zip", "an EPUB book (a ZIP archive)"},
	} {
		if bytes.Contains(head, []byte(member.name)) {
			return member.kind
		}
	}
	return "a ZIP archive, such as a Word file"
}
