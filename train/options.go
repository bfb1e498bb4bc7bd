package train

import (
	"errors"
	"fmt"
	"regexp"
	"time"

	"github.com/bough/bough/corpora"
	"github.com/bough/bough/parser"
)

// Options say what to learn from and how. Only Treebanks is required; a number
// left at zero follows from the data and the starting point. The same options
// give the same model on the same kind of processor.
type Options struct {
	// Treebanks holds the training sets. Where their conventions
	// differ, the model follows the first. A set may lack its trees or any
	// of its tags: what it does not label teaches nothing.
	Treebanks [][]corpora.Sentence
	// Related holds treebanks of other languages. They teach the network alone:
	// the segmenter and the lemmas stay those of Treebanks. With them, each epoch
	// takes only a part of a large treebank, so that the small ones count for more.
	Related [][]corpora.Sentence
	// Dev chooses the best epoch and calibrates the model. Without it, a part
	// of the first treebank is held out.
	Dev []corpora.Sentence
	// RelatedDev holds dev sets for the first of the Related treebanks, in their
	// order. They only choose the epoch. Without RelatedDev, the sentences of Dev
	// that were read from a Related treebank's folder are taken for its dev set.
	RelatedDev [][]corpora.Sentence

	// Entities holds sentences whose names are marked in Misc, as NER=B-PER and
	// NER=I-PER are, with any types. They need no trees. With Init they can take
	// the place of Treebanks, and the model keeps the types that they do not use.
	Entities [][]corpora.Sentence
	// RelatedEntities follow other guidelines. They teach in all but the last
	// third of the epochs.
	RelatedEntities [][]corpora.Sentence
	// EntityDev scores the entities. Without it, a part of the first of Entities is held out.
	EntityDev []corpora.Sentence

	// Segmentation holds further examples for the segmenter alone, which need
	// only forms and spacing.
	Segmentation [][]corpora.Sentence
	// WordList is a dictionary for the segmenter, which helps most in a language
	// without spaces.
	WordList *WordList
	// Lexicon holds forms with their lemmas, beyond those of Treebanks.
	Lexicon []corpora.LexiconEntry
	// SkipInvalid leaves out faulty sentences instead of failing on them.
	SkipInvalid bool

	// Raw is unlabelled text, a paragraph a string. It teaches the segmenter,
	// and the network too if there is a Teacher.
	Raw []string
	// Teacher is a model that labels Raw. It may know more languages and labels
	// than Treebanks has. The model takes from it what fits their conventions,
	// and its entities.
	Teacher *parser.Parser
	// Conventions names the treebank of the Teacher's that it should label like,
	// as its card lists them. By default that is the one with the name of the
	// first of Treebanks, or else the Teacher's first.
	Conventions string
	// Exclude holds sentences that nothing may learn from, such as test sets.
	// They are taken out of Raw and of every training set. Those of Dev are
	// taken out of Raw.
	Exclude []corpora.Sentence
	// RawWords limits the Teacher's work to an even sample of about that many words.
	RawWords int
	// RawPasses is how often the model sees what the Teacher labelled; 1 by default.
	RawPasses int

	// Encoder is the folder of a BERT, RoBERTa or XLM-R checkpoint to start from.
	Encoder string
	// Init is a model to start from instead. Without a Teacher it rehearses its
	// own labels of general text, and of Raw, so as not to forget what it knew.
	Init *parser.Parser
	// KeepNetwork leaves the network of Init as it is, and makes anew what is
	// learned beside it: the lemmatizer, the calibration and the card.
	KeepNetwork bool

	// Layers is the depth of the network. An Encoder loses its top layers to it.
	Layers int
	// Width is that of the network, a multiple of 64. If it is not the
	// Encoder's, only the Encoder's vocabulary and embeddings are used.
	Width int
	// Vocabulary limits the number of subword pieces. An Encoder or Init loses its least used ones.
	Vocabulary int
	// Heads and FeedForward are the attention heads and feed-forward units of each
	// layer. Init is pruned to them, and is then the best Teacher too.
	Heads, FeedForward int
	// MergeAfter merges the pieces of each word into one position after that
	// many layers of an Encoder or of Init, which makes the layers above them cheaper.
	MergeAfter int
	// Freeze keeps the embeddings and that many of the lowest layers as they
	// are, which makes training faster. An Encoder's words are then merged
	// above them, unless MergeAfter says otherwise.
	Freeze int

	Epochs       int
	LearningRate float64 // at its peak, for the top layer of the encoder
	BatchWords   int
	Seed         uint64
	Threads      int // all cores by default

	// Checkpoint is a folder in which the run saves its state as it goes, and at
	// a cancellation. If it holds a state already, Resume goes on from there and
	// Restart discards that; with neither, the run fails with [ErrCheckpointExists].
	Checkpoint      string
	Resume, Restart bool
	// Cache is a folder that keeps the Teacher's labels for other runs.
	Cache string

	// Language is the code of the model's language, such as "de". By default it is that of Init.
	Language string
	// Name and Notes go on the model's card. Notes should credit the data and
	// state the licence; a paragraph whose first line ends in a colon has
	// that line as its title.
	Name, Notes string

	// Log receives notices and each epoch's scores, a line at a time.
	Log func(line string)
	// Progress is called after each step of a long stage, with the share of
	// the stage that is done and an estimate of the time left in it.
	Progress func(stage string, done float64, left time.Duration)
}

