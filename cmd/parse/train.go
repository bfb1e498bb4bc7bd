package main

import (
	"github.com/spf13/cobra"

	"github.com/bough/bough/cmd/parse/internal/console"
	"github.com/bough/bough/cmd/parse/internal/files"
	"github.com/bough/bough/cmd/parse/internal/training"
	"github.com/bough/bough/train"
)

func newTrainCommand(con *console.Console) *cobra.Command {
	var paths training.Files
	lists := &fileLists{lists: map[string]*[]string{}}
	var o train.Options
	cmd := &cobra.Command{
		Use:   "train --train FILE... [--dev FILE] --out MODEL",
		Short: "Train a model from treebanks",
		Long: `Train a whole pipeline, from raw text to trees, from CoNLL-U treebanks in any
language. Where their conventions differ, the model follows the first. Settings
that are not given follow from the size of the data. A flag for FILES takes all
that follow it, and may be repeated.`,
		Example: `  parse train --train train.conllu --dev dev.conllu --out my.model
  parse train --train train.conllu --dev dev.conllu --encoder roberta-base/ --out teacher.model
  parse train --train train.conllu --dev dev.conllu --teacher teacher.model --raw texts/ --out student.model
  parse train --train contracts.conllu --init en --out contracts.model
  parse train --entities products.iob2 --init en --out products.model`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := lists.fill("train"); err != nil {
				return err
			}
			if len(paths.Treebanks) == 0 && (paths.Init == "" || len(paths.Entities) == 0) || files.IsStandardOutput(paths.Out) {
				return console.Usagef("--train and --out must each name a file")
			}
			return training.Run(cmd.Context(), con, paths, o)
		},
	}
	f := cmd.Flags()
	f.SortFlags, lists.flags = false, f
	lists.add(&paths.Treebanks, "train", "the treebank `FILES` to learn from")
	lists.add(&paths.Dev, "dev", "the treebank `FILES` that choose the best epoch (default: a part of the first)")
	f.StringVarP(&paths.Out, "out", "o", "", "the `MODEL` file to write")
	f.StringVar(&o.Language, "language", "", "the `CODE` of the model's language, such as de")
	lists.add(&paths.Related, "related", "treebank `FILES` of other languages, which teach the network alone")
	lists.add(&paths.RelatedDev, "related-dev", "dev `FILES` for the first related treebanks, in their order")
	lists.add(&paths.Entities, "entities", "`FILES` of named entities to learn from, in IOB2 or in CoNLL-U with NER=")
	lists.add(&paths.RelatedEntities, "related-entities", "`FILES` of entities by other guidelines, which the last epochs leave out")
	lists.add(&paths.EntityDev, "entity-dev", "the `FILES` that score the entities (default: a part of the first)")
	lists.add(&paths.Segmentation, "segmentation", "CoNLL-U or IOB2 `FILES` of further examples for the segmenter alone")
	f.StringVar(&paths.WordList, "word-list", "", "a dictionary `FILE` for the segmenter, with a word on each line")
	lists.add(&paths.Lexicon, "lexicon", "`FILES` with lines of form, lemma and UPOS, separated by tabs")
	lists.add(&paths.Exclude, "exclude", "treebank `FILES`, such as test sets, whose sentences nothing may learn from")
	f.BoolVar(&o.SkipInvalid, "skip-invalid", false, "leave out faulty sentences, and count them")
	f.StringVar(&o.Encoder, "encoder", "", "start from the BERT, RoBERTa or XLM-R checkpoint in `DIR`")
	f.StringVar(&paths.Init, "init", "", "start from a `MODEL`: a code or a file")
	f.BoolVar(&o.KeepNetwork, "keep-network", false, "leave the network of --init as it is, and make only the rest anew")
	lists.add(&paths.Raw, "raw", "unlabelled text: `FILES`, or folders of .txt and .txt.gz files")
	f.StringVar(&paths.Teacher, "teacher", "", "learn also from how this `MODEL` labels the raw text")
	f.StringVar(&o.Conventions, "conventions", "", "have the teacher label like its treebank of this `NAME` (default: the one named like the first)")
	f.IntVar(&o.RawWords, "raw-words", 0, "have the teacher label a sample of about `N` words (default: all)")
	f.IntVar(&o.RawPasses, "raw-passes", 0, "go `N` times over what the teacher labelled (default: by its size)")
	f.IntVar(&o.Layers, "layers", 0, "use `N` layers; an encoder loses its top ones")
	f.IntVar(&o.Width, "width", 0, "make the network `N` wide; an encoder of another width lends only its embeddings")
	f.IntVar(&o.Vocabulary, "vocabulary", 0, "keep at most `N` subword pieces")
	f.IntVar(&o.Heads, "heads", 0, "give each layer `N` attention heads; --init is pruned to them")
	f.IntVar(&o.FeedForward, "feed-forward", 0, "give each layer `N` feed-forward units; --init is pruned to them")
	f.IntVar(&o.MergeAfter, "merge-after", 0, "merge each word's pieces into one position after `N` layers")
	f.IntVar(&o.Freeze, "freeze", 0, "do not train the embeddings and the lowest `N` layers")
	f.IntVar(&o.Epochs, "epochs", 0, "go `N` times over the treebanks")
	f.Float64Var(&o.LearningRate, "learning-rate", 0, "the peak learning `RATE` of the top layer")
	f.IntVar(&o.BatchWords, "batch-words", 0, "learn from `N` words a step")
	f.Uint64Var(&o.Seed, "seed", 0, "the seed `N` of all random choices")
	f.IntVar(&o.Threads, "threads", 0, "use `N` cores (default: all)")
	f.StringVar(&o.Checkpoint, "checkpoint", "", "keep the run's state in `DIR` (default: MODEL.checkpoint, removed at the end)")
	f.BoolVar(&o.Resume, "resume", false, "go on from the checkpoint")
	f.BoolVar(&o.Restart, "restart", false, "discard the checkpoint and start from the beginning")
	f.StringVar(&o.Cache, "cache", "", "keep the teacher's labels in `DIR` (default: bough in the user's cache folder)")
	f.StringVar(&o.Name, "name", "", "the `NAME` on the model's card (default: that of the file)")
	f.StringVar(&paths.Notes, "notes", "", "a text `FILE` for the card, with credits and licence")
	lists.watch()
	return cmd
}
