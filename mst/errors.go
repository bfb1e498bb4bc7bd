package mst

import (
	"errors"
	"fmt"
)

// The causes of failure. Test for them with [errors.Is]; where a node or an
// arc is at fault they come wrapped in a [NodeError] or an [ArcError].
var (
	ErrUnreachable   = errors.New("cannot be reached from the root")
	ErrNoSingleRoot  = errors.New("no tree with one root")
	ErrNoProjective  = errors.New("no projective tree")
	ErrNoBibranching = errors.New("no bibranching")
	ErrNotFinite     = errors.New("weight is NaN or infinite")
	ErrNegative      = errors.New("weight is negative")
	ErrRange         = errors.New("out of range")
	ErrShape         = errors.New("matrix has the wrong shape")
	ErrOverflow      = errors.New("weights overflow their type")
	ErrCertificate   = errors.New("invalid certificate")
)

// A NodeError blames a node. For a [Decoder], node i is word i.
type NodeError struct {
	Node int
	Err  error
}

func (e *NodeError) Error() string { return fmt.Sprintf("node %d: %v", e.Node, e.Err) }

// Unwrap returns the cause.
func (e *NodeError) Unwrap() error { return e.Err }

// An ArcError blames an arc. For a [Decoder], From is the head and To the
// dependent.
type ArcError struct {
	Index    int // position in the caller's list of arcs or flat matrix, or -1
	From, To int
	Err      error
}

func (e *ArcError) Error() string { return fmt.Sprintf("arc %d>%d: %v", e.From, e.To, e.Err) }

// Unwrap returns the cause.
func (e *ArcError) Unwrap() error { return e.Err }

func noSingleRoot(a, b int32) error {
	return &NodeError{int(max(a, b)), fmt.Errorf("%w holds both it and node %d", ErrNoSingleRoot, min(a, b))}
}
