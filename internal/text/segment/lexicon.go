package segment

import "slices"

// Facts are what the lexicon says about a form. Each is a small grade, with 0
// for unknown.
type Facts struct {
	Token     uint8 // how often it is a whole token in the treebanks, to 3
	Class     uint8 // its usual part of speech, to 31
	Frequency uint8 // how often it occurs in all text, to 3
	Capital   uint8 // how often it is capitalised away from a sentence's start, to 7
	Starts    uint8 // how often it follows a terminal or opens a paragraph, to 7
	Ends      uint8 // how often a terminal or a paragraph's end follows it, to 7
	Period    uint8 // how often a full stop follows it, to 7
	Continues uint8 // how often no capital follows that full stop, to 3
}

// FiniteClass is the Class of finite verbs. All other classes are mere numbers.
const FiniteClass = 1

// Pack returns the facts as a value of the lexicon's Table.
func (f Facts) Pack() uint32 {
	return uint32(f.Token) | uint32(f.Class)<<2 | uint32(f.Frequency)<<7 | uint32(f.Capital)<<9 |
		uint32(f.Starts)<<12 | uint32(f.Ends)<<15 | uint32(f.Period)<<18 | uint32(f.Continues)<<21
}

// An entry is packed Facts.
type entry uint32

func (e entry) token() uint64     { return uint64(e & 3) }
func (e entry) class() uint64     { return uint64(e >> 2 & 31) }
func (e entry) frequency() uint64 { return uint64(e >> 7 & 3) }
func (e entry) capital() uint64   { return uint64(e >> 9 & 7) }
func (e entry) starts() uint64    { return uint64(e >> 12 & 7) }
func (e entry) ends() uint64      { return uint64(e >> 15 & 7) }

// period holds both Period and Continues.
func (e entry) period() uint64 { return uint64(e >> 18 & 31) }

// Rules that hold for any model compare an entry's grades with these.
const (
	rareEnd        = 2 // of ends: at most 1.5% of the form's uses
	frequentEnd    = 4 // of ends: at least 5%
	rareStart      = 3 // of starts: under 4%
	frequentStart  = 5 // of starts: at least 10%
	seldomCapital  = 4 // of capital: under 30%
	usuallyCapital = 6 // of capital: at least 60%
)

// isOpen reports whether the form is known to end next to no sentence, as an
// article or a preposition.
func (e entry) isOpen() bool { return e.ends() == 1 || e.ends() == rareEnd && e.frequency() == 3 }

// isAbbreviation reports whether a full stop follows the form at least 65% of the time.
func (e entry) isAbbreviation() bool { return e.period()&7 >= 6 }

func (m *Model) lookUp(key uint64) entry { return entry(m.Lexicon.get(Scramble(key))) }

// lookUpAll gives atoms their entries, a block at a time so that the cache misses overlap.
func (m *Model) lookUpAll(atoms []atom) {
	var keys [32]uint64
	var values [len(keys)]uint32
	for block := range slices.Chunk(atoms, len(keys)) {
		for i := range block {
			keys[i] = Scramble(block[i].key)
		}
		m.Lexicon.getAll(keys[:len(block)], values[:])
		for i := range block {
			block[i].entry = entry(values[i])
		}
	}
}
