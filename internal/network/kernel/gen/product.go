package main

import "fmt"

// A target is AVX-512 (32 registers of 16 lanes), AVX2 (16 of 8) or NEON (32 of 4).
type target struct {
	file
	reg, arch string
	lanes     int
}

func (x *target) wide() bool       { return x.lanes == 16 }
func (x *target) neon() bool       { return x.lanes == 4 }
func (x *target) v(i int) string   { return fmt.Sprint(x.reg, i) }
func (x *target) offset(j int) int { return 4 * x.lanes * j }

func (x *target) products() {
	switch {
	case x.wide():
		x.floatProduct("product16", 12, 1)
		x.floatProduct("product32", 12, 2)
		x.floatProduct("product64", 6, 4)
		x.int8Product("int8Product", 6, 4, x.unsignedDots)
	case x.neon():
		x.floatProduct("product16", 6, 4)
		x.int8Product("int8Product", 5, 4, x.signedDots)
		x.transpose()
	default:
		x.floatProduct("product16", 6, 2)
		x.int8Product("int8Product", 4, 2, x.unsignedDots)
		x.int8Product("boundedProduct", 3, 2, x.boundedDots)
		x.int8Product("vnniProduct", 6, 2, x.vnniDots)
		x.transpose()
		x.best()
		x.addRows()
	}
}

// rowTiles covers the R11 rows that are left with tiles of the full height
// and at most one lower tile.
func (x *target) rowTiles(height int, tile func(rows int)) {
	x.line("full:; CMPQ R11, $%d; JLT rows%d", height, height-1)
	tile(height)
	x.line("SUBQ $%d, R11; JMP full", height)
	for rows := height - 1; rows > 0; rows-- {
		x.line("rows%d:; CMPQ R11, $%d; JLT rows%d", rows, rows, rows-1)
		tile(rows)
		x.line("JMP rows0")
	}
	x.line("rows0:; VZEROUPPER; RET")
}

// Three rows of the left operand share a base register; R8 is their stride.
var bases = []string{"SI", "DI", "R9", "R10"}

func leftRow(i int) string {
	return "(" + bases[i/3] + ")" + []string{"", "(R8*1)", "(R8*2)"}[i%3]
}

// setBases points the base registers at the tile that starts at R14.
func (x *target) setBases(rows int) {
	x.line("MOVQ R14, SI")
	for i := 1; 3*i < rows; i++ {
		x.line("LEAQ (%s)(R8*2), %s; ADDQ R8, %[2]s", bases[i-1], bases[i])
	}
}

func (x *target) advanceBases(rows int, by string) {
	for i := 0; 3*i < rows; i++ {
		x.line("ADDQ %s, %s", by, bases[i])
	}
}

// floatProduct writes a strip of c = init + a·b.
func (x *target) floatProduct(name string, height, vectors int) {
	fr := x.begin(name, "c, init, a, b []float32, m, k, ldc, ldi, rsa, csa, ldb int", "")
	x.line("MOVQ %s, CX; MOVQ %s, R15; MOVQ %s, R14; MOVQ %s, R11", fr.ref("c"), fr.ref("init"), fr.ref("a"), fr.ref("m"))
	x.line("MOVQ %s, R8; MOVQ %s, R12; MOVQ %s, R13; SHLQ $2, R8; SHLQ $2, R12; SHLQ $2, R13", fr.ref("rsa"), fr.ref("csa"), fr.ref("ldb"))
	right := height * vectors
	x.rowTiles(height, func(rows int) {
		x.setBases(rows)
		x.line("MOVQ %s, DX", fr.ref("ldi"))
		for i := range rows {
			for j := range vectors {
				x.line("VMOVUPS %d(R15), %s", x.offset(j), x.v(i*vectors+j))
			}
			x.line("LEAQ (R15)(DX*4), R15")
		}
		x.line("MOVQ %s, BX; MOVQ %s, AX; PCALIGN $32; depth%d:", fr.ref("b"), fr.ref("k"), rows)
		for j := range vectors {
			x.line("VMOVUPS %d(BX), %s", x.offset(j), x.v(right+j))
		}
		for i := range rows {
			left := right + vectors + i%2
			x.line("VBROADCASTSS %s, %s", leftRow(i), x.v(left))
			for j := range vectors {
				x.line("VFMADD231PS %s, %s, %s", x.v(right+j), x.v(left), x.v(i*vectors+j))
			}
		}
		x.advanceBases(rows, "R12")
		x.line("ADDQ R13, BX; DECQ AX; JNZ depth%d; MOVQ %s, DX", rows, fr.ref("ldc"))
		for i := range rows {
			for j := range vectors {
				x.line("VMOVUPS %s, %d(CX)", x.v(i*vectors+j), x.offset(j))
			}
			x.line("LEAQ (CX)(DX*4), CX")
		}
		x.line("IMUL3Q $%d, R8, DX; ADDQ DX, R14", rows)
	})
}

