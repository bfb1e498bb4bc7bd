package main

import "fmt"

// next moves a slice on to its next row.
func next(slice string) string { return fmt.Sprintf("LEAQ (&%[1]s)(CX*4), &%[1]s;", slice) }

// rowwise writes the kernels that go through a matrix row by row, each row with
// a pair of numbers that it reads or writes. One call for many rows lets the
// processor overlap the reductions at their ends.
func (x *target) rowwise() {
	// A template numbers its registers as it names them, so %a and %b are 0 and 1.
	const clearPair = "VXORPS %a, %a, %a; VXORPS %b, %b, %b;"
	storePair := func(first, second string) string {
		return x.reduce(first, x.v(0), "(&pairs)") + x.reduce(second, x.v(1), "4(&pairs)") + "ADDQ $8, &pairs;"
	}
	widen := func(v string) string { return fmt.Sprintf("VMINPS %[1]s, %%a, %%a; VMAXPS %[1]s, %%b, %%b;", v) }
	storeSpan := storePair("VMINPS", "VMAXPS")

	x.kernel("rowSpans", "x, pairs []float32, rows, cols int", "",
		"["+clearPair+"{ VMOVUPS @x, %t;"+widen("%t")+"};"+storeSpan+next("x")+"]")
	x.kernel("rowMoments", "x, pairs []float32, rows, cols int", "",
		"["+clearPair+"{ VMOVUPS @x, %t; VADDPS %t, %a, %a; VMULPS %t, %t, %t; VADDPS %t, %b, %b };"+storePair("VADDPS", "VADDPS")+next("x")+"]")
	x.kernel("rowGELU", "dst, x, pairs []float32, rows, cols int", "",
		"["+clearPair+"{"+sigmoidal(normalCDF)+"VMULPS @x, %p, %p; VMOVUPS %p, @dst;"+widen("%p")+"};"+storeSpan+next("x")+next("dst")+"]")
	x.kernel("rowNormalize", "dst, x, gain, bias, pairs []float32, rows, cols int", "",
		"["+clearPair+"VBROADCASTSS (&pairs), %mean; VBROADCASTSS 4(&pairs), %inv; {"+standardize+
			"VMOVUPS @bias, %u; VFMADD231PS @gain, %t, %u; VMOVUPS %u, @dst;"+widen("%u")+"};"+storeSpan+next("x")+next("dst")+"]")
	x.kernel("rowMulAdd", "dst, x, weights []float32, rows, cols int", "",
		"[ { VMOVUPS @weights, %t; VMOVUPS @dst, %u; VFMADD231PS @x, %t, %u; VMOVUPS %u, @dst };"+next("x")+next("dst")+"]")
	x.kernel("rowProducts", "dst, x, y []float32, rows, cols int", "",
		"[ { VMOVUPS @x, %t; VMOVUPS @dst, %u; VFMADD231PS @y, %t, %u; VMOVUPS %u, @dst };"+next("x")+next("y")+"]")

	const readMoments = "VBROADCASTSS (&moments), %mean; VBROADCASTSS 4(&moments), %inv; ADDQ $8, &moments;"
	x.kernel("rowNormSums", "d, x, gain, dGain, dBias, moments, pairs []float32, rows, cols int", "",
		"["+clearPair+readMoments+"{"+standardize+`VMOVUPS @d, %u; VADDPS @dBias, %u, %p; VMOVUPS %p, @dBias
		VMOVUPS @dGain, %p; VFMADD231PS %t, %u, %p; VMOVUPS %p, @dGain
		VMULPS @gain, %u, %u; VMOVUPS %u, @d; VADDPS %u, %a, %a; VFMADD231PS %t, %u, %b };`+storePair("VADDPS", "VADDPS")+next("x")+next("d")+"]")
	x.kernel("rowNormBackward", "d, x, moments, pairs []float32, rows, cols int, share float32", "",
		"["+readMoments+"VBROADCASTSS (&pairs), %a; VBROADCASTSS 4(&pairs), %b; ADDQ $8, &pairs; VMULPS %share, %a, %a; VMULPS %share, %b, %b; {"+
			standardize+"VMOVUPS @d, %u; VSUBPS %a, %u, %u; VFNMADD231PS %b, %t, %u; VMULPS %inv, %u, %u; VMOVUPS %u, @d };"+next("x")+next("d")+"]")

	narrow := "VPMAXSD %none, %b, %b; VPMOVUSDB %b, (&dst)(AX*1)"
	if x.neon() {
		narrow = ".NARROW32 %b, %b; .NARROW16 %b, %b; VMOVSS %b, (&dst)(AX*1)"
	} else if !x.wide() {
		// Packing is the dear part and takes two vectors, so each turn does the next one too.
		narrow = `VMOVUPS 32@x, %c; VFMADD213PS %zero, %a, %c; VCVTPS2DQ %c, %c; VPACKSSDW %c, %b, %b
			VEXTRACTI128 $1, %b, X15; VPACKUSWB X15, X1, X15; VPSHUFD $0xd8, X15, X15; VMOVDQU X15, (&dst)(AX*1); ADDQ $8, AX`
	}
	x.kernel("rowQuantize", "x []float32, dst []byte, pairs []float32, rows, cols int", "",
		"[ VBROADCASTSS (&pairs), %a; VXORPS %b, %b, %b; VBROADCASTSS 4(&pairs), %zero; ADDQ $8, &pairs;"+
			"{ VMOVUPS @x, %b; VFMADD213PS %zero, %a, %b; VCVTPS2DQ %b, %b;"+narrow+"};"+next("x")+"ADDQ CX, &dst ]")
}
