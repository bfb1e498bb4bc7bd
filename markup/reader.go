package markup

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/bough/bough/markup/internal/mail"
	"github.com/bough/bough/markup/internal/plain"
)

// maxMailbox keeps offsets within 32 bits, even if decoding triples the text.
const maxMailbox = 512 << 20

// ExtractReader is [ExtractBytes] for all that r has, and returns the error of ctx
// once that is done. It takes a mailbox of up to 512 MiB, in which [MaxBytes] is
// the limit of each message.
func ExtractReader(ctx context.Context, r io.Reader, o Options) (*Text, error) {
	const headBytes = 1 << 10
	var source strings.Builder
	if _, err := io.Copy(&source, io.LimitReader(r, MaxBytes+1)); err != nil {
		return nil, err
	}
	head := source.String()
	if len(head) > MaxBytes && o.Format == Mail && mail.IsMailbox(head[:headBytes]) {
		head = head[:headBytes]
		if _, err := io.Copy(&source, io.LimitReader(r, maxMailbox-MaxBytes)); err != nil {
			return nil, err
		}
		if source.Len() > maxMailbox {
			return nil, fmt.Errorf("the mailbox is %w of %d MiB; divide it", plain.ErrLimit, maxMailbox>>20)
		}
	}
	if err := check(head, o.Format); err != nil {
		return nil, err
	}
	return await(ctx, source.Len(), func() (*Text, error) { return extractBytes(ctx, source.String(), o) })
}