// int8Product writes a strip of the quantized product, with scaling, bias and
// residual applied while the sums are still in registers. Meanwhile it
// prefetches the next panel of weights, which for a short sentence would
// otherwise be the wait.
func (x *target) int8Product(name string, height, vectors int, dots func(rows, vectors, right int)) {
	fr := x.begin(name, "c []float32, a, w []byte, rows, scale, sum, bias []float32, m, k, ldc int, add bool", "")
	x.line("MOVQ %s, CX; MOVQ %s, R14; MOVQ %s, R11; MOVQ %s, R8; MOVQ %s, R12", fr.ref("c"), fr.ref("a"), fr.ref("m"), fr.ref("k"), fr.ref("rows"))
	// R9 walks the next panel in steps of R10 until it reaches R15. boundedDots
	// takes a quarter of the steps, so each of a panel's four strips fetches
	// only the cache lines that lie at its own place.
	step := 64
	if name == "boundedProduct" {
		step = 256
	}
	x.line("MOVQ R8, R15; SHLQ $6, R15; MOVQ %s, R9; ADDQ R15, R9; ADDQ R9, R15; MOVQ $%d, R10", fr.ref("w"), step)
	right := height * vectors
	free := right + vectors
	if x.lanes == 8 && name == "int8Product" {
		x.line("VPCMPEQW Y15, Y15, Y15; VPSRLW $15, Y15, Y15")
	}
	x.rowTiles(height, func(rows int) {
		x.setBases(rows)
		for i := range rows * vectors {
			x.line("VXORPS %[1]s, %[1]s, %[1]s", x.v(i))
		}
		x.line("MOVQ %s, BX; MOVQ R8, AX; PCALIGN $32; depth%d:", fr.ref("w"), rows)
		dots(rows, vectors, right)
		x.line("MOVQ %s, SI; MOVQ %s, DI; MOVQ %s, BX; MOVQ %s, DX", fr.ref("scale"), fr.ref("sum"), fr.ref("bias"), fr.ref("ldc"))
		for j := range vectors {
			x.line("VMOVUPS %d(BX), %s", x.offset(j), x.v(right+j))
		}
		for i := range rows {
			x.line("VBROADCASTSS %d(R12), %s; VBROADCASTSS %d(R12), %s", 8*i, x.v(free), 8*i+4, x.v(free+1))
			for j := range vectors {
				x.line("VCVTDQ2PS %[1]s, %[1]s; VMULPS %[2]s, %[1]s, %[1]s; VFMADD231PS %[3]d(DI), %[4]s, %[1]s; VFMADD132PS %[3]d(SI), %[5]s, %[1]s",
					x.v(i*vectors+j), x.v(free), x.offset(j), x.v(free+1), x.v(right+j))
			}
		}
		x.line("CMPB %s, $0; JEQ store%d; MOVQ CX, AX", fr.ref("add"), rows)
		for i := range rows {
			for j := range vectors {
				x.line("VADDPS %d(AX), %[2]s, %[2]s", x.offset(j), x.v(i*vectors+j))
			}
			x.line("LEAQ (AX)(DX*4), AX")
		}
		x.line("store%d:", rows)
		for i := range rows {
			for j := range vectors {
				x.line("VMOVUPS %s, %d(CX)", x.v(i*vectors+j), x.offset(j))
			}
			x.line("LEAQ (CX)(DX*4), CX")
		}
		x.line("IMUL3Q $%d, R8, DX; ADDQ DX, R14; ADDQ $%d, R12", rows, 8*rows)
	})
}

