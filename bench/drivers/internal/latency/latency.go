// Package latency times a library one sentence a call.
package latency

import (
	"encoding/json"
	"os"
	"strings"
	"time"
)

// Measure calls parse, which returns a count of words, on each line of a file.
// It writes the words and each call's seconds to standard error as JSON.
func Measure(path string, parse func(sentence string) (words int, err error)) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var result struct {
		Words int       `json:"words"`
		Calls []float64 `json:"calls"`
	}
	for line := range strings.Lines(string(data)) {
		start := time.Now()
		words, err := parse(strings.TrimSpace(line))
		if err != nil {
			return err
		}
		result.Calls = append(result.Calls, time.Since(start).Seconds())
		result.Words += words
	}
	return json.NewEncoder(os.Stderr).Encode(result)
}
