//go:build !purego

package segment

// hiddenLayer is portableHiddenLayer in SSE2, which every such processor has.
// Network.check has made sure that each row is there.
//
//go:noescape
func hiddenLayer(rows []byte, values []uint32, output *[Width]int16) int64