// unsignedDots is the inner loop of int8Product on x86. Weights are loaded
// into the registers from right on.
func (x *target) unsignedDots(rows, vectors, right int) {
	free := right + vectors
	for j := range vectors {
		x.line("VMOVUPS %d(BX), %s", x.offset(j), x.v(right+j))
	}
	x.line("PREFETCHT1 (R9); ADDQ R10, R9")
	for i := range rows {
		left := x.v(free + i%2)
		x.line("VPBROADCASTD %s, %s", leftRow(i), left)
		for j := range vectors {
			if x.wide() {
				x.line("VPDPBUSD %s, %s, %s", x.v(right+j), left, x.v(i*vectors+j))
			} else {
				x.line("VPMADDUBSW %s, %s, %[3]s; VPMADDWD Y15, %[3]s, %[3]s; VPADDD %[3]s, %[4]s, %[4]s",
					x.v(right+j), left, x.v(free+2+j), x.v(i*vectors+j))
			}
		}
	}
	x.advanceBases(rows, "$4")
	x.line("ADDQ $256, BX; SUBQ $4, AX; JNZ depth%d", rows)
	x.line("CMPQ R9, R15; CMOVQCC AX, R10")
}

// vnniDots is the inner loop of int8Product for AVX-VNNI, which is VPDPBUSD
// without AVX-512. Go's assembler lacks that encoding.
func (x *target) vnniDots(rows, vectors, right int) {
	for j := range vectors {
		x.line("VMOVUPS %d(BX), %s", x.offset(j), x.v(right+j))
	}
	x.line("PREFETCHT1 (R9); ADDQ R10, R9")
	for i := range rows {
		left := right + vectors + i%2
		x.line("VPBROADCASTD %s, %s", leftRow(i), x.v(left))
		for j := range vectors {
			// VEX.256.66.0F38.W0 50 /r
			sum, weights := i*vectors+j, right+j
			prefix := 0xc4 | (0xe2^sum>>3<<7^weights>>3<<5)<<8 | (0x7d^left<<3)<<16
			x.line("LONG $0x%08x; BYTE $0x%02x // VPDPBUSD Y%d, Y%d, Y%d", uint32(prefix)|0x50<<24, 0xc0|sum&7<<3|weights&7, weights, left, sum)
		}
	}
	x.advanceBases(rows, "$4")
	x.line("ADDQ $256, BX; SUBQ $4, AX; JNZ depth%d", rows)
	x.line("CMPQ R9, R15; CMOVQCC AX, R10")
}

