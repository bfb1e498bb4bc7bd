package files

// This file finds the documents in folders.

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A List holds the files that some arguments stand for.
type List struct {
	Paths []string
	found map[string]bool
}

// InFolder reports whether a file was found in a folder rather than named.
func (l List) InFolder(path string) bool { return l.found[path] }

// HasFolders reports whether any file was found in a folder.
func (l List) HasFolders() bool { return len(l.found) > 0 }

// textless lists the extensions of what lies among documents and holds no prose:
// pictures, recordings, fonts, and the styles and scripts of saved web pages.
var textless = strings.Fields(`.avif .bmp .gif .heic .ico .jpeg .jpg .png .svg .tif .tiff .webp
	.avi .flac .m4a .mkv .mov .mp3 .mp4 .ogg .wav .webm .eot .otf .ttf .woff .woff2 .css .js`)

// Expand replaces each folder among paths by the files in and under it, in the
// order of their names. It leaves out hidden files and folders, and warns of the
// others that it leaves out. A folder that cannot be read stays in the list, so
// that it fails in its turn.
func Expand(paths []string, warn func(string)) (List, error) {
	l := List{found: make(map[string]bool)}
	var empty []string
	for _, path := range paths {
		if info, err := os.Stat(path); path == Standard || err != nil || !info.IsDir() {
			l.Paths = append(l.Paths, path)
			continue
		}
		before := len(l.Paths)
		if passed := l.addFolder(path); len(passed) > 0 {
			warn(fmt.Sprintf("passing over what is no document in %s: %s", path, some(passed)))
		}
		if len(l.Paths) == before {
			empty = append(empty, path)
		}
	}
	if len(l.Paths) == 0 {
		return l, fmt.Errorf("there is no document in %s", some(empty))
	} else if len(empty) > 0 {
		warn("there is no document in " + some(empty))
	}
	return l, nil
}

// addFolder returns the paths that it has passed over.
func (l *List) addFolder(folder string) (passed []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		l.Paths = append(l.Paths, folder)
		return nil
	}
	for _, e := range entries {
		path := filepath.Join(folder, e.Name())
		switch {
		case strings.HasPrefix(e.Name(), "."):
		case e.IsDir():
			passed = append(passed, l.addFolder(path)...)
		case slices.Contains(textless, strings.ToLower(filepath.Ext(path))), isSpecial(path, e):
			passed = append(passed, path)
		default:
			if path == Standard {
				path = "." + string(filepath.Separator) + path
			}
			l.Paths, l.found[path] = append(l.Paths, path), true
		}
	}
	return passed
}

// isSpecial reports whether an entry is a pipe or a device, which might never
// end, or a link to a folder, which might lead in a circle.
func isSpecial(path string, e fs.DirEntry) bool {
	if e.Type().IsRegular() {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

// some names the first few of paths.
func some(paths []string) string {
	const named = 3
	if len(paths) <= named {
		return strings.Join(paths, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(paths[:named], ", "), len(paths)-named)
}
