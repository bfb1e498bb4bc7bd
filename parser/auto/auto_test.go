package auto_test

import (
	"errors"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/bough/bough/models/enfast"
	"github.com/bough/bough/parser"
	"github.com/bough/bough/parser/auto"
)

const (
	english = "The parcel arrived late, and the box was torn."
	german  = "Das Paket kam zu spät, und der Karton war zerrissen."
	french  = "Le colis est arrivé en retard, et le carton était déchiré."
	polish  = "Paczka przyszła za późno, a pudełko było podarte."
)

func mustNew(t *testing.T, models auto.Models, o auto.Options) *auto.Parser {
	t.Helper()
	p, err := auto.New(models, o)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAModelIsLoadedOnceAndOnlyWhenNeeded(t *testing.T) {
	var loads atomic.Int32
	counted := func() (*parser.Parser, error) {
		loads.Add(1)
		return enfast.New()
	}
	p := mustNew(t, auto.Models{"en": counted, "de": counted, "fr": counted}, auto.Options{Parser: parser.Options{Confidence: true}})
	var group sync.WaitGroup
	for _, text := range []string{english, german, english, german, english} {
		group.Go(func() {
			sentences, guess, err := p.Parse(t.Context(), text)
			want := map[string]string{english: "en", german: "de"}[text]
			if err != nil || guess.Language != want || guess.Confidence < 0.99 || sentences[0].Words[0].Confidence == 0 {
				t.Errorf("%q: got %v, %v and error %v", text, sentences, guess, err)
			}
		})
	}
	group.Wait()
	if loads.Load() != 2 {
		t.Errorf("%d loads for two languages", loads.Load())
	}
}

func TestOnlyAFallbackParsesWhatNoModelFits(t *testing.T) {
	models := auto.Models{"en": enfast.New, "de": auto.Load([]byte("damaged"))}
	strict, lenient := mustNew(t, models, auto.Options{}), mustNew(t, models, auto.Options{Fallback: "en"})
	for _, c := range []struct {
		text, language  string
		strict, lenient error
	}{
		{french, "fr", auto.ErrNoModel, nil},
		{polish, "", auto.ErrUnknown, nil},
		{german, "de", parser.ErrModel, parser.ErrModel},
		{"12:30 — 42 € https://example.org/der/hund", "", nil, nil},
		{"", "", nil, nil},
	} {
		for p, want := range map[*auto.Parser]error{strict: c.strict, lenient: c.lenient} {
			chosen, guess, err := p.Choose(c.text)
			if !errors.Is(err, want) || guess.Language != c.language || (chosen == nil) == (want == nil) {
				t.Errorf("%q: got %v and error %v, want %q and %v", c.text, guess, err, c.language, want)
			}
		}
	}
}

func TestCandidatesSettleCloseCallsOnly(t *testing.T) {
	for _, code := range []string{"da", "nb"} {
		if guess, err := auto.Detect("Det er min hund.", code, "en"); guess.Language != code {
			t.Errorf("with %s: got %v and error %v", code, guess, err)
		}
	}
	for _, text := range []string{"a", "42"} {
		if guess, err := auto.Detect(text); !errors.Is(err, auto.ErrTooShort) {
			t.Errorf("%q: got %v and error %v", text, guess, err)
		}
	}
}

func TestMistakesOfTheCaller(t *testing.T) {
	for name, c := range map[string]struct {
		models   auto.Models
		fallback string
	}{
		"no models":        {nil, ""},
		"nil":              {auto.Models{"en": nil}, ""},
		"no such code":     {auto.Models{"english": enfast.New}, ""},
		"empty code":       {auto.Models{"": enfast.New}, ""},
		"no such fallback": {auto.Models{"en": enfast.New}, "de"},
	} {
		if _, err := auto.New(c.models, auto.Options{Fallback: c.fallback}); !errors.Is(err, parser.ErrOptions) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, _, err := new(auto.Parser).Choose(english); err == nil {
		t.Error("the zero Parser gave no error")
	}
}
