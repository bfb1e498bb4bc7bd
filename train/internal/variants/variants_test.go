package variants

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestCase(t *testing.T) {
	forms := []string{"élan", "iPod"}
	for want, got := range map[string][]string{
		"élan ipod": Each(forms, strings.ToLower), "ÉLAN IPOD": Each(forms, strings.ToUpper), "Élan IPod": Title(forms), "élan iPod": forms,
	} {
		if strings.Join(got, " ") != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSwapQuotes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[string]bool{}
	for range 100 {
		curly := SwapQuotes(strings.Fields(`" it 's ' so ' " boys '`), random)
		seen[strings.Join(curly, " ")] = true
		if got := strings.Join(SwapQuotes(curly, random), " "); got != `" it 's ' so ' " boys '` {
			t.Fatalf("%q comes back as %q", curly, got)
		}
	}
	for _, want := range []string{"“ it ’s ‘ so ’ ” boys ’", "„ it ’s ‘ so ’ “ boys ’"} {
		if !seen[want] {
			t.Errorf("%q is not among %v", want, seen)
		}
	}
}
