package markup

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/bough/bough/markup/internal/mail"
	"github.com/bough/bough/markup/internal/plain"
)

// MaxMailboxBytes is the size of the largest mailbox for [ExtractReader]. It keeps
// offsets within 32 bits, even if decoding triples the text.
const MaxMailboxBytes = 512 << 20

// ExtractReader is [ExtractBytes] for all that r has, and returns the error of ctx
// once that is done. It takes a mailbox of up to [MaxMailboxBytes], in which
// [MaxBytes] is the limit of each message.
func ExtractReader(ctx context.Context, r io.Reader, o Options) (*Text, error) {
	const headBytes = 1 << 10
	var source strings.Builder
	if _, err := io.Copy(&source, io.LimitReader(r, MaxBytes+1)); err != nil {
		return nil, err
	}
	head := source.String()
	if len(head) > MaxBytes && o.Format == Mail && mail.IsMailbox(head[:headBytes]) {
		head = head[:headBytes]
		if _, err := io.Copy(&source, io.LimitReader(r, MaxMailboxBytes-MaxBytes)); err != nil {
			return nil, err
		}
		if source.Len() > MaxMailboxBytes {
			return nil, fmt.Errorf("the mailbox is %w of %d MiB; divide it", plain.ErrLimit, MaxMailboxBytes>>20)
		}
	}
	if err := check(head, o.Format); err != nil {
		return nil, err
	}
	return await(ctx, source.Len(), func() (*Text, error) { return extractBytes(ctx, source.String(), o) })
}
