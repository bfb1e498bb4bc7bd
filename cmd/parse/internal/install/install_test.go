package install

// Every source in these tests is a server on loopback or a temporary folder.

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/bough/bough/cmd/parse/internal/catalog"
	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/parser"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	model      = must(os.ReadFile("../../../../train/testdata/v1-words.model"))
	otherModel = must(os.ReadFile("../../../../train/testdata/v1-pieces.model"))
	german     = languages.Release{Code: "de", Version: "v0.2.0", Size: int64(len(model)), SHA256: languages.Checksum(model)}
)

// setUp returns the user's empty data folder, and leaves no source with a model.
func setUp(t *testing.T) string {
	t.Helper()
	shipped, home := catalog.Shipped, t.TempDir()
	t.Cleanup(func() { catalog.Shipped = shipped })
	catalog.Shipped = languages.Catalog{german}
	for name, value := range map[string]string{
		"XDG_DATA_HOME": home, catalog.FolderVariable: "", ReleasesVariable: t.TempDir(),
		"GOPROXY": "off", "GONOPROXY": "", "GOPRIVATE": "", "GOENV": "off",
	} {
		t.Setenv(name, value)
	}
	return home
}

type tree map[string][]byte

func (files tree) folder(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	for name, data := range files {
		path := filepath.Join(root, name)
		must(0, os.MkdirAll(filepath.Dir(path), 0o755))
		must(0, os.WriteFile(path, data, 0o644))
	}
	return root
}

func (files tree) serve(t *testing.T) string {
	t.Helper()
	return serve(t, http.FileServer(http.Dir(files.folder(t))).ServeHTTP)
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func zipped(version string, data []byte) []byte { return tree{"de.model": data}.zipped(version) }

func (files tree) zipped(version string) []byte {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for name, data := range files {
		must(must(w.Create(german.Module() + "@" + version + "/" + name)).Write(data))
	}
	must(0, w.Close())
	return b.Bytes()
}

// proxy holds one version of the module, and may name it in the answer to a query.
func proxy(version string, data []byte, query, answer string) tree {
	files := tree{german.Module() + "/@v/" + version + ".zip": zipped(version, data)}
	if query != "" {
		files[german.Module()+"/"+query] = []byte(strings.ReplaceAll(answer, "VERSION", version))
	}
	return files
}

func get(t *testing.T, from string, codes ...string) (messages string, ok bool) {
	t.Helper()
	var stderr strings.Builder
	in := Installer{Console: console.New(nil, nil, &stderr), From: from, Version: "v1.2.0", Commit: "0123456789ab"}
	err := in.All(t.Context(), codes)
	if err != nil {
		stderr.WriteString(err.Error())
	}
	return stderr.String(), err == nil
}

func expectInstalled(t *testing.T, home string, want []byte) {
	t.Helper()
	var found []string
	must(0, filepath.WalkDir(home, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != home && (want == nil || !entry.IsDir() && entry.Name() != noticeFile) {
			found = append(found, path)
		}
		return err
	}))
	if want == nil && len(found) == 0 {
		return
	}
	if path, _ := catalog.Locate("de"); len(found) != 1 || found[0] != path || !bytes.Equal(must(os.ReadFile(path)), want) {
		t.Errorf("the folder holds %q", found)
	}
}

func TestSources(t *testing.T) {
	const pseudo, info = "v0.0.0-20260101000000-0123456789ab", `{"Version": "VERSION"}`
	tagged := proxy("v0.2.0", model, "", "")
	broken := serve(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusBadGateway) })
	for name, c := range map[string]struct{ proxy, releases, from string }{
		"the tagged version": {proxy: tagged.serve(t) + "/"},
		"the commit":         {proxy: proxy(pseudo, model, "@v/0123456789ab.info", info).serve(t)},
		"the latest version": {proxy: proxy(pseudo, model, "@latest", info).serve(t)},
		"a folder as proxy":  {proxy: "file://" + filepath.ToSlash(proxy("v0.10.0", model, "@v/list", "VERSION\nv0.9.0\n").folder(t))},
		"the last proxy":     {proxy: tree{}.serve(t) + "," + broken + "|" + proxy("v0.2.0", otherModel, "", "").serve(t) + "," + tagged.serve(t)},
		"this release":       {proxy: "direct", releases: tree{"download/v1.2.0/de.model": model}.serve(t)},
		"the latest release": {proxy: broken + "|direct", releases: tree{"latest/download/de.model": model}.serve(t)},
		"a checkout":         {from: tree{"models/de/de.model": model}.folder(t)},
		"a folder of models": {from: tree{"de/de.model": model}.folder(t)},
		"a folder":           {from: tree{"de.model": model}.folder(t)},
		"a file":             {from: filepath.Join(tree{"german": model}.folder(t), "german")},
		"a URL":              {from: tree{"de/de.model": model}.serve(t)},
		"a file's URL":       {from: tree{"x.model": model}.serve(t) + "/x.model?key=1"},
	} {
		t.Run(name, func(t *testing.T) {
			home := setUp(t)
			if c.proxy != "" {
				t.Setenv("GOPROXY", c.proxy)
			}
			if c.releases != "" {
				t.Setenv(ReleasesVariable, c.releases)
			}
			if messages, ok := get(t, c.from, "de", "en"); !ok {
				t.Fatal(messages)
			}
			expectInstalled(t, home, model)
			if messages, ok := get(t, t.TempDir(), "de"); !ok || !strings.Contains(messages, "already") {
				t.Error(messages)
			}
		})
	}
}

