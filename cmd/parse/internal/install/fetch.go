package install

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"
)

// patience is how long a server may stay silent. A proxy that is asked for a
// module for the first time has to clone its repository before it answers.
var patience = 90 * time.Second

var errNotFound = errors.New("not found")

// An absence is errNotFound in other words.
type absence string

func (a absence) Error() string { return string(a) }
func (a absence) Unwrap() error { return errNotFound }

// client follows redirects as the go command does.
var client = &http.Client{CheckRedirect: func(next *http.Request, via []*http.Request) error {
	const maxRedirects = 10
	if via[len(via)-1].URL.Scheme == "https" && next.URL.Scheme != "https" {
		return fmt.Errorf("the server redirects from https to the insecure %s", withoutSecrets(next.URL.String()))
	}
	if len(via) >= maxRedirects {
		return fmt.Errorf("the server redirects more than %d times", maxRedirects)
	}
	return nil
}}

func isURL(address string) bool { return strings.Contains(address, "://") }

func join(base, path string) string { return strings.TrimRight(base, "/") + "/" + path }

var secrets = regexp.MustCompile(`(://)[^/]*@|\?.*`)

// withoutSecrets drops the user, the password and the query of a URL, for messages.
func withoutSecrets(address string) string {
	if !isURL(address) {
		return address
	}
	return secrets.ReplaceAllString(address, "$1")
}

// fetch returns the content at a path or a URL, of at most limit bytes. With a
// label it shows its progress.
func (in *Installer) fetch(ctx context.Context, address, label string, limit int64) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(patience, func() { cancel(fmt.Errorf("the server was silent for %v", patience)) })
	defer silence.Stop()

	body, size, err := open(ctx, address)
	if err != nil {
		return nil, err
	}
	defer func() { _ = body.Close() }()
	var watchers io.Writer = postponer{silence}
	if label != "" {
		in.Console.Log(fmt.Sprintf("getting %s from %s", label, withoutSecrets(address)))
		progress := in.Console.LoggedProgress()
		defer progress.Finish()
		watchers = io.MultiWriter(watchers, progress.Bytes(label+" ", size))
	}
	data, err := io.ReadAll(io.TeeReader(io.LimitReader(body, limit+1), watchers))
	if err != nil {
		return nil, fmt.Errorf("the download was cut short after %d bytes: %w", len(data), err)
	}
	if int64(len(data)) > limit {
		return nil, fmt.Errorf("the file is too large: %w", errOtherBytes)
	}
	return data, nil
}

// A postponer starts its timer afresh with each write.
type postponer struct{ timer *time.Timer }

func (p postponer) Write(data []byte) (int, error) {
	p.timer.Reset(patience)
	return len(data), nil
}

// open returns the content and its size, which is negative if unknown.
func open(ctx context.Context, address string) (io.ReadCloser, int64, error) {
	if !isURL(address) {
		return openFile(address)
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, 0, errors.New("this is not a URL")
	}
	if request.URL.Scheme == "file" {
		path := request.URL.Path
		if rest := strings.TrimPrefix(path, "/"); filepath.VolumeName(rest) != "" {
			path = rest // On Windows, file:///C:/models means C:/models.
		}
		return openFile(path)
	}
	response, err := client.Do(request)
	if failure, ok := errors.AsType[*url.Error](err); ok {
		return nil, 0, failure.Err // The rest repeats the URL, with its secrets.
	} else if err != nil {
		return nil, 0, err
	}
	if response.StatusCode == http.StatusOK {
		return response.Body, response.ContentLength, nil
	}
	_ = response.Body.Close()
	if response.StatusCode == http.StatusNotFound || response.StatusCode == http.StatusGone {
		return nil, 0, errNotFound
	}
	return nil, 0, fmt.Errorf("the server answered %s", response.Status)
}

func openFile(path string) (io.ReadCloser, int64, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return nil, 0, errNotFound
	} else if err != nil {
		return nil, 0, err
	}
	return file, -1, nil
}
