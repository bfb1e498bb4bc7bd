package hint

import (
	"strings"
	"testing"

	"github.com/bough/bough/internal/languages"
)

func TestLanguage(t *testing.T) {
	const english = "The committee met on Tuesday, and it was agreed that the work should go on. "
	const german = "Der Hund hat den Mann gebissen, weil er nicht auf ihn hören wollte. "
	const greek = "Η γάτα κοιμάται πάνω στο τραπέζι της κουζίνας."
	for _, c := range []struct{ text, own, want string }{
		{german, "en", "looks like German"},
		{strings.ToUpper(german), "en", "looks like German"},
		{german, "de", ""},
		{german, "pl", ""},
		{english, "de", "looks like English"},
		{"今日はとても天気がいいので、公園へ散歩に行きました。", "en", "looks like Japanese"},
		{"我们今天下午要去学校看一个很好的朋友。", "ja", "looks like Chinese"},
		{"Той каза, че не може да дойде, но вече беше много късно за това.", "en", "is in an unknown language"},
		{"Той каза, че не може да дойде, но вече беше много късно за това.", "ru", "is in an unknown language"},
		{greek, "en", "is in the Greek script"},
		{greek, "el", ""},
		{english + english + "Plato wrote these words on the wall: " + greek, "en", ""},
		{"α β γ", "en", ""},
		{"", "en", ""},
		{strings.Repeat("Owls hunt mice.\n", 250), "en", ""},
		{"Café olé. Naïve <b>owls</b> don’t.", "en", ""},
		{"Guten Tag!", "en", ""},
		{english + german, "en", ""},
		{strings.Repeat(english, 10) + strings.Repeat(german, 20), "en", ""},
		{"Our guests were Jan de Vries, Piet van den Berg, Anneke van der Meer, Kees de Jong, Willem van Dijk and Joop ter Horst.", "en", ""},
		{"Ludwig van Beethoven, Johannes van der Waals, Oscar de la Renta, Ursula von der Leyen", "en", ""},
		{"ls -la /usr/de/la el.es en_US; del tmp; con.open(); y = a + e * o; su root; du -sh", "en", ""},
		{"A de facto, ad hoc, per se, a la carte, en route deal.", "en", ""},
		{"使用 git commit --amend 命令可以修改 the last commit message。", "zh", ""},
	} {
		got := Language(c.text, c.own, func(languages.Language) string { return "" })
		if got, _, _ = strings.Cut(got, ","); got != c.want {
			t.Errorf("%.80q for %s: got %q, want %q", c.text, c.own, got, c.want)
		}
	}
}
