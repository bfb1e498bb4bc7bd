package main

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var operand = regexp.MustCompile(`[@%&]\w+|#-?[\d.]+(e[-+]\d+)?`)

// kernel writes a function from a template, in which
//
//	@s       is the vector of slice s at index AX,
//	&s       is the register that holds slice s or integer s,
//	%v       is a vector register, which starts as the float argument v or as zero,
//	#1.5     is a vector register that holds the constant,
//	{ ... }  runs AX over the integer cols, or else the length of the first slice,
//	[ ... ]  repeats rows times.
//
// A result r is the register %r reduced by its instruction in reduce.
func (x *target) kernel(name, args, results, body string, reduce ...string) {
	fr := x.begin(name, args, results)
	general := []string{"SI", "DI", "BX", "R8", "R9", "R10", "R11"}
	regs := map[string]string{}
	used := 0
	body = operand.ReplaceAllStringFunc(body, func(s string) string {
		kind, id := s[0], s[1:]
		if kind == '@' {
			s = "&" + id
		}
		if regs[s] == "" {
			if kind == '@' || kind == '&' {
				regs[s], general = general[0], general[1:]
				x.line("MOVQ %s, %s", fr.ref(id), regs[s])
			} else {
				regs[s] = x.v(used)
				used++
				x.initialize(fr, len(reduce), s, regs[s])
			}
		}
		if kind == '@' {
			return "(" + regs[s] + ")(AX*4)"
		}
		return regs[s]
	})
	if used > 15 {
		panic(name + " needs too many registers")
	}
	length, rows := fr[0].name+"_len", ""
	if strings.Contains(body, "[") {
		length, rows = "cols", fr.ref("rows")
	}
	x.line("%s", strings.NewReplacer(
		"[", fmt.Sprintf("MOVQ %s, R13; row:;", rows),
		"]", "; DECQ R13; JNZ row",
		"{", fmt.Sprintf("XORQ AX, AX; MOVQ %s, CX; PCALIGN $32; loop:;", fr.ref(length)),
		"}", fmt.Sprintf("; ADDQ $%d, AX; CMPQ AX, CX; JLT loop", x.lanes),
	).Replace(body))
	for i, op := range reduce {
		result := fr[len(fr)-len(reduce)+i].name
		x.line("%s", x.reduce(op, regs["%"+result], fr.ref(result)))
	}
	x.line("VZEROUPPER; RET")
}

// reduce combines the lanes of a register by an instruction, and stores the result.
func (x *target) reduce(op, register, to string) string {
	s := ""
	switch {
	case x.neon():
		return fmt.Sprintf(".%[2]s %[1]s, %[1]s, %[1]s; .%[2]s %[1]s, %[1]s, %[1]s; VMOVSS %[1]s, %[3]s;", register, op, to)
	case x.wide():
		s = "VEXTRACTF64X4 $1, Z%[1]s, Y15; %[2]s Y15, Y%[1]s, Y%[1]s;"
	}
	return fmt.Sprintf(s+`VEXTRACTF128 $1, Y%[1]s, X15; %[2]s X15, X%[1]s, X%[1]s
		VPERMILPS $0x4e, X%[1]s, X15; %[2]s X15, X%[1]s, X%[1]s
		VPERMILPS $0xb1, X%[1]s, X15; %[2]s X15, X%[1]s, X%[1]s; VMOVSS X%[1]s, %[3]s;`, register[1:], op, to)
}

// initialize gives the register of a template's %v or #c its first value.
func (x *target) initialize(fr frame, results int, name, reg string) {
	c, err := strconv.ParseFloat(name[1:], 32)
	switch {
	case name[0] == '#' && err == nil:
		x.line("VBROADCASTSS %s, %s", x.constant(float32(c)), reg)
	case slices.ContainsFunc(fr[:len(fr)-results], func(p param) bool { return p.name == name[1:] && p.typ == "float32" }):
		x.line("VBROADCASTSS %s, %s", fr.ref(name[1:]), reg)
	default:
		x.line("VXORPS %[1]s, %[1]s, %[1]s", reg)
	}
}

// horner leaves in %p the polynomial in v with the coefficients c, lowest first.
func horner(v string, c []float64) string {
	s := fmt.Sprintf("VMOVAPS #%g, %%p;", c[len(c)-1])
	for _, k := range slices.Backward(c[:len(c)-1]) {
		s += fmt.Sprintf("VFMADD213PS #%g, %s, %%p;", k, v)
	}
	return s
}

// Minimax fits on [-4, 4], as 1/2 + x·P(x²), that reach 0 and 1 at the ends:
// the normal distribution (GELU is off by at most 2e-4) and GELU's slope (6e-4).
var (
	normalCDF = []float64{0.397870267, -0.0645544133, 0.00876369152, -0.000812187583, 4.77638977e-05, -1.58882767e-06, 2.25882184e-08}
	geluSlope = []float64{0.798829423, -0.265955906, 0.0582406252, -0.00832202241, 0.000778726202, -4.55684995e-05, 1.49929355e-06, -2.10392041e-08}
	powerOf2  = []float64{1, 0.693147182, 0.240221068, 0.0555035695, 0.00967603177, 0.00133908633} // on [-1/2, 1/2]
)

