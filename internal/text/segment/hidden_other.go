//go:build !amd64 || purego

package segment

func hiddenLayer(rows []byte, values []uint32, output *[Width]int16) int64 {
	return portableHiddenLayer(rows, values, output)
}
