package factlist

import "testing"

func TestCellsStayText(t *testing.T) {
	for cell, want := range map[string]string{
		"=1+1": "'=1+1", "+49 30": "'+49 30", "-2": "'-2", "@tom": "'@tom", "＝1": "'＝1",
		"\t=1": "' =1", " \u200b=1": "' \u200b=1", "a;=1": "a;'=1", "Ann; -5": "Ann;' -5", "a\n=1": "a =1",
		"a=b": "a=b", "long-term": "long-term", "": "",
	} {
		if got := asText(cell); got != want {
			t.Errorf("%q became %q, want %q", cell, got, want)
		}
	}
}
