package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func start(t *testing.T, path, content string) *File {
	t.Helper()
	f, err := Create(path)
	must(t, err)
	_, err = f.Write([]byte(content))
	must(t, err)
	return f
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	must(t, err)
	if string(got) != want {
		t.Errorf("%s holds %q, want %q", path, got, want)
	}
}

func TestOnlyCommitReplaces(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	must(t, os.WriteFile(path, []byte("old"), 0o600))

	f := start(t, path, "dropped")
	f.Abort()
	if f.Commit() == nil {
		t.Error("Commit succeeded after Abort")
	}
	f = start(t, path, "new")
	wantContent(t, path, "old")
	must(t, f.Commit())
	f.Abort()
	wantContent(t, path, "new")

	entries, err := os.ReadDir(dir)
	must(t, err)
	if len(entries) != 1 {
		t.Errorf("files left behind: %v", entries)
	}
	info, err := os.Stat(path)
	must(t, err)
	if runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("permissions became %v", info.Mode())
	}
}

func TestLinkStaysLink(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "link")
	if err := os.Symlink("target", link); err != nil {
		t.Skip(err)
	}
	for _, content := range []string{"dangling", "existing"} {
		must(t, start(t, link, content).Commit())
		wantContent(t, filepath.Join(dir, "target"), content)
	}
}

func TestBadPathFailsAtOnce(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "missing", "out")
	if _, err := Create(path); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), path) {
		t.Errorf("missing folder: %v", err)
	}
	if _, err := Create(dir); err == nil {
		t.Error("a folder was accepted")
	}
}
