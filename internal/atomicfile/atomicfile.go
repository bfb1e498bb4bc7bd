// Package atomicfile replaces a file in one step. The new content is written
// beside the target and renamed over it, so that a failure, a full disk or an
// interruption leaves the old file whole.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"sync"
)

// A File is the future content of a path. Abort may be called from another
// goroutine than the one that writes.
type File struct {
	path   string // as the caller spelled it, for errors
	target string // with symbolic links followed; empty when writing in place
	file   *os.File

	mu     sync.Mutex
	closed bool
}

// Create starts a replacement for path, and fails at once if the path cannot be
// written. An existing file keeps its permissions and a symbolic link stays a
// link. A device or a pipe cannot be replaced, so it is written in place.
func Create(path string) (*File, error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, pathError("create", path, err)
	}
	if old != nil {
		// A rename would replace even a file that is protected against writing.
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return nil, pathError("create", path, err)
		}
		if !old.Mode().IsRegular() {
			return &File{path: path, file: file}, nil
		}
		_ = file.Close()
	}

	f := &File{path: path, target: followLinks(path)}
	dir, _ := filepath.Split(f.target)
	name := dir + ".bough-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	if f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, pathError("create", path, err)
	}
	if old != nil {
		// Some file systems have no permissions, which is no reason to give up.
		_ = f.file.Chmod(old.Mode().Perm())
	}
	return f, nil
}

// followLinks is filepath.EvalSymlinks for a link whose target need not exist yet.
func followLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		next, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(next) {
			dir, _ := filepath.Split(path)
			next = dir + next
		}
		path = next
	}
	return path
}

// Write adds to the new content.
func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, pathError("write", f.path, err)
}

// Commit puts the new content in place. If it fails, the old file is untouched.
func (f *File) Commit() error { return f.CommitAs(f.target) }

// CommitAs puts the new content at another path on the same file system, and
// leaves the old file as it is.
func (f *File) CommitAs(path string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return pathError("write", f.path, fs.ErrClosed)
	}
	f.closed = true
	if f.target == "" {
		return pathError("write", f.path, f.file.Close())
	}
	err := f.file.Sync()
	if closeErr := f.file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = os.Rename(f.file.Name(), path)
	}
	if err != nil {
		_ = os.Remove(f.file.Name())
	}
	return pathError("write", f.path, err)
}

// Abort discards the new content. After Commit it does nothing, so it can be deferred.
func (f *File) Abort() {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.closed {
		return
	}
	f.closed = true
	_ = f.file.Close()
	if f.target != "" {
		_ = os.Remove(f.file.Name())
	}
}

// pathError names the caller's path in place of the temporary one.
func pathError(op, path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: op, Path: path, Err: err}
}
