package install

// This file speaks the protocol of Go's module proxies: https://go.dev/ref/mod#goproxy-protocol.

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"golang.org/x/mod/semver"

	"github.com/bough/bough/internal/languages"
)

// smallFiles is room for an answer about versions, or for all that a module
// holds beside its model.
const smallFiles = 1 << 20

// fromProxy takes the model out of its module. The version in the catalog exists
// only once it is tagged, so the command's own commit and the latest version are
// tried too. The checksum decides whether they hold the same model.
func (in *Installer) fromProxy(ctx context.Context, proxy string, r languages.Release) (*download, error) {
	base := join(proxy, r.Module()) // The path has no capital letters, which would need escaping.
	candidates := []func() (string, error){
		func() (string, error) { return r.Version, nil },
		func() (string, error) {
			if in.Commit == "" {
				return "", errNotFound
			}
			return in.resolve(ctx, base+"/@v/"+in.Commit+".info")
		},
		func() (string, error) { return in.resolve(ctx, base+"/@latest") },
		func() (string, error) { return in.highest(ctx, base) },
	}
	var failure error
	tried := make(map[string]bool)
	for _, candidate := range candidates {
		version, err := candidate()
		var d *download
		if err == nil && tried[version] {
			continue
		} else if err == nil {
			tried[version] = true
			d, err = in.fromModule(ctx, base, version, r)
		}
		if !isElsewhere(err) {
			return d, err
		}
		if !errors.Is(err, errNotFound) {
			failure = cmp.Or(failure, fmt.Errorf("%s: %w", version, err))
		}
	}
	return nil, cmp.Or[error](failure, absence("there is no module "+r.Module()))
}

// resolve returns the version that a query stands for.
func (in *Installer) resolve(ctx context.Context, address string) (string, error) {
	data, err := in.fetch(ctx, address, "", smallFiles)
	if err != nil {
		return "", err
	}
	var info struct{ Version string }
	if json.Unmarshal(data, &info) != nil || !semver.IsValid(info.Version) {
		return "", errNotFound
	}
	return info.Version, nil
}

// highest returns the highest version in the module's list, for proxies such as
// a folder, which do not answer @latest.
func (in *Installer) highest(ctx context.Context, base string) (string, error) {
	data, err := in.fetch(ctx, base+"/@v/list", "", smallFiles)
	if err != nil {
		return "", err
	}
	versions := strings.Fields(string(data))
	semver.Sort(versions)
	if len(versions) == 0 || !semver.IsValid(versions[len(versions)-1]) {
		return "", errNotFound
	}
	return versions[len(versions)-1], nil
}

func (in *Installer) fromModule(ctx context.Context, base, version string, r languages.Release) (*download, error) {
	data, err := in.fetch(ctx, base+"/@v/"+version+".zip", r.Code, r.Size+smallFiles)
	if err != nil {
		return nil, err
	}
	folder := r.Module() + "@" + version + "/"
	model, err := unzip(data, folder+r.File(), r.Size)
	if err != nil {
		return nil, fmt.Errorf("the module's archive is cut short or damaged: %w", err)
	}
	if err := verify(r, model); err != nil {
		return nil, err
	}
	return &download{model, gatherTerms(r, func(name string) ([]byte, error) { return unzip(data, folder+name, smallFiles) })}, nil
}

// unzip returns one file of an archive, cut just after limit bytes.
func unzip(data []byte, name string, limit int64) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	file, err := archive.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, limit+1))
}
