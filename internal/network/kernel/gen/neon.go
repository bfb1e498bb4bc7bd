package main

// The kernels are written once, in a small subset of x86 assembly, and this
// file translates that subset to arm64. Go's assembler lacks most of NEON's
// floating-point instructions and SDOT, so vector instructions are encoded here.

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// R6, V30 and V31 are the translation's own.
var (
	generalRegister = regexp.MustCompile(`\b(AX|CX|DX|SI|DI|BX)\b`)
	generalNames    = map[string]string{"AX": "R0", "CX": "R1", "DX": "R2", "SI": "R3", "DI": "R4", "BX": "R5"}
	indexed         = regexp.MustCompile(`^\((R\d+)\)\((R\d+)\*(\d)\)$`)
)

type encoding struct {
	name string
	bits uint32
}

// direct lists instructions whose twin takes the same operands. Those that
// start with a dot have no x86 twin.
var direct = map[string]encoding{
	"VADDPS": {"FADD", 0x4e20d400}, "VSUBPS": {"FSUB", 0x4ea0d400}, "VMULPS": {"FMUL", 0x6e20dc00}, "VDIVPS": {"FDIV", 0x6e20fc00},
	"VMAXPS": {"FMAX", 0x4e20f400}, "VMINPS": {"FMIN", 0x4ea0f400}, "VSQRTPS": {"FSQRT", 0x6ea1f800},
	"VFMADD231PS": {"FMLA", 0x4e20cc00}, "VFNMADD231PS": {"FMLS", 0x4ea0cc00},
	"VCVTPS2DQ": {"FCVTNS", 0x4e21a800}, "VCVTDQ2PS": {"SCVTF", 0x4e21d800},
	"VPADDD": {"ADD", 0x4ea08400}, "VORPS": {"ORR", 0x4ea01c00}, "VXORPS": {"EOR", 0x6e201c00},
	"VUNPCKLPS": {"ZIP1", 0x4e803800}, "VUNPCKHPS": {"ZIP2", 0x4e807800}, "VUNPCKLPD": {"ZIP1", 0x4ec03800}, "VUNPCKHPD": {"ZIP2", 0x4ec07800},
	".VADDPS": {"FADDP", 0x6e20d400}, ".VMAXPS": {"FMAXP", 0x6e20f400}, ".VMINPS": {"FMINP", 0x6ea0f400},
	".NARROW32": {"SQXTN", 0x0e614800}, ".NARROW16": {"SQXTN", 0x0e214800}, ".WIDEN8": {"SXTL", 0x0f08a400}, ".WIDEN16": {"SXTL", 0x0f10a400},
	".DOT0": {"SDOT", 0x4f80e000}, ".DOT1": {"SDOT", 0x4fa0e000}, ".DOT2": {"SDOT", 0x4f80e800}, ".DOT3": {"SDOT", 0x4fa0e800},
}

var renamed = map[string]string{
	"MOVQ": "MOVD", "ADDQ": "ADD", "SUBQ": "SUBS", "SHLQ": "LSL", "XORQ": "EOR",
	"JLT": "BLT", "JNZ": "BNE", "JEQ": "BEQ", "JMP": "B", "RET": "RET", "PCALIGN": "PCALIGN",
}

// A translation is the arm64 lines for one x86 instruction.
type translation []string

func (t *translation) add(format string, args ...any) { *t = append(*t, fmt.Sprintf(format, args...)) }

func isVector(operand string) bool { return operand[0] == 'V' }

func number(operand string) uint32 {
	n, err := strconv.Atoi(operand[1:])
	if err != nil {
		panic(err)
	}
	return uint32(n)
}

// address returns a memory operand that has no index.
func (t *translation) address(operand string) string {
	if m := indexed.FindStringSubmatch(operand); m != nil {
		t.add("ADD %s<<%d, %s, R6", m[2], strings.Index("1248", m[3]), m[1])
		return "(R6)"
	}
	return operand
}

// vector returns the register that holds the operand, after loading it if need be.
func (t *translation) vector(operand string) string {
	if isVector(operand) {
		return operand
	}
	t.add("FMOVQ %s, F31", t.address(operand))
	return "V31"
}

// encode takes the operands in Go's order, the destination last.
func (t *translation) encode(e encoding, operands ...string) {
	operands[0] = t.vector(operands[0])
	for i, operand := range operands {
		e.bits |= number(operand) << []int{0, 5, 16}[len(operands)-1-i]
	}
	t.add("WORD $0x%08x // %s %s", e.bits, e.name, strings.Join(operands, ", "))
}

func (t *translation) move(from, to string) {
	switch {
	case !isVector(to):
		t.add("FMOVQ F%s, %s", from[1:], t.address(to))
	case !isVector(from):
		t.add("FMOVQ %s, F%s", t.address(from), to[1:])
	default:
		t.add("VMOV %s.B16, %s.B16", from, to)
	}
}

func toNEON(instruction string) []string {
	op, rest, _ := strings.Cut(generalRegister.ReplaceAllStringFunc(instruction, func(r string) string { return generalNames[r] }), " ")
	a := strings.Split(rest, ", ")
	var t translation
	switch op {
	case "VZEROUPPER", "VZEROALL":
	case "VMOVUPS", "VMOVAPS":
		t.move(a[0], a[1])
	case "VBROADCASTSS":
		t.add("FMOVS %s, F%s", t.address(a[0]), a[1][1:])
		t.add("VDUP %[1]s.S[0], %[1]s.S4", a[1])
	case "VMOVSS":
		if isVector(a[0]) {
			t.add("FMOVS F%s, %s", a[0][1:], t.address(a[1]))
		} else {
			t.add("FMOVS %s, F%s", t.address(a[0]), a[1][1:])
		}
	case "VFMADD132PS":
		a[0], a[1] = a[1], a[0]
		fallthrough
	case "VFMADD213PS":
		t.move(a[0], "V30")
		t.encode(direct["VFMADD231PS"], a[1], a[2], "V30")
		t.move("V30", a[2])
	case "VPSLLD":
		t.add("VSHL %s, %s.S4, %s.S4", a[0], a[1], a[2])
	case "VPSRLD":
		t.add("VUSHR %s, %s.S4, %s.S4", a[0], a[1], a[2])
	case "LEAQ":
		t.add("MOVD %s, %s", strings.Trim(t.address(a[0]), "()"), a[1])
	case "IMUL3Q":
		t.add("MOVD %s, R6", a[0])
		t.add("MUL R6, %s, %s", a[1], a[2])
	case "PREFETCHT0":
		t.add("PRFM %s, PLDL1KEEP", a[0])
	case "DECQ":
		t.add("SUBS $1, %s", a[0])
	case "CMPQ":
		t.add("CMP %s, %s", a[1], a[0])
	case "CMPB":
		t.add("MOVBU %s, R6", a[0])
		t.add("CMP %s, R6", a[1])
	default:
		if e, ok := direct[op]; ok {
			t.encode(e, a...)
		} else if renamed[op] != "" {
			t.add("%s", strings.TrimSpace(renamed[op]+" "+rest))
		} else {
			panic("no translation for " + instruction)
		}
	}
	return t
}
