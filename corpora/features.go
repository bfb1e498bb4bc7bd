package corpora

import (
	"slices"
	"strconv"
	"strings"
)

// Feature returns the value of a morphological feature, such as "Plur" for
// "Number", or the empty string if the word lacks it.
func (w *Word) Feature(name string) string {
	value, _ := lookUp(w.Features, name)
	return value
}

// SetFeature gives a feature a value, or removes it if the value is empty.
// It leaves the features in the order that CoNLL-U asks for: by name,
// ignoring case.
func (w *Word) SetFeature(name, value string) {
	var pairs []string
	for pair := range strings.SplitSeq(w.Features, "|") {
		if pair != "" && nameOf(pair) != name {
			pairs = append(pairs, pair)
		}
	}
	if value != "" {
		pairs = append(pairs, name+"="+value)
	}
	slices.SortStableFunc(pairs, func(a, b string) int {
		return strings.Compare(strings.ToLower(nameOf(a)), strings.ToLower(nameOf(b)))
	})
	w.Features = strings.Join(pairs, "|")
}

func nameOf(pair string) string {
	name, _, _ := strings.Cut(pair, "=")
	return name
}

// lookUp finds name in a list such as "A=1|B=2". It returns the value and
// its offset in the list, or an offset of -1.
func lookUp(list, name string) (value string, offset int) {
	for offset < len(list) {
		pair, _, _ := strings.Cut(list[offset:], "|")
		if len(pair) > len(name) && pair[len(name)] == '=' && pair[:len(name)] == name {
			return pair[len(name)+1:], offset + len(name) + 1
		}
		offset += len(pair) + 1
	}
	return "", -1
}

const confidenceName = "Confidence"

// parseConfidence returns zero for anything but a probability: other tools
// are free to use the same name in MISC for something else.
func parseConfidence(value string) float64 {
	if value == "" {
		return 0
	}
	p, err := strconv.ParseFloat(value, 64)
	if err != nil || !(p > 0 && p <= 1) {
		return 0
	}
	return p
}
