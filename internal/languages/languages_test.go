package languages

import "testing"

func TestByAlias(t *testing.T) {
	for name, want := range map[string]string{
		"de": "de", "ger": "de", "German": "de", "de_gsd": "de", "german-gsd-ud-2.12-230717": "de",
		"pt-BR": "pt", "norwegian-bokmaal": "nb", "no": "nb", "": "", "germanic": "", "../de": "",
		"norwegian_bokmaal": "nb", "german_gsd": "de", "zh-Hant-TW": "zh", "de-german": "de",
		"norwegian-nynorsk-ud-2.12-230717": "", "no_nynorsklia": "", "swedish_sign_language": "",
		"Spanish_Sign_Language-LSE": "", "turkish_german-sagt": "", "zh-classical": "", "zh-yue": "",
	} {
		if l, ok := ByAlias(name); l.Code != want || ok != (want != "") {
			t.Errorf("%q is %q, want %q", name, l.Code, want)
		}
	}
	for _, l := range All {
		for _, name := range append([]string{l.Code, l.Name}, l.Aliases...) {
			if got, _ := ByAlias(name); got.Code != l.Code {
				t.Errorf("%q of %s is %q", name, l.Code, got.Code)
			}
		}
	}
}
