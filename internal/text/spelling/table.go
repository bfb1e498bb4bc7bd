package spelling

// A row says how one language is typed. Its lists are pairs such as "ä=ae",
// separated by spaces, in lower case; capitals follow from them.
type row struct {
	// same lists the characters that are another letter, or none, in this
	// language. The right side is what its treebanks write.
	same string
	// bare lists what people type for a letter that their keyboard lacks.
	bare string
	// bareShare is an estimate of the share of sentences that are typed so.
	bareShare float64
	casing    casing
}

// A casing is a way in which a language departs from Unicode's default letter case.
type casing uint8

const (
	dottedI casing = 1 + iota // The capital of i is İ, and that of ı is I.
	wholeIJ                   // A word that starts with ij has two capitals.
	sharpS                    // The capital of ß is SS.
)

// stress lists the accents with which dictionaries and primers mark a Cyrillic
// vowel. NFC joins the grave accent with two of the vowels.
const stress = "\u0301= \u0300= ѐ=е ѝ=и"

var table = map[string]row{
	"cs": {bare: "á=a č=c ď=d é=e ě=e í=i ň=n ó=o ř=r š=s ť=t ú=u ů=u ý=y ž=z", bareShare: 0.25},
	"da": {bare: "æ=ae ø=oe å=aa é=e", bareShare: 0.03},
	"de": {bare: "ä=ae ö=oe ü=ue ß=ss", bareShare: 0.05, casing: sharpS},
	"es": {bare: "á=a é=e í=i ó=o ú=u ü=u ñ=n", bareShare: 0.1},
	"fa": {
		// Arabic keyboards give the yeh, the kaf and the digits. The tatweel only stretches a word.
		same: "\u064a=\u06cc \u0649=\u06cc \u0643=\u06a9 \u06c0=\u0647\u0654 \u0640= " +
			"\u0660=\u06f0 \u0661=\u06f1 \u0662=\u06f2 \u0663=\u06f3 \u0664=\u06f4 " +
			"\u0665=\u06f5 \u0666=\u06f6 \u0667=\u06f7 \u0668=\u06f8 \u0669=\u06f9",
		// The half-space, the madda, the hamza and the tanwin are left out.
		bare:      "\u200c= \u0622=\u0627 \u0623=\u0627 \u0624=\u0648 \u0654= \u064b=",
		bareShare: 0.15,
	},
	"fi": {bare: "ä=a ö=o å=a š=s ž=z", bareShare: 0.02},
	"fr": {bare: "à=a â=a ç=c é=e è=e ê=e ë=e î=i ï=i ô=o ù=u û=u ü=u œ=oe", bareShare: 0.06},
	"it": {bare: "à=a è=e é=e ì=i ò=o ù=u", bareShare: 0.05},
	"ja": {same: "｡=。 ｢=「 ｣=」 ､=、 ･=・"},
	"nb": {bare: "æ=ae ø=oe å=aa é=e ò=o ô=o", bareShare: 0.02},
	"nl": {bare: "á=a é=e è=e ë=e ï=i ó=o ö=o ü=u", bareShare: 0.1, casing: wholeIJ},
	"pt": {bare: "á=a à=a â=a ã=a ç=c é=e ê=e í=i ó=o ô=o õ=o ú=u ü=u", bareShare: 0.08},
	"ro": {same: "ş=ș ţ=ț ǎ=ă", bare: "ă=a â=a î=i ș=s ț=t", bareShare: 0.25},
	"ru": {same: stress, bare: "ё=е", bareShare: 0.5},
	"sk": {bare: "á=a ä=a č=c ď=d é=e í=i ĺ=l ľ=l ň=n ó=o ô=o ŕ=r š=s ť=t ú=u ý=y ž=z", bareShare: 0.25},
	"sv": {bare: "å=a ä=a ö=o é=e", bareShare: 0.02},
	// Software that knows no Turkish leaves a combining dot when it lowers İ.
	"tr": {same: "ș=ş ǧ=ğ \u0307=", bare: "ç=c ğ=g ı=i İ=I ö=o ş=s ü=u â=a î=i û=u", bareShare: 0.2, casing: dottedI},
	"uk": {same: stress + " ʼ=' ’='"},
}
