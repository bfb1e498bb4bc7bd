package labels

// A teacher's labels in a student's classes.

import (
	"slices"
	"strings"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/dataset"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/teacher"
)

// A featureWriter writes a teacher's features as the student's first treebank would.
// A teacher of several treebanks lets the features of the others slip in.
type featureWriter struct {
	lessons    *teacher.Lessons
	own, other dataset.Usage
	written    map[[2]uint16]string
}

func newFeatureWriter(d *dataset.Data, lessons *teacher.Lessons) *featureWriter {
	f := &featureWriter{lessons: lessons, other: dataset.Usage{}, written: map[[2]uint16]string{}}
	if lessons.ByStudent {
		return f
	}
	f.own = dataset.FeatureUsage(d.Own())
	upos, features := lessons.Labels[model.UPOS], lessons.Labels[model.Features]
	for _, e := range lessons.Examples {
		for i := range e.Targets {
			tags := &e.Targets[i].Tags
			f.other.Add(upos[tags[example.UPOS][0].Class], features[tags[example.Features][0].Class])
		}
	}
	return f
}

// write returns the features for one of the teacher's classes, on word i of an example.
func (f *featureWriter) write(e *example.Example, i int, class uint16) string {
	key := [2]uint16{e.Targets[i].Tags[example.UPOS][0].Class, class}
	upos := f.lessons.Labels[model.UPOS][key[0]]
	features, ok := f.written[key]
	if !ok {
		features = f.own.Restrict(f.other, upos, f.lessons.Labels[model.Features][class])
		f.written[key] = features
	}
	return features
}

// taughtFeatures counts the sets of features that the treebanks lack, but that the teacher
// is sure of in the raw text. A small treebank may have no verb in the second person.
func taughtFeatures(d *dataset.Data, lessons *teacher.Lessons, attested map[string]int) map[string]int {
	// Each class costs parsing time, and one that is seen less often is not learned.
	const fewest = 8
	counts := map[string]int{}
	if lessons.ByStudent || !ownLabels(d, model.Features) {
		return counts
	}
	names := map[string]bool{"": true}
	for features := range attested {
		for _, name := range featureNames(features) {
			names[name] = true
		}
	}
	writer := newFeatureWriter(d, lessons)
	for _, e := range lessons.Examples {
		for i := range e.Targets {
			if best := e.Targets[i].Tags[example.Features][0]; best.Share > nn.Certain/2 {
				counts[writer.write(&e, i, best.Class)]++
			}
		}
	}
	for features, count := range counts {
		if count < fewest || attested[features] > 0 || slices.ContainsFunc(featureNames(features), func(name string) bool { return !names[name] }) {
			delete(counts, features)
		}
	}
	return counts
}

func featureNames(features string) (names []string) {
	for feature := range strings.SplitSeq(features, "|") {
		name, _, _ := strings.Cut(feature, "=")
		names = append(names, name)
	}
	return names
}

// translate returns d in other classes, the likeliest first. The share of a class that
// becomes -1 is lost, so such a word teaches less or nothing.
func translate(d nn.Distribution, class func(uint16) int) (own nn.Distribution) {
	kept := 0
	for _, choice := range d {
		if choice.Share == 0 {
			continue
		}
		c := class(choice.Class)
		if c < 0 {
			continue
		}
		at := 0
		for at < kept && int(own[at].Class) != c {
			at++
		}
		own[at].Class, own[at].Share, kept = uint16(c), own[at].Share+min(choice.Share, nn.Certain-own[at].Share), max(kept, at+1)
		for ; at > 0 && own[at].Share > own[at-1].Share; at-- {
			own[at], own[at-1] = own[at-1], own[at]
		}
	}
	return own
}

// byName returns the student's class for each of the teacher's.
func byName(from, to []string) func(uint16) int {
	known, table := index(to), make([]int, len(from))
	for class, label := range from {
		table[class] = known.of(label)
	}
	return func(class uint16) int {
		if int(class) >= len(table) {
			return -1
		}
		return table[class]
	}
}

// relationsByName is byName, but lets a relation whose subtype the student lacks count for its main type.
func relationsByName(from, to []string) func(uint16) int {
	from = slices.Clone(from)
	for i, relation := range from {
		if !slices.Contains(to, relation) {
			from[i], _, _ = strings.Cut(relation, ":")
		}
	}
	return byName(from, to)
}

// Silver returns the examples of the lessons in m's classes. It uses the lessons up.
func Silver(m *model.Model, d *dataset.Data, lessons *teacher.Lessons) []example.Example {
	if len(lessons.Examples) == 0 {
		return nil
	}
	relations, writer := relationsByName(lessons.Relations, m.Relations), newFeatureWriter(d, lessons)
	features := index(m.Labels[model.Features])
	sources, tags := make([]int, len(m.Outputs)), make([]func(uint16) int, len(m.Outputs))
	for k := range m.Outputs {
		o := &m.Outputs[k]
		sources[k], tags[k] = slices.Index(lessons.Tasks, o.Name), byName(lessons.Labels[o.Name], teacher.ClassNames(m, o))
	}
	for _, e := range lessons.Examples {
		for i, theirs := range e.Targets {
			tags[example.Features] = func(class uint16) int { return features.of(writer.write(&e, i, class)) }
			ours := nn.Target{Head: theirs.Head, Start: theirs.Start, Relation: translate(theirs.Relation, relations), Vector: theirs.Vector}
			for k, source := range sources {
				if source >= 0 {
					ours.Tags[k] = translate(theirs.Tags[source], tags[k])
				}
			}
			e.Targets[i] = ours
		}
	}
	return lessons.Examples
}
