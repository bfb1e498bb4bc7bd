// Package corpora holds the [Sentence] type, asks questions of its tree, and
// reads and writes it as CoNLL-U, the format of Universal Dependencies.
//
// A CoNLL-U file is UTF-8 text. A sentence is some comment lines, one line
// for each word, and a blank line. A word line has ten columns separated by
// tabs, with _ for a column that has no value:
//
//	# text = I can't.
//	1    I      I    PRON   PRP  Case=Nom  2  nsubj   _  _
//	2-3  can't  _    _      _    _         _  _       _  SpaceAfter=No
//	2    ca     can  AUX    MD   _         0  root    _  _
//	3    n't    not  PART   RB   _         2  advmod  _  _
//	4    .      .    PUNCT  .    _         2  punct   _  _
//
// The columns are ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS and
// MISC. HEAD is the ID of the word that this one depends on, or 0 for the root.
//
// A token is a stretch of the text; a word is a node of the tree. Mostly they
// are the same thing. A line with a range for an ID is a [Multiword] token,
// which stands for the words in that range. A line with a decimal ID such as
// 2.1 is an [EmptyNode], a word left out of the text, and no part of the tree.
//
// A valid file that goes through a [Reader] and a [Writer] comes back byte
// for byte. CoNLL-U Plus is read by its header, and its added columns are kept.
//
// # Queries
//
// Methods such as [Sentence.Children], [Sentence.Subtree] and [Sentence.Path]
// name words by ID and return pointers into [Sentence.Words]. They end on any
// input, even heads that form a cycle; [Sentence.CheckTree] finds such faults.
// A [Pattern] finds words by the shape of the tree around them, and
// [Sentence.Entities] lists the names that MISC marks.
//
// [Sentence.Graph] reads the enhanced dependencies of the DEPS column, which
// package enhance can make.
package corpora
