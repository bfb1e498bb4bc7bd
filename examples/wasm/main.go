// Wasm writes a web page that parses English in the browser:
//
//	go run ./examples/wasm bough.html
//
// The page is one file, which holds the parser as WebAssembly and the model
// en-fast. It opens from the disk, needs no server and sends nothing anywhere.
// The Go side is in the folder module, and the JavaScript side in page.html.
package main

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed page.html
var page string

const modulePackage = "github.com/bough/bough/examples/wasm/module"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || strings.HasPrefix(os.Args[1], "-") {
		log.Fatal("usage: wasm PAGE.html")
	}
	if err := writePage(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func writePage(path string) error {
	module, err := compile()
	if err != nil {
		return err
	}
	runtime, err := runtimeScript()
	if err != nil {
		return err
	}
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write(module); err != nil {
		return err
	}
	if err := w.Close(); err != nil {
		return err
	}
	// A page on the disk may not fetch the files beside it, so they go inside.
	filled := strings.NewReplacer("{{runtime}}", string(runtime), "{{module}}", base64.StdEncoding.EncodeToString(packed.Bytes()))
	return os.WriteFile(path, []byte(filled.Replace(page)), 0o666)
}

// compile returns the parser as a WebAssembly module.
func compile() ([]byte, error) {
	dir, err := os.MkdirTemp("", "bough-wasm")
	if err != nil {
		return nil, err
	}
	path := filepath.Join(dir, "module.wasm")
	build := exec.Command("go", "build", "-ldflags=-s", "-o", path, modulePackage)
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	if err := build.Run(); err != nil {
		return nil, errors.Join(fmt.Errorf("compiling %s: %w", modulePackage, err), os.RemoveAll(dir))
	}
	module, err := os.ReadFile(path)
	return module, errors.Join(err, os.RemoveAll(dir))
}

// runtimeScript returns the JavaScript that runs Go's modules. It has to come from
// the same release of Go as the module.
func runtimeScript() ([]byte, error) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		return nil, fmt.Errorf("finding Go's folder: %w", err)
	}
	return os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
}