func TestSettingsOfTheGoCommand(t *testing.T) {
	home := setUp(t)
	settings := tree{"env": []byte("GOPROXY=" + proxy("v0.2.0", model, "", "").serve(t) + "\n")}
	t.Setenv("GOENV", filepath.Join(settings.folder(t), "env"))
	t.Setenv("GOPROXY", "")
	if list := proxies(t.Context(), german.Module()); !strings.HasPrefix(list, "http://127.0.0.1:") {
		t.Fatalf("the proxies are %q", list)
	}
	for _, pattern := range []string{languages.RootModule, languages.RootModule + "/models/*", "example.com," + german.Module()} {
		t.Setenv("GOPRIVATE", pattern)
		if messages, ok := get(t, "", "de"); ok {
			t.Fatalf("a module that %s makes private came through the proxy: %s", pattern, messages)
		}
	}
	t.Setenv("GOPRIVATE", languages.RootModule+"/models/fr")
	if messages, ok := get(t, "", "de"); !ok {
		t.Error(messages)
	}
	expectInstalled(t, home, model)
}

func TestFailuresSpoilNothing(t *testing.T) {
	defer func(old time.Duration) { patience = old }(patience)
	whole := zipped("v0.2.0", model)
	half := func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Length", strconv.Itoa(len(whole)))
		_, _ = w.Write(whole[:len(whole)/2])
	}
	altered := bytes.Clone(model)
	altered[len(altered)/2]++
	for want, address := range map[string]string{
		"SHA-256":              proxy("v0.2.0", altered, "", "").serve(t),
		"download was cut":     serve(t, half),
		"archive is cut short": tree{german.Module() + "/@v/v0.2.0.zip": whole[:len(whole)/2]}.serve(t),
		"too large":            serve(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(make([]byte, 2*smallFiles)) }),
		"silent":               serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }),
		"there is no module":   strings.Replace(tree{}.serve(t), "://", "://token:secret@", 1),
		"off forbids":          "off",
	} {
		home := setUp(t)
		t.Setenv("GOPROXY", address)
		patience = time.Minute
		if want == "silent" {
			patience = 20 * time.Millisecond
		}
		for _, before := range [][]byte{nil, otherModel} {
			if before != nil {
				home = tree{"bough/models/de/de.model": before}.folder(t)
				t.Setenv("XDG_DATA_HOME", home)
			}
			messages, ok := get(t, "", "de")
			if ok || !strings.Contains(messages, want) || !strings.Contains(messages, "--from FOLDER") || strings.Contains(messages, "token") {
				t.Errorf("want %q in: %s", want, messages)
			}
			expectInstalled(t, home, before)
		}
	}
}

func TestSeveralAtOnceReplaceAnOlderModel(t *testing.T) {
	setUp(t)
	home := tree{"bough/models/de/de.model": otherModel}.folder(t)
	t.Setenv("XDG_DATA_HOME", home)
	from := tree{"de.model": model}.serve(t)
	var wg sync.WaitGroup
	for range 6 {
		wg.Go(func() {
			if messages, ok := get(t, from, "de"); !ok {
				t.Error(messages)
			}
		})
	}
	wg.Wait()
	expectInstalled(t, home, model)
}

func TestFolderOfTheUsersChoice(t *testing.T) {
	setUp(t)
	from := tree{"de.model": model}.folder(t)
	for _, c := range []struct{ before, after []byte }{{model[:100], model}, {otherModel, otherModel}} {
		folder := tree{"de/de.model": c.before}.folder(t)
		t.Setenv(catalog.FolderVariable, folder)
		if messages, ok := get(t, from, "de"); ok != german.Matches(c.after) {
			t.Error(messages)
		}
		expectInstalled(t, folder, c.after)
	}
}