func sigmoidal(c []float64) string {
	return "VMINPS @x, #4, %t; VMAXPS %t, #-4, %t; VMULPS %t, %t, %u;" + horner("%u", c) + "VFMADD213PS #0.5, %t, %p;"
}

// exp2 leaves 2^%t in %p. Adding 1.5·2²³ rounds to an integer in the low bits.
// The floor keeps the result, and products with it, from being denormal.
func exp2() string {
	return "VMAXPS %t, #-60, %t; VADDPS #12582912, %t, %u; VSUBPS #12582912, %u, %p; VSUBPS %p, %t, %t;" +
		horner("%t", powerOf2) + "VPSLLD $23, %u, %u; VPADDD %u, %p, %p;"
}

// down runs body with AX on each row of the columns that start at R12.
func down(label, body string) string {
	return "MOVQ R12, AX; MOVQ &rows, CX;" + label + ":;" + body + "; ADDQ &ld, AX; DECQ CX; JNZ " + label + ";"
}

// across runs body for each vector of columns.
func (x *target) across(body string) string {
	return fmt.Sprintf("XORQ R12, R12; across:; %s ADDQ $%d, R12; CMPQ R12, &cols; JLT across", body, x.lanes)
}

const standardize = "VMOVUPS @x, %t; VSUBPS %mean, %t, %t; VMULPS %inv, %t, %t;"

