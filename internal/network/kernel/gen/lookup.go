package main

// The kernels of this file are for AVX2 alone. The other x86 paths borrow them.

// best writes the search for the first greatest of eight or more values. In both
// of its loops the last vector overlaps the one before.
func (x *target) best() {
	fr := x.begin("best", "x []float32", "at int")
	x.line("MOVQ %s, SI; MOVQ %s, CX; SUBQ $8, CX; VMOVUPS (SI)(CX*4), Y0; XORQ AX, AX", fr.ref("x"), fr.ref("x_len"))
	x.line("top:; VMAXPS (SI)(AX*4), Y0, Y0; ADDQ $8, AX; CMPQ AX, CX; JLT top")
	x.line("VPERM2F128 $1, Y0, Y0, Y1; VMAXPS Y1, Y0, Y0; VPERMILPS $0x4e, Y0, Y1; VMAXPS Y1, Y0, Y0; VPERMILPS $0xb1, Y0, Y1; VMAXPS Y1, Y0, Y0")
	x.line(`MOVQ $-8, AX; find:; ADDQ $8, AX; CMPQ AX, CX; CMOVQGT CX, AX
		VCMPPS $0, (SI)(AX*4), Y0, Y1; VMOVMSKPS Y1, DX; TESTL DX, DX; JNZ found; CMPQ AX, CX; JLT find`)
	x.line("XORQ AX, AX; MOVL $1, DX") // Only NaN equals nothing.
	x.line("found:; BSFL DX, DX; ADDQ DX, AX; MOVQ AX, %s; VZEROUPPER; RET", fr.ref("at"))
}

// addRows writes the sum of some rows of an int8 table. A panel's sums stay in registers.
func (x *target) addRows() {
	const vectors = 8
	fr := x.begin("addRows", "dst []float32, table []byte, scales []float32, rows []int32", "")
	x.line("MOVQ %s, DI; MOVQ %s, R8; MOVQ %s, SI; MOVQ %s, R9", fr.ref("dst"), fr.ref("dst_len"), fr.ref("table"), fr.ref("scales"))
	x.line("MOVQ %s, R10; MOVQ %s, R11; MOVQ R8, CX; panel:; XORQ AX, AX", fr.ref("rows"), fr.ref("rows_len"))
	for j := range vectors {
		x.line("VMOVUPS %d(DI), Y%d", x.offset(j), j)
	}
	x.line("row:; MOVLQSX (R10)(AX*4), DX; VBROADCASTSS (R9)(DX*4), Y8; IMULQ R8, DX")
	for j := range vectors {
		x.line("VPMOVSXBD %d(SI)(DX*1), Y9; VCVTDQ2PS Y9, Y9; VFMADD231PS Y9, Y8, Y%d", x.lanes*j, j)
	}
	x.line("INCQ AX; CMPQ AX, R11; JLT row")
	for j := range vectors {
		x.line("VMOVUPS Y%d, %d(DI)", j, x.offset(j))
	}
	x.line("ADDQ $256, DI; ADDQ $64, SI; SUBQ $64, CX; JNZ panel; VZEROUPPER; RET")
}
