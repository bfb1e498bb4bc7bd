//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// vectorPaths relies on package cpu to ask the operating system too whether
// it saves the wide registers.
func vectorPaths() []path {
	x := &cpu.X86
	if !x.HasAVX2 || !x.HasFMA {
		return nil
	}
	var usable []path
	if x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512BW && x.HasAVX512VL && x.HasAVX512VNNI {
		usable = append(usable, avx512)
	}
	if x.HasAVXVNNI {
		vnni := avx2
		vnni.name, vnni.int8Product, vnni.boundedProduct = "avxvnni", vnniProductAVX2, nil
		usable = append(usable, vnni)
	}
	return append(usable, avx2)
}

var avx512 = path{
	name:                   "avx512",
	products:               [3]productFunc{product16AVX512, product32AVX512, product64AVX512},
	int8Columns:            64,
	peakLanes:              16,
	transpose8:             transpose8AVX2,
	best:                   bestAVX2,
	addRows:                addRowsAVX2,
	axpy:                   axpyAVX512,
	scale:                  scaleAVX512,
	mul:                    mulAVX512,
	mulAdd:                 mulAddAVX512,
	span:                   spanAVX512,
	moments:                momentsAVX512,
	gelu:                   geluAVX512,
	geluBackward:           geluBackwardAVX512,
	exp:                    expAVX512,
	recur:                  recurAVX512,
	recurBackward:          recurBackwardAVX512,
	adam:                   adamAVX512,
	convolve:               convolveAVX512,
	rowSpans:               rowSpansAVX512,
	rowMoments:             rowMomentsAVX512,
	rowGELU:                rowGELUAVX512,
	rowNormalize:           rowNormalizeAVX512,
	rowQuantize:            rowQuantizeAVX512,
	rowMulAdd:              rowMulAddAVX512,
	axpyInt8:               axpyInt8AVX512,
	groupSums:              groupSumsAVX512,
	rowGroupSums:           rowGroupSumsAVX512,
	columnSpans:            columnSpansAVX512,
	packWeights:            packWeightsAVX512,
	packInputs:             packInputsAVX512,
	rowPack:                rowPackAVX512,
	rowProducts:            rowProductsAVX512,
	rowNormSums:            rowNormSumsAVX512,
	rowNormBackward:        rowNormBackwardAVX512,
	prefetch:               prefetchAVX512,
	softmaxColumns:         softmaxColumnsAVX512,
	softmaxColumnsBackward: softmaxColumnsBackwardAVX512,
	int8Product:            int8ProductAVX512,
	peakFloat:              peakFloatAVX512,
	peakInt8:               peakInt8AVX512,
}

var avx2 = path{
	name:                   "avx2",
	products:               [3]productFunc{product16AVX2},
	int8Columns:            16,
	peakLanes:              8,
	axpy:                   axpyAVX2,
	scale:                  scaleAVX2,
	mul:                    mulAVX2,
	mulAdd:                 mulAddAVX2,
	span:                   spanAVX2,
	moments:                momentsAVX2,
	gelu:                   geluAVX2,
	geluBackward:           geluBackwardAVX2,
	exp:                    expAVX2,
	recur:                  recurAVX2,
	recurBackward:          recurBackwardAVX2,
	adam:                   adamAVX2,
	convolve:               convolveAVX2,
	rowSpans:               rowSpansAVX2,
	rowMoments:             rowMomentsAVX2,
	rowGELU:                rowGELUAVX2,
	rowNormalize:           rowNormalizeAVX2,
	rowQuantize:            rowQuantizeAVX2,
	rowMulAdd:              rowMulAddAVX2,
	axpyInt8:               axpyInt8AVX2,
	groupSums:              groupSumsAVX2,
	rowGroupSums:           rowGroupSumsAVX2,
	columnSpans:            columnSpansAVX2,
	packWeights:            packWeightsAVX2,
	packInputs:             packInputsAVX2,
	rowPack:                rowPackAVX2,
	rowProducts:            rowProductsAVX2,
	rowNormSums:            rowNormSumsAVX2,
	rowNormBackward:        rowNormBackwardAVX2,
	prefetch:               prefetchAVX2,
	softmaxColumns:         softmaxColumnsAVX2,
	softmaxColumnsBackward: softmaxColumnsBackwardAVX2,
	int8Product:            int8ProductAVX2,
	boundedProduct:         boundedProductAVX2,
	transpose8:             transpose8AVX2,
	best:                   bestAVX2,
	addRows:                addRowsAVX2,
	peakFloat:              peakFloatAVX2,
	peakInt8:               peakInt8AVX2,
}
