package releasetest

import (
	"bufio"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
)

// serve starts the service of c on a free port of loopback, and returns its address.
func serve(t *testing.T, c command, model string) string {
	cmd := c.with(t, "serve", "--addr", "127.0.0.1:0", "--model", model)
	stderr, err := cmd.StderrPipe()
	if err == nil {
		err = cmd.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // The end of the test's context kills it.
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if _, address, ok := strings.Cut(lines.Text(), "Listening on "); ok {
			go func() { _, _ = io.Copy(io.Discard, stderr) }()
			return address
		}
	}
	t.Fatalf("%v never said where it listens", cmd)
	return ""
}

type request struct{ method, path, body string }

type reply struct {
	status             int
	kind, origin, body string
}

func (q request) send(t *testing.T, address string) reply {
	r, err := http.NewRequestWithContext(t.Context(), q.method, address+q.path, strings.NewReader(q.body))
	if err != nil {
		t.Fatal(err)
	}
	if strings.HasPrefix(q.body, "data=") {
		r.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	}
	response, err := http.DefaultClient.Do(r)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	kind, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	return reply{response.StatusCode, kind, response.Header.Get("Access-Control-Allow-Origin"), string(body)}
}

// checkRoutes sends the same requests to both services. What the release answered
// with success, or with an error for bad input, must get the same answer.
func checkRoutes(t *testing.T, old, present command, source string) {
	model := filepath.Join(source, "models/enfast/enfast.model")
	oldAddress, address := serve(t, old, model), serve(t, present, model)
	document := `{"id": 7, "text": "` + sentence + `"}`
	form := "data=" + url.QueryEscape(sentence) + "&tagger=&parser=&tokenizer="
	served := 0
	for _, c := range []struct {
		request
		isBad bool
	}{
		{request: request{"GET", "/", ""}},
		{request: request{"GET", "/health", ""}},
		{request: request{"GET", "/options", ""}},
		{request: request{"GET", "/models", ""}},
		{request: request{"POST", "/models", ""}},
		{request: request{"POST", "/parse", document}},
		{request: request{"POST", "/parse?confidence&enhanced&input=lines&model=enfast", document}},
		{request: request{"POST", "/parse?markup=html", `{"text": "<p>` + sentence + `"}`}},
		{request: request{"POST", "/draw", document}},
		{request: request{"POST", "/draw?pattern=" + url.QueryEscape("{} >nsubj {}=who"), document}},
		{request: request{"GET", "/process?" + form, ""}},
		{request: request{"POST", "/process", form + "ranges"}},
		{request: request{"POST", "/process", form + "&output=horizontal"}},
		{request{"POST", "/parse", "{"}, true},
		{request{"POST", "/parse?model=none", document}, true},
		{request{"POST", "/process", "data=a&unknown=1"}, true},
	} {
		what, was := c.method+" "+c.path, c.send(t, oldAddress)
		if was.status != http.StatusOK && !c.isBad {
			t.Logf("the release lacks %s", what)
			continue
		}
		served++
		switch is := c.send(t, address); {
		case is.status != was.status || is.kind != was.kind || was.origin != "" && is.origin != was.origin:
			t.Errorf("%s gave %+v, and gives %+v", what, was, is)
		case was.kind == "application/json":
			compareJSON(t, what, was.body, is.body)
		}
	}
	if served < 10 {
		t.Errorf("the release served only %d of the requests", served)
	}
}