func (x *target) vectors() {
	x.kernel("axpy", "dst, x []float32, a float32", "", "{ VMOVUPS @dst, %t; VFMADD231PS @x, %a, %t; VMOVUPS %t, @dst }")
	x.kernel("scale", "dst []float32, a float32", "", "{ VMULPS @dst, %a, %t; VMOVUPS %t, @dst }")
	x.kernel("mul", "dst, x, y []float32", "", "{ VMOVUPS @x, %t; VMULPS @y, %t, %t; VMOVUPS %t, @dst }")
	x.kernel("mulAdd", "dst, x, y, z []float32", "", "{ VMOVUPS @x, %t; VMOVUPS @z, %u; VFMADD231PS @y, %t, %u; VMOVUPS %u, @dst }")
	x.kernel("span", "x []float32, seed float32", "lo, hi float32",
		"VMOVAPS %seed, %lo; VMOVAPS %seed, %hi; { VMOVUPS @x, %t; VMINPS %t, %lo, %lo; VMAXPS %t, %hi, %hi }", "VMINPS", "VMAXPS")
	x.kernel("moments", "x []float32", "sum, squares float32",
		"{ VMOVUPS @x, %t; VADDPS %t, %sum, %sum; VMULPS %t, %t, %t; VADDPS %t, %squares, %squares }", "VADDPS", "VADDPS")
	x.kernel("gelu", "dst, x []float32", "", "{"+sigmoidal(normalCDF)+"VMULPS @x, %p, %p; VMOVUPS %p, @dst }")
	x.kernel("geluBackward", "d, x []float32", "", "{"+sigmoidal(geluSlope)+"VMULPS @d, %p, %p; VMOVUPS %p, @d }")
	x.kernel("exp", "x []float32, shift float32", "sum float32",
		"{ VMOVUPS @x, %t; VSUBPS %shift, %t, %t; VMULPS #1.44269504, %t, %t;"+exp2()+"VMOVUPS %p, @x; VADDPS %p, %sum, %sum }", "VADDPS")

	// With r = 1/√(4+g²), a gate g opens by z = 1/2 + g·r/2, whose slope is 2r³.
	const open = `VMOVUPS @gates, %z; VMOVAPS #4, %r; VFMADD231PS %z, %z, %r; VSQRTPS %r, %r; VDIVPS %r, #1, %r
		VMULPS #0.5, %z, %z; VFMADD213PS #0.5, %r, %z; VMOVUPS @values, %change; VSUBPS @old, %change, %change;`
	x.kernel("recur", "state, old, gates, values []float32", "", "{"+open+"VFMADD213PS @old, %z, %change; VMOVUPS %change, @state }")
	x.kernel("recurBackward", "d, old, gates, values []float32", "", "{"+open+`VMOVUPS @d, %t; VMULPS %t, %change, %change
		VMULPS %t, %z, %z; VMOVUPS %z, @values; VSUBPS %z, %t, %t; VMOVUPS %t, @d
		VMULPS %r, %r, %t; VADDPS %r, %r, %r; VMULPS %r, %t, %t; VMULPS %change, %t, %t; VMOVUPS %t, @gates }`)

	x.kernel("softmaxColumns", "s []float32, rows, cols, ld int, scale float32", "", "VMULPS #1.44269504, %scale, %scale;"+x.across(
		"MOVQ R12, AX; VMOVUPS @s, %top; VXORPS %sum, %sum, %sum;"+
			down("top", "VMAXPS @s, %top, %top")+
			down("power", "VMOVUPS @s, %t; VSUBPS %top, %t, %t; VMULPS %scale, %t, %t;"+exp2()+"VMOVUPS %p, @s; VADDPS %p, %sum, %sum")+
			"VDIVPS %sum, #1, %sum;"+
			down("divide", "VMULPS @s, %sum, %t; VMOVUPS %t, @s")))
	x.kernel("softmaxColumnsBackward", "d, s []float32, rows, cols, ld int, scale float32", "", x.across(
		"VXORPS %sum, %sum, %sum;"+
			down("dot", "VMOVUPS @d, %t; VFMADD231PS @s, %t, %sum")+
			down("apply", "VMOVUPS @d, %t; VSUBPS %sum, %t, %t; VMULPS @s, %t, %t; VMULPS %scale, %t, %t; VMOVUPS %t, @d")))

	// The values of three rows pass through registers, so x can be overwritten.
	const taps = "VMOVAPS %b, %t; VFMADD231PS %a, %w0, %t; VFMADD231PS %b, %w1, %t;"
	x.kernel("convolve", "x, weights []float32, rows, cols, ld int", "", "DECQ &rows;"+x.across(
		`LEAQ (&weights)(R12*4), DX; VMOVUPS (DX), %w0; LEAQ (DX)(&ld*4), DX; VMOVUPS (DX), %w1; LEAQ (DX)(&ld*4), DX; VMOVUPS (DX), %w2
		LEAQ (&x)(R12*4), DX; VXORPS %a, %a, %a; VMOVUPS (DX), %b; MOVQ &rows, CX; down:;`+taps+`LEAQ (DX)(&ld*4), AX; VMOVAPS %b, %a; VMOVUPS (AX), %b
		VFMADD231PS %b, %w2, %t; VMOVUPS %t, (DX); MOVQ AX, DX; DECQ CX; JNZ down;`+taps+"VMOVUPS %t, (DX);"))

	x.kernel("adam", "w, g, m, v []float32, gain, beta1, beta2, rate, eps, keep float32", "", `{
		VMULPS @g, %gain, %t; VMOVUPS @m, %p; VSUBPS %t, %p, %p; VFMADD213PS %t, %beta1, %p; VMOVUPS %p, @m
		VMULPS %t, %t, %t; VMOVUPS @v, %u; VSUBPS %t, %u, %u; VFMADD213PS %t, %beta2, %u; VADDPS #1e-30, %u, %u; VMOVUPS %u, @v
		VSQRTPS %u, %u; VADDPS %eps, %u, %u; VDIVPS %u, %p, %p
		VMULPS @w, %keep, %t; VFNMADD231PS %rate, %p, %t; VMOVUPS %t, @w }`)

	widen := "VPMOVSXBD (&q)(AX*1), %t"
	if x.neon() {
		widen = "VMOVSS (&q)(AX*1), %t; .WIDEN8 %t, %t; .WIDEN16 %t, %t"
	}
	x.kernel("axpyInt8", "dst []float32, q []byte, a float32", "",
		"{"+widen+"; VCVTDQ2PS %t, %t; VFMADD213PS @dst, %a, %t; VMOVUPS %t, @dst }")

	x.prefetch()
	x.peaks()
}

func (x *target) prefetch() {
	fr := x.begin("prefetch", "x []float32", "")
	x.line("MOVQ %s, SI; MOVQ %s, CX; LEAQ (SI)(CX*4), CX", fr.ref("x"), fr.ref("x_len"))
	x.line("loop:; PREFETCHT0 (SI); ADDQ $64, SI; CMPQ SI, CX; JLT loop; RET")
}

// peaks writes loops of nothing but independent multiplications, which
// measure what the core can do.
func (x *target) peaks() {
	for _, kind := range []string{"Float", "Int8"} {
		fr := x.begin("peak"+kind, "n int", "")
		x.line("MOVQ %s, AX; VZEROALL; PCALIGN $32; loop:", fr.ref("n"))
		for i := range 12 {
			switch {
			case kind == "Float":
				x.line("VFMADD231PS %s, %s, %s", x.v(14), x.v(15), x.v(i))
			case x.neon():
				x.line(".DOT0 V14, V15, V%d", i)
			case x.wide():
				x.line("VPDPBUSD Z14, Z15, Z%d", i)
			default:
				x.line("VPMADDUBSW Y14, Y15, Y12; VPMADDWD Y14, Y12, Y12; VPADDD Y12, Y%[1]d, Y%[1]d", i)
			}
		}
		x.line("DECQ AX; JNZ loop; VZEROUPPER; RET")
	}
}
