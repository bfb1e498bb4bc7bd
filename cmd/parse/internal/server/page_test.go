package server

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/bough/bough/internal/languages"
	"github.com/bough/bough/models/enfast"
)

func pageData[T any](name string) (data T) {
	must(0, json.Unmarshal(must(pageFiles.ReadFile("page/"+name)), &data))
	return data
}

func TestEachLanguageHasASample(t *testing.T) {
	all := pageData[map[string][]string]("samples.json")
	for _, l := range languages.All {
		if len(all[l.Code]) != 2 {
			t.Errorf("the sample of %s is %q, want two sentences", l.Name, all[l.Code])
		}
	}
}

func TestGlossaryIsComplete(t *testing.T) {
	glossary := pageData[struct {
		Relations map[string]struct{ Name, Meaning string }
		Tags      map[string]string
	}]("glossary.json")
	universal := 0
	for relation, entry := range glossary.Relations {
		base, _, isSubtype := strings.Cut(relation, ":")
		if entry.Name == "" || entry.Meaning == "" || glossary.Relations[base].Name == "" {
			t.Errorf("%s or its universal relation is not explained", relation)
		}
		if !isSubtype {
			universal++
		}
	}
	if universal != 37 || len(glossary.Tags) != 17 {
		t.Errorf("%d universal relations and %d tags, want 37 and 17", universal, len(glossary.Tags))
	}
	for _, relation := range must(enfast.New()).Labels().Relations {
		if glossary.Relations[relation].Name == "" {
			t.Errorf("the English relation %s is not explained", relation)
		}
	}
}