// boundedDots is the inner loop of int8Product on AVX2 for bounded weights. It
// adds four steps in 16 bits before it widens them, which takes five
// multiplications where unsignedDots takes eight. All 16 registers are in use,
// so the vector of ones that widens is loaded anew each time.
func (x *target) boundedDots(rows, vectors, right int) {
	left, product, narrow := right+vectors, right+vectors+1, right+vectors+2
	for step := range 4 {
		for j := range vectors {
			x.line("VMOVUPS %d(BX), %s", 256*step+x.offset(j), x.v(right+j))
		}
		for i := range rows {
			x.line("VPBROADCASTD %d%s, %s", 4*step, leftRow(i), x.v(left))
			// Both products come before both additions, which Zen 3 then spreads
			// better over its pipes. The second may overwrite the left operand.
			sums, products := [2]int{narrow + 2*i, narrow + 2*i + 1}, [2]int{product, left}
			if step == 0 {
				products = sums
			}
			for j := range products {
				x.line("VPMADDUBSW %s, %s, %s", x.v(right+j), x.v(left), x.v(products[j]))
			}
			for j := 0; step > 0 && j < len(sums); j++ {
				x.line("VPADDW %s, %[2]s, %[2]s", x.v(products[j]), x.v(sums[j]))
			}
		}
	}
	x.line("PREFETCHT1 (R9); ADDQ R10, R9; VPBROADCASTD %s, %s", x.integer(0x00010001), x.v(left))
	for i := range rows * vectors {
		x.line("VPMADDWD %[1]s, %[2]s, %[2]s; VPADDD %[2]s, %[3]s, %[3]s", x.v(left), x.v(narrow+i), x.v(i))
	}
	x.advanceBases(rows, "$16")
	x.line("ADDQ $1024, BX; SUBQ $16, AX; JNZ depth%d", rows)
	x.line("CMPQ R9, R15; CMOVQCC AX, R10")
}

// signedDots is the inner loop of int8Product on arm64, where one register
// holds the left operands of four steps.
func (x *target) signedDots(rows, vectors, right int) {
	left := right + vectors
	for i := range rows {
		x.line("VMOVUPS %s, %s", leftRow(i), x.v(left+i))
	}
	for step := range 4 {
		for j := range vectors {
			x.line("VMOVUPS %d(BX), %s", 256*step+x.offset(j), x.v(right+j))
			for i := range rows {
				x.line(".DOT%d %s, %s, %s", step, x.v(left+i), x.v(right+j), x.v(i*vectors+j))
			}
		}
	}
	x.advanceBases(rows, "$16")
	x.line("ADDQ $1024, BX; SUBQ $16, AX; JNZ depth%d", rows)
}

// transpose writes the transposition of eight rows, in blocks of 8 x 4 that
// are loaded as halves so that no shuffle has to cross lanes.
func (x *target) transpose() {
	fr := x.begin("transpose8", "dst, src []float32, cols, ldd, lds int", "")
	x.line("MOVQ %s, CX; MOVQ %s, R14; MOVQ %s, AX; MOVQ %s, DX; MOVQ %s, R8; SHLQ $2, R8",
		fr.ref("dst"), fr.ref("src"), fr.ref("cols"), fr.ref("ldd"), fr.ref("lds"))
	x.setBases(8)
	x.line("loop:")
	for half := range 8 / x.lanes {
		for i := range 4 {
			if x.neon() {
				x.line("VMOVUPS %s, V%d", leftRow(4*half+i), i)
			} else {
				x.line("VMOVUPS %s, X%d; VINSERTF128 $1, %s, Y%[2]d, Y%[2]d", leftRow(i), i, leftRow(i+4))
			}
		}
		x.line(`VUNPCKLPS %[1]s1, %[1]s0, %[1]s4; VUNPCKHPS %[1]s1, %[1]s0, %[1]s5; VUNPCKLPS %[1]s3, %[1]s2, %[1]s6; VUNPCKHPS %[1]s3, %[1]s2, %[1]s7
			VUNPCKLPD %[1]s6, %[1]s4, %[1]s0; VUNPCKHPD %[1]s6, %[1]s4, %[1]s1; VUNPCKLPD %[1]s7, %[1]s5, %[1]s2; VUNPCKHPD %[1]s7, %[1]s5, %[1]s3`, x.reg)
		x.line("MOVQ CX, BX")
		for i := range 4 {
			x.line("VMOVUPS %s, %d(BX); LEAQ (BX)(DX*4), BX", x.v(i), 16*half)
		}
	}
	x.line("MOVQ BX, CX")
	x.advanceBases(8, "$16")
	x.line("SUBQ $4, AX; JNZ loop; VZEROUPPER; RET")
}