var languageCode = regexp.MustCompile(`^([a-z]{2,3}(-[A-Za-z0-9]{2,8})*)?$`)

// check reports options that cannot go together, whatever the data.
func (o *Options) check() error {
	for _, setting := range []struct {
		name  string
		value int
	}{
		{"raw words", o.RawWords}, {"raw passes", o.RawPasses}, {"layers", o.Layers}, {"units of width", o.Width}, {"subword pieces", o.Vocabulary},
		{"layers to merge after", o.MergeAfter}, {"frozen layers", o.Freeze}, {"attention heads", o.Heads}, {"feed-forward units", o.FeedForward},
		{"epochs", o.Epochs}, {"words in a batch", o.BatchWords}, {"threads", o.Threads},
	} {
		if setting.value < 0 {
			return fmt.Errorf("the number of %s is %d, and may not be negative", setting.name, setting.value)
		}
	}
	switch {
	case len(o.Treebanks) == 0 && (o.Init == nil || len(o.Entities) == 0 || len(o.Related)+len(o.Dev) > 0):
		return errors.New("there is no treebank to learn from; only entities can be added to a model without one")
	case !(o.LearningRate >= 0):
		return fmt.Errorf("the learning rate is %g, and may not be negative", o.LearningRate)
	case !languageCode.MatchString(o.Language):
		return fmt.Errorf("%q is no language code, such as de or zh-Hant", o.Language)
	case len(o.RelatedDev) > len(o.Related):
		return fmt.Errorf("there are %d dev sets for %d related treebanks", len(o.RelatedDev), len(o.Related))
	case len(o.RelatedEntities) > 0 && len(o.Entities) == 0:
		return errors.New("related entities need entities whose guidelines the model follows")
	case o.Init != nil && (o.Encoder != "" || o.Layers+o.Width > 0):
		return errors.New("a model to start from fixes the encoder, its layers and its width")
	case o.KeepNetwork && (o.Init == nil || o.Epochs+len(o.Entities)+o.Heads+o.FeedForward+o.MergeAfter+o.Vocabulary > 0):
		return errors.New("keeping the network needs a model to start from, and takes no epochs, no entities and no new shape")
	case o.MergeAfter+o.Freeze > 0 && o.Encoder == "" && o.Init == nil:
		return errors.New("only the layers of an encoder or of a model to start from can be merged after or frozen")
	case o.MergeAfter > 0 && o.Freeze > o.MergeAfter:
		return errors.New("words must be merged above the frozen layers")
	case o.Teacher != nil && len(o.Raw) == 0:
		return errors.New("a teacher needs raw text to label")
	case o.Teacher == nil && o.Conventions != "":
		return errors.New("conventions are chosen only for a teacher")
	case o.Resume && o.Checkpoint == "":
		return errors.New("resuming needs a checkpoint folder")
	case o.Resume && o.Restart:
		return errors.New("a run cannot both resume and restart")
	}
	for i, entry := range o.Lexicon {
		if err := entry.Check(); err != nil {
			return fmt.Errorf("entry %d of the lexicon: %w", i+1, err)
		}
	}
	return o.checkpoint().Check()
}
