package rules

import (
	"slices"
	"strings"
)

// government gives the cases that adpositions take, the likeliest first. Taggers
// mistake a noun's case far more often than its adposition, so this settles it.
var government = map[string]map[string][]string{
	"cs": byAdposition(map[string]string{
		"gen": "bez do od z u během kromě místo podle vedle kolem okolo", "dat": "k proti kvůli díky vůči", "acc": "pro přes skrz",
		"loc": "při", "loc acc": "v na o po", "ins acc": "nad pod před mezi s", "acc ins gen": "za",
	}),
	"de": byAdposition(map[string]string{
		"acc": "durch für gegen ohne um", "dat": "aus bei mit nach seit von zu gegenüber",
		"dat acc": "an auf hinter in neben über unter vor zwischen", "gen dat": "wegen trotz während statt",
	}),
	"ru": byAdposition(map[string]string{
		"gen par": "без до из от у для около после кроме против среди вокруг", "dat": "к благодаря согласно", "acc": "про через сквозь",
		"loc": "при", "ins": "над перед", "loc acc": "в на о", "ins acc": "за под", "ins gen par acc": "с", "dat loc acc": "по", "ins gen": "между",
	}),
	"uk": byAdposition(map[string]string{
		"gen": "без до від для біля після крім проти серед щодо", "dat": "завдяки", "acc": "про через крізь",
		"loc": "при", "loc acc": "на по о", "loc acc gen": "в у", "ins acc": "над перед під між", "ins acc gen": "за", "ins gen acc": "з із",
	}),
}

func byAdposition(byCases map[string]string) map[string][]string {
	cases := make(map[string][]string)
	for list, adpositions := range byCases {
		for adposition := range strings.FieldsSeq(adpositions) {
			cases[adposition] = strings.Fields(list)
		}
	}
	return cases
}

// germanArticles gives the case of the articles that have only one after a
// preposition of place, as "das" has in "ins Haus".
var germanArticles = map[string]string{"das": "acc", "die": "acc", "ein": "acc", "eine": "acc", "einen": "acc", "dem": "dat", "einem": "dat"}

// agreeingCase returns a case that the marker of nominal n can take: the chosen one
// if it can, or else one that another word of the phrase shows.
func (b *builder) agreeingCase(n int, marker, chosen string) string {
	cases := government[b.language][marker]
	if cases == nil || chosen == "" {
		return chosen
	}
	determiner := b.child(n, det)
	if shown := germanArticles[strings.ToLower(b.nodes[determiner].word.Form)]; slices.Contains(cases, shown) {
		return shown
	}
	if slices.Contains(cases, chosen) {
		return chosen
	}
	for _, word := range [...]int{n, determiner, b.child(n, amod)} {
		if shown := strings.ToLower(b.feature(word, "Case")); slices.Contains(cases, shown) {
			return shown
		}
	}
	return cases[0]
}
