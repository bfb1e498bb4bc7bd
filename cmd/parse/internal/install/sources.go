package install

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"strings"

	"golang.org/x/mod/module"
	"golang.org/x/mod/semver"

	"github.com/bough/bough/internal/languages"
)

// ReleasesVariable names a mirror of the project's releases.
const ReleasesVariable = "BOUGH_RELEASES"

// A source is one place that may have a model.
type source struct {
	name string
	get  func(context.Context, languages.Release) (*download, error)

	// isOptional lets the next source be tried after any failure, and not only
	// when this one lacks the model.
	isOptional bool
}

// sources returns the places to try, in order. It reads GOPROXY as
// https://go.dev/ref/mod#goproxy-protocol says, with the releases for "direct".
func (in *Installer) sources(ctx context.Context, r languages.Release) []source {
	if in.From != "" {
		return []source{{name: withoutSecrets(in.From), get: in.fromUser}}
	}
	var list []source
	for _, entry := range proxyEntry.FindAllStringSubmatch(proxies(ctx, r.Module()), -1) {
		proxy, separator := strings.TrimSpace(entry[1]), entry[2]
		if proxy == "" {
			continue
		}
		if proxy == "direct" {
			break
		}
		if proxy == "off" {
			return append(list, source{name: "GOPROXY", get: func(context.Context, languages.Release) (*download, error) {
				return nil, errors.New("off forbids downloads")
			}})
		}
		if !isURL(proxy) {
			proxy = "https://" + proxy // The go command does the same.
		}
		list = append(list, source{withoutSecrets(proxy), func(ctx context.Context, r languages.Release) (*download, error) {
			return in.fromProxy(ctx, proxy, r)
		}, separator == "|"})
	}
	releases := cmp.Or(os.Getenv(ReleasesVariable), "https://"+languages.RootModule+"/releases")
	return append(list, source{name: withoutSecrets(releases), get: func(ctx context.Context, r languages.Release) (*download, error) {
		places := []string{"latest/download/" + r.File()}
		if semver.IsValid(in.Version) && !module.IsPseudoVersion(in.Version) {
			places = []string{"download/" + in.Version + "/" + r.File(), places[0]}
		}
		return in.fromPlaces(ctx, releases, places, r)
	}})
}

var proxyEntry = regexp.MustCompile(`([^,|]+)([,|]?)`)

// proxies returns the value of GOPROXY that the go command would use for a
// module. Without a go command only the environment counts.
func proxies(ctx context.Context, path string) string {
	settings := struct{ GOPROXY, GONOPROXY string }{os.Getenv("GOPROXY"), cmp.Or(os.Getenv("GONOPROXY"), os.Getenv("GOPRIVATE"))}
	goEnv := exec.CommandContext(ctx, "go", "env", "-json", "GOPROXY", "GONOPROXY")
	goEnv.Env = append(os.Environ(), "GOTOOLCHAIN=local") // A go.mod nearby could make it download a toolchain.
	if out, err := goEnv.Output(); err == nil {
		_ = json.Unmarshal(out, &settings) // A failure leaves the environment's values.
	}
	if settings.GOPROXY != "off" && module.MatchPrefixPatterns(settings.GONOPROXY, path) {
		return "direct"
	}
	return settings.GOPROXY
}

// fromUser reads the model from what --from names.
func (in *Installer) fromUser(ctx context.Context, r languages.Release) (*download, error) {
	info, err := os.Stat(in.From)
	if !isURL(in.From) && err != nil {
		return nil, errors.Unwrap(err)
	}
	path, _, _ := strings.Cut(in.From, "?")
	if err == nil && !info.IsDir() || err != nil && strings.HasSuffix(path, ".model") {
		return in.fromFile(ctx, in.From, r)
	}
	inFolder := r.Code + "/" + r.File()
	return in.fromPlaces(ctx, in.From, []string{r.File(), inFolder, "models/" + inFolder}, r)
}

// fromPlaces looks for the model file at several paths under base.
func (in *Installer) fromPlaces(ctx context.Context, base string, places []string, r languages.Release) (*download, error) {
	var failure error
	for _, place := range places {
		d, err := in.fromFile(ctx, join(base, place), r)
		if !isElsewhere(err) {
			return d, err
		}
		if !errors.Is(err, errNotFound) {
			failure = err
		}
	}
	return nil, cmp.Or[error](failure, absence("there is no "+strings.Join(places, " or ")))
}

// fromFile takes a model file, and the terms that lie beside it.
func (in *Installer) fromFile(ctx context.Context, address string, r languages.Release) (*download, error) {
	data, err := in.fetch(ctx, address, r.Code, r.Size)
	if err = cmp.Or(err, verify(r, data)); err != nil {
		return nil, err
	}
	d := &download{model: data}
	if folder, ok := strings.CutSuffix(address, r.File()); ok {
		d.terms = gatherTerms(r, func(name string) ([]byte, error) { return in.fetch(ctx, folder+name, "", smallFiles) })
	}
	return d, nil
}

// isElsewhere reports whether a source that gave err works, so that it is worth
// asking for another path or version.
func isElsewhere(err error) bool {
	return errors.Is(err, errNotFound) || errors.Is(err, errOtherBytes)
}
