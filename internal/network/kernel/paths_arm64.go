//go:build !purego

package kernel

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

func vectorPaths() []path {
	if cpu.ARM64.HasASIMDDP || runtime.GOOS == "darwin" { // every Mac with this architecture has SDOT
		return []path{neon}
	}
	return nil
}

var neon = path{
	name:                   "neon",
	products:               [3]productFunc{product16NEON},
	int8Columns:            16,
	peakLanes:              4,
	signedBytes:            true,
	axpy:                   axpyNEON,
	scale:                  scaleNEON,
	mul:                    mulNEON,
	mulAdd:                 mulAddNEON,
	span:                   spanNEON,
	moments:                momentsNEON,
	gelu:                   geluNEON,
	geluBackward:           geluBackwardNEON,
	exp:                    expNEON,
	recur:                  recurNEON,
	recurBackward:          recurBackwardNEON,
	adam:                   adamNEON,
	convolve:               convolveNEON,
	rowSpans:               rowSpansNEON,
	rowMoments:             rowMomentsNEON,
	rowGELU:                rowGELUNEON,
	rowNormalize:           rowNormalizeNEON,
	rowQuantize:            rowQuantizeNEON,
	rowMulAdd:              rowMulAddNEON,
	axpyInt8:               axpyInt8NEON,
	groupSums:              groupSumsNEON,
	rowGroupSums:           rowGroupSumsNEON,
	columnSpans:            columnSpansNEON,
	packWeights:            packWeightsNEON,
	packInputs:             packInputsNEON,
	rowPack:                rowPackNEON,
	rowProducts:            rowProductsNEON,
	rowNormSums:            rowNormSumsNEON,
	rowNormBackward:        rowNormBackwardNEON,
	prefetch:               prefetchNEON,
	softmaxColumns:         softmaxColumnsNEON,
	softmaxColumnsBackward: softmaxColumnsBackwardNEON,
	int8Product:            int8ProductNEON,
	transpose8:             transpose8NEON,
	peakFloat:              peakFloatNEON,
	peakInt8:               peakInt8NEON,
}
