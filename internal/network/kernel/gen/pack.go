package main

import (
	"fmt"
	"strconv"
)

// packing writes the kernels that quantize the operands of training's products.
// Those that go down the columns take 16 rows at a time.
func (x *target) packing() {
	x.groupSums()
	x.rowGroupSums()
	x.rowPack()

	spans := "{ VMOVUPS @lo, %a; VMOVUPS @hi, %b; MOVQ &x, DX;"
	for range 8 {
		spans += `VMOVUPS (DX)(AX*4), %t; LEAQ (DX)(&ld*4), DX; VMOVUPS (DX)(AX*4), %u; LEAQ (DX)(&ld*4), DX
			VMINPS %t, %u, %p; VMAXPS %t, %u, %u; VMINPS %p, %a, %a; VMAXPS %u, %b, %b;`
	}
	x.kernel("columnSpans", "lo, hi, x []float32, ld int", "", spans+"VMOVUPS %a, @lo; VMOVUPS %b, @hi }")

	// The bits of the 16 sums add up to those of the bytes and 16 times these.
	const biasBits = floatOf2To23 + 128
	x.kernel("packWeights", "sum, inv, x []float32, dst []byte, ld int", "",
		"VBROADCASTSS "+x.integer(biasBits)+", %zero; VBROADCASTSS "+x.integer(-16*biasBits&(1<<32-1))+", %start;"+
			x.quads(true, "VMOVAPS %start, %s;", "VPADDD %t, %s, %s;")+"VCVTDQ2PS %s, %s; VADDPS @sum, %s, %s; VMOVUPS %s, @sum }")
	x.kernel("packInputs", "zero, inv, x []float32, dst []byte, ld int", "",
		x.quads(x.neon(), "VADDPS @zero, #8388608, %zero;", "")+"}")
}

// floatOf2To23 holds the bits of 2²³. Adding that number to one from 0 to 255
// rounds it, and leaves it in the lowest byte.
const floatOf2To23 = 0x4b000000

// quads opens a loop that quantizes 16 rows by @inv and %zero, and interleaves them
// four by four. Each turn starts with first, and each runs on every rounded vector.
func (x *target) quads(signed bool, first, each string) string {
	flip := uint32(floatOf2To23)
	if signed {
		flip ^= 0x80808080
	}
	s := "VBROADCASTSS " + x.integer(flip) + ", %flip; { VMOVUPS @inv, %factor; LEAQ (&x)(AX*4), DX; LEAQ (&dst)(AX*4), R12;" + first
	for row := range 16 {
		s += "VMOVAPS %zero, %t; VFMADD231PS (DX), %factor, %t; LEAQ (DX)(&ld*4), DX;" + each
		if row%4 == 0 {
			s += "VXORPS %t, %flip, %p;"
		} else {
			s += fmt.Sprintf("VPSLLD $%d, %%t, %%t; VXORPS %%t, %%p, %%p;", row%4*8)
		}
		if row%4 == 3 {
			s += fmt.Sprintf("VMOVUPS %%p, %d(R12);", row/4*256)
		}
	}
	return s
}

// groupSums takes, for the two halves of each quad of rows in turn, the larger
// of the positive and the negative sum.
func (x *target) groupSums() {
	s := "{ VMOVUPS @dst, %top; LEAQ (&x)(AX*4), DX;"
	for row := range 16 {
		sum, positive := "%sum"+strconv.Itoa(row/2%2), "%positive"+strconv.Itoa(row/2%2)
		if row < 4 && row%2 == 0 {
			s += fmt.Sprintf("VMOVUPS (DX), %[1]s; VMAXPS %%none, %[1]s, %[2]s;", sum, positive)
		} else {
			s += fmt.Sprintf("VMOVUPS (DX), %%t; VADDPS %%t, %[1]s, %[1]s; VMAXPS %%none, %%t, %%t; VADDPS %%t, %[2]s, %[2]s;", sum, positive)
		}
		s += "LEAQ (DX)(&ld*4), DX;"
	}
	for half := range 2 {
		s += fmt.Sprintf("VSUBPS %%sum%[1]d, %%positive%[1]d, %%t; VMAXPS %%t, %%top, %%top; VMAXPS %%positive%[1]d, %%top, %%top;", half)
	}
	x.kernel("groupSums", "dst, total, x []float32, ld int", "",
		s+"VMOVUPS %top, @dst; VADDPS %sum0, %sum1, %t; VADDPS @total, %t, %t; VMOVUPS %t, @total }")
}

// rowGroupSums is groupSums along the rows. Each turn folds 16 values into the
// positive and the negative sums of their two groups.
func (x *target) rowGroupSums() {
	s := "[ VXORPS %top, %top, %top; { LEAQ (&x)(AX*4), DX; VMOVUPS (DX), %n; VMAXPS %none, %n, %p;"
	for j := 1; j < 16/x.lanes; j++ {
		s += fmt.Sprintf("VMOVUPS %d(DX), %%t; VADDPS %%t, %%n, %%n; VMAXPS %%none, %%t, %%t; VADDPS %%t, %%p, %%p; ADDQ $%d, AX;", x.offset(j), x.lanes)
	}
	s += "VSUBPS %n, %p, %n;"
	const neighbours = "VSHUFPS $0x88, %n, %p, %t; VSHUFPS $0xdd, %n, %p, %p; VADDPS %t, %p, %p;"
	switch {
	case x.neon():
		s += ".VADDPS %n, %p, %p;"
	case x.wide():
		s += neighbours + "VSHUFF32X4 $0x4e, %p, %p, %t; VADDPS %t, %p, %p; VSHUFF32X4 $0xb1, %p, %p, %t; VADDPS %t, %p, %p;"
	default:
		s += neighbours + "VPERM2F128 $1, %p, %p, %t; VADDPS %t, %p, %p;"
	}
	x.kernel("rowGroupSums", "dst, x []float32, rows, cols int", "",
		s+"VMAXPS %p, %top, %top };"+x.reduce("VMAXPS", x.v(0), "(&dst)")+"ADDQ $4, &dst;"+next("x")+"]")
}

func (x *target) rowPack() {
	const round = "VMULPS @x, %factor, %b; VCVTPS2DQ %b, %b; VPADDD %b, %s, %s;"
	narrow := "VPMOVSDB %b, (&dst)(AX*1)"
	if x.neon() {
		narrow = ".NARROW32 %b, %b; .NARROW16 %b, %b; VMOVSS %b, (&dst)(AX*1)"
	} else if !x.wide() {
		narrow = `VMULPS 32@x, %factor, %c; VCVTPS2DQ %c, %c; VPADDD %c, %s, %s; VPACKSSDW %c, %b, %b
			VEXTRACTI128 $1, %b, X15; VPACKSSWB X15, X1, X15; VPSHUFD $0xd8, X15, X15; VMOVDQU X15, (&dst)(AX*1); ADDQ $8, AX`
	}
	x.kernel("rowPack", "sum, inv, x []float32, dst []byte, rows, cols int", "",
		"[ VXORPS %s, %s, %s; VXORPS %b, %b, %b; VBROADCASTSS (&inv), %factor; ADDQ $4, &inv; {"+round+narrow+"}; VCVTDQ2PS %s, %s;"+
			x.reduce("VADDPS", x.v(0), "(&sum)")+"ADDQ $4, &sum;"+next("x")+"ADDQ CX, &dst ]")
}
