package parser

// WordFrequency grades how common a word was in the model's training text, in
// any letter case: 0 if the model does not know it, 1 if it was rare, 2 if it
// occurred at least ten times, and 3 if at least three hundred.
func (p *Parser) WordFrequency(word string) int { return p.loaded().model.Segmenter.Frequency(word) }
