package segmenter

// An example is one decision.
type example struct {
	start, end int32 // of its features in exampleSet.features
	weight     float32
	answer     bool
}

// A task is what one of the networks decides.
type task uint8

const (
	joinsTask task = iota
	dividesTask
	startsTask
)

// A question is a task at an offset of a paragraph's text.
type question struct {
	task   task
	offset int
}

// An exampleSet holds the examples of one network, with features numbered from 0.
type exampleSet struct {
	task     task
	list     []example
	features []int32
	keys     []uint64 // of each feature
	numbers  map[uint64]int32
}

// foreignKey is a feature of every example from a treebank with conventions of
// its own. It takes the blame for what is odd there, and is never seen in use.
const foreignKey = 1

// adder returns a function that adds examples from p.
func (s *exampleSet) adder(p paragraph) func(offset int, keys []uint64, answer bool) {
	return func(offset int, keys []uint64, answer bool) {
		if p.known != nil && !p.known[question{s.task, offset}] || p.respaced && s.task != startsTask {
			return
		}
		e := example{start: int32(len(s.features)), weight: p.weight, answer: answer}
		for _, key := range keys {
			s.addFeature(key)
		}
		if p.foreign {
			s.addFeature(foreignKey)
		}
		e.end = int32(len(s.features))
		s.list = append(s.list, e)
	}
}

func (s *exampleSet) addFeature(key uint64) {
	n, ok := s.numbers[key]
	if !ok {
		if s.numbers == nil {
			s.numbers = map[uint64]int32{}
		}
		n = int32(len(s.keys))
		s.numbers[key], s.keys = n, append(s.keys, key)
	}
	s.features = append(s.features, n)
}

func (s *exampleSet) featuresOf(e example) []int32 { return s.features[e.start:e.end] }

// keep drops all features but the given ones, and numbers those in that order.
func (s *exampleSet) keep(features []int32) {
	numbers, keys := make([]int32, len(s.keys)), make([]uint64, len(features))
	for i, f := range features {
		numbers[f], keys[i] = int32(i+1), s.keys[f]
	}
	kept := s.features[:0]
	for i, e := range s.list {
		start := len(kept)
		for _, f := range s.featuresOf(e) {
			if numbers[f] > 0 {
				kept = append(kept, numbers[f]-1)
			}
		}
		s.list[i].start, s.list[i].end = int32(start), int32(len(kept))
	}
	s.features, s.keys, s.numbers = kept, keys, nil
}