func TestOnlyAPipeOverridesAProxysRefusal(t *testing.T) {
	answering := func(status int) string {
		return serve(t, func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(status) })
	}
	refusing, good := answering(http.StatusForbidden), proxy("v0.2.0", model, "", "").serve(t)
	for list, want := range map[string]bool{
		refusing:                                       false,
		refusing + ",direct":                           false,
		refusing + "," + good:                          false,
		refusing + "|" + refusing + "," + good:         false,
		refusing + " | " + good:                        true,
		answering(http.StatusGone) + ", ," + good:      true,
		answering(http.StatusNotFound) + ",direct,off": true,
	} {
		setUp(t)
		t.Setenv("GOPROXY", list)
		t.Setenv(ReleasesVariable, tree{"latest/download/de.model": model}.folder(t))
		if messages, ok := get(t, "", "de"); ok != want || !ok && !strings.Contains(messages, "403") {
			t.Errorf("%s: %s", list, messages)
		}
	}
}

func TestRedirectsStaySecure(t *testing.T) {
	setUp(t)
	insecure := serve(t, func(http.ResponseWriter, *http.Request) { t.Error("the insecure server was asked") })
	secure := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if target := map[string]string{"/out.model": insecure + "/?key=secret", "/in.model": "/moved"}[r.URL.Path]; target != "" {
			http.Redirect(w, r, target, http.StatusFound)
		} else {
			_, _ = w.Write(model)
		}
	}))
	defer secure.Close()
	client.Transport = secure.Client().Transport
	defer func() { client.Transport = nil }()
	if messages, ok := get(t, secure.URL+"/out.model", "de"); ok || !strings.Contains(messages, "insecure") || strings.Contains(messages, "secret") {
		t.Error(messages)
	}
	if messages, ok := get(t, secure.URL+"/in.model", "de"); !ok {
		t.Error(messages)
	}
}

func TestLeftoversAreCleared(t *testing.T) {
	setUp(t)
	for _, before := range [][]byte{nil, model} {
		home := tree{"bough/models/de/de.model": before, "bough/models/de/.bough-1.tmp": nil, "bough/models/fr/.bough-2.tmp": nil}.folder(t)
		t.Setenv("XDG_DATA_HOME", home)
		if messages, ok := get(t, tree{"de.model": model}.folder(t), "de"); !ok {
			t.Error(messages)
		}
		expectInstalled(t, home, model)
	}

	folder := tree{"de/.bough-1.tmp": nil, "mine/.bough-2.tmp": nil}.folder(t)
	t.Setenv(catalog.FolderVariable, folder)
	get(t, t.TempDir(), "de")
	if left := must(fs.Glob(os.DirFS(folder), "*/.bough-*")); len(left) != 1 || left[0] != "mine/.bough-2.tmp" {
		t.Errorf("the folder of the user's choice holds %q", left)
	}
}

func TestTermsAreInstalled(t *testing.T) {
	notice, card := []byte("The terms of de.model"), []byte(must(parser.Load(model)).Card())
	terms := tree{"NOTICE": notice, "LICENSE": []byte("licence"), "THIRD-PARTY": []byte("others")}
	module := maps.Clone(terms)
	module["de.model"] = model
	for name, c := range map[string]struct {
		proxy, from string
		want        tree
	}{
		"a module":       {proxy: tree{german.Module() + "/@v/v0.2.0.zip": module.zipped("v0.2.0")}.serve(t), want: terms},
		"a checkout":     {from: module.folder(t), want: terms},
		"a release":      {from: tree{"de.model": model, "de.NOTICE": notice, "LICENSE": nil}.serve(t), want: tree{"NOTICE": notice}},
		"other's notice": {from: tree{"de.model": model, "NOTICE": []byte("Beware"), "LICENSE": nil}.folder(t), want: tree{"NOTICE": card}},
	} {
		folder := filepath.Join(setUp(t), "bough", "models", "de")
		t.Setenv("GOPROXY", c.proxy+",off")
		expect := func(want tree) {
			t.Helper()
			if messages, ok := get(t, c.from, "de"); !ok {
				t.Fatal(messages)
			}
			for file, text := range want {
				if got, err := os.ReadFile(filepath.Join(folder, file)); err != nil || len(text) == 0 || !bytes.Contains(got, text) {
					t.Errorf("%s: %s is %q, %v", name, file, got, err)
				}
			}
		}
		expect(c.want)
		if entries := must(os.ReadDir(folder)); len(entries) != len(c.want)+1 {
			t.Errorf("%s: the folder holds %v", name, entries)
		}
		// An earlier release installed the model alone.
		must(0, os.Remove(filepath.Join(folder, noticeFile)))
		expect(tree{"NOTICE": card})
	}
}
