package conventions

func spanish() *Language {
	const (
		objects     = "lo la los las"
		infinitives = "hacer tener"
		verbs       = "tiene hacer tener siendo"
		familiar    = "a=ar e=er e=ir ad=ar ed=er id=ir "
		commands    = familiar + "e=ar a=er a=ir an=ar an=er an=ir en=ar en=er en=ir "
		unchanging  = "ar=ar er=er ir=ir ando=ar iendo=er iendo=ir "
	)
	pairs := each("me+% te+% se+% nos+%", objects)
	pronouns := "me te se nos le les " + objects + pairs
	return &Language{
		Titles: `sr. sra. srta. sres. sras. srs. dr. dra. dres. prof. profa. lic. licda. lcdo. lcda. ing. arq. mtro. mtra. dña. Dn. sto. sta. gral. cnel. tte.
			pbro. mons. excmo. excma. ilmo. ilma. pdte. Dir. mr. mrs. avda. av. ctra. pza. blvd. p.ej. ej. vs. cf. cfr. n.º`,
		Inner: `ud. uds. vd. vds. dpto. depto. apdo. Col. urb. edif. núm. nro. pág. págs. tel. tfno. teléf. aprox. cía. admón. izq. izda. dcha. hnos.
			EE.UU. RR.HH. JJ.OO. S.A. S.L. feb. abr. sept. oct. nov. dic. máx. mín.`,
		Closing:     `etc. a.m. p.m. a.C. d.C. hrs. ptas.`,
		Numbered:    `p. pp. art. cap. vol. fig. No. ed. ext. km. ref.`,
		NumberMarks: ",.:",
		Suffixes:    `.º .ª .er`,
		Forms:       `dios ve+te vámonos=vamos+nos`,
		Unstressed:  "áaéeíióoúu",
		Inflected:   Clitics{Hosts: "lo=lar la=lar le=lar las=lar les=lar me=mar te=tar se=sar", Like: infinitives, Shortest: 5},
		Clitics: []Clitics{
			{Forms: pronouns, Hosts: "^di ^da ^dé ^de ^den ^pon ^haz ^ten ^ir", Stressed: true},
			{Forms: "me te le les lo los nos" + pairs, Hosts: "^di ^da ^pon ^haz ^ten ^ir", WholeLike: verbs},
			// Few words but commands have an accent on the third syllable from such an end.
			{Forms: "me te se" + pairs, Hosts: "!men a an en ndo ar er ir", Shortest: 4, Stressed: true},
			{Forms: pronouns, Hosts: commands + unchanging + "a=a e=e a=an e=en an=an en=en ando=ando iendo=iendo emos=emos", Like: verbs, Shortest: 3, Stressed: true},
			{Forms: pronouns + " os", Hosts: unchanging, Like: infinitives, WholeLike: verbs, Shortest: 3},
			{Forms: "me", Hosts: commands, Like: infinitives, WholeLike: verbs, Shortest: 4},
			{Forms: "lo" + pairs, Hosts: familiar, Like: infinitives, WholeLike: verbs, Shortest: 4},
			{Forms: pronouns, Hosts: familiar, Like: infinitives, WholeLike: verbs, Shortest: 4, Opening: true},
		},
	}
}

func french() *Language {
	return &Language{
		Titles:      `M. MM. mme. mlle. dr. pr. prof. St. ste. mgr. mr. mrs. av. bd. boul. cf. p.ex. c.-à-d. env. vs. resp.`,
		Inner:       `tél. chap. apr. appt. apt. bât. dép. dépt. réf. éd. hab. janv. févr. avr. juil. oct. nov. déc.`,
		Closing:     `etc. J.-C. s.v.p.`,
		Numbered:    `p. pp. art. vol. fig. no. t. max. min. ex.`,
		NumberMarks: ",.:",
		Proclitics:  `l' d' j' m' t' s' n' c' ç' qu' jusqu' lorsqu' puisqu' quoiqu'`,
		Enclitics: `-moi -toi -le -la -les -lui -leur -nous -vous -y -en -je -tu -ce` +
			each("-% -t-%", "il elle on ils elles"),
		Suffixes: each("·% .%", "e s es ne nes le les se ses rice rices"),
		Forms:    `rendez-vous chez-moi chez-toi`,
	}
}

func italian() *Language {
	const (
		objects     = "lo la li le ne"
		infinitives = "fare avere essere parlare"
		verbs       = "ha fare avere essendo"
		commands    = "a=are i=ere i=ire isci=ire"
	)
	pairs := each("me+% te+% se+% ce+% ve+% glie+%", objects)
	pronouns := "mi ti si ci vi gli " + objects + pairs
	// After a command of one syllable, the pronoun doubles its first letter.
	doubled := each("%mmi=%+mi %cci=%+ci %mmelo=%+me+lo %mmela=%+me+la %+glie+lo", "di da fa") +
		`di+gli fa+gli dillo=di+lo dille=di+le fallo=fa+lo vacci=va+ci stammi=sta+mi vattene=va+te+ne`
	return &Language{
		Titles: `sig. sigg. sig.ra sig.na dott. dott.ssa dr. dr.ssa prof. prof.ssa proff. avv. ing. arch. geom. rag. on. sen. mons. cav. comm. gen. col.
			magg. ten. egr. gent. gent.mo gent.ma spett. spett.le ill.mo mr. mrs. p.za p.zza p.le v.le c.so f.lli p.es. es. cfr. vs.`,
		Inner:       `tel. pag. pagg. artt. nr. num. cap. prov. loc. fraz. sez. ca. S.p.A. S.r.l. d.lgs. feb. apr. sett. ott. nov. dic.`,
		Closing:     `ecc. etc. a.C. d.C.`,
		Numbered:    `n. p. pp. art. vol. fig. tab. int. cell. max. min. rif.`,
		NumberMarks: ",.:",
		Proclitics: `l' un' d' c' m' t' s' v' n' dell' all' dall' nell' sull' quest' quell' com' cos' dov' quand' anch' senz' bell' tutt' mezz'
			nessun' qualcos' vent' trent'`,
		Forms:     doubled + each("ecco+%", "mi ti ci lo la li le") + "intimi noemi",
		Inflected: Clitics{Hosts: "lo=lare la=lare li=lare mi=mare ti=tare ate=are ete=ere ite=ire", Like: infinitives, Shortest: 5},
		Clitics: []Clitics{
			{Forms: pronouns, Hosts: "ar=are er=ere ir=ire", Like: infinitives, WholeLike: verbs, Shortest: 3},
			{Forms: pronouns, Hosts: "ando=are endo=ere endo=ire", Like: infinitives, WholeLike: verbs, Shortest: 6},
			{Forms: "mi ci vi lo la li le ne gli" + pairs, Hosts: "ate=are ete=ere ite=ire iamo=are iamo=ere iamo=ire iamo=iare", Like: infinitives, WholeLike: verbs, Shortest: 4},
			{Forms: "mi lo la gli" + each("me+% ce+% glie+%", objects), Hosts: commands, Like: infinitives, WholeLike: verbs, Shortest: 4},
			// These also end participles and adjectives: "tornati", "portale".
			{Forms: "ti ci li le ne", Hosts: commands, Like: infinitives, WholeLike: verbs, Shortest: 4, Opening: true},
		},
	}
}

func portuguese() *Language {
	const pronouns = "me te se nos vos lhe lhes lo la los las"
	return &Language{
		Titles: `sr. sra. srta. srs. sras. sr.ª dr. dra. drs. dr.ª prof. profa. prof.ª eng. enga. eng.º eng.ª arq. exmo. exma. ilmo. ilma. sto. sta. Pe. Gen.
			Cel. Ten. sgt. Dep. Sen. Gov. Pres. mr. mrs. av. R. trav. pça. Rod. Al. p.ex. ex. vs. cf. n.º`,
		Inner:       `pág. págs. tel. telef. apto. apt. dto. esq. depto. aprox. núm. cia. lda. ltda. S.A. fev. abr. nov. máx. mín. séc.`,
		Closing:     `etc. a.C. d.C.`,
		Numbered:    `p. pp. n. art. cap. vol. fig. ap. ed. ref.`,
		NumberMarks: ",.:",
		Suffixes:    `.º .ª`,
		Forms:       `comigo=com+mim contigo=com+ti conosco=com+nós connosco=com+nós`,
		Clitics: []Clitics{
			{Forms: each("-%=+%", pronouns+" o a os as no na nas") + each("-m%=+me+% -t%=+te+% -lh%=+lhe+%", "o a"), Hosts: "*"},
			// In the future and the conditional, the pronoun stands before the ending.
			{Forms: each("-%-ei=ei+% -%-ás=ás+% -%-á=á+% -%-emos=emos+% -%-ão=ão+% -%-ia=ia+% -%-ias=ias+% -%-íamos=íamos+% -%-iam=iam+%", pronouns), Hosts: "r"},
			{Forms: each("á-%-ei=arei+% á-%-á=ará+% á-%-emos=aremos+% á-%-ia=aria+% ê-%-ei=erei+% ê-%-á=erá+% ê-%-emos=eremos+% ê-%-ia=eria+%", "lo la los las"), Hosts: "*"},
		},
	}
}

func romanian() *Language {
	return &Language{
		Titles: `dl. dna. dra. dlui. dnei. d-l. d-na. dr. prof. conf. lect. asist. univ. ing. av. ec. arh. acad. pr. sf. Gen. col. lt. mr. mrs.
			str. bd. bdul. blvd. șos. jud. mun. com. ex. cca. aprox. cf. vs.`,
		Inner:       `dvs. dv. nr. tel. bl. sc. ap. et. pag. alin. lit. mil. mld. S.R.L. S.A. S.C. ian. feb. apr. aug. sept. oct. nov. dec.`,
		Closing:     `etc. ș.a. ș.a.m.d. î.Hr. d.Hr. buc.`,
		Numbered:    `p. pp. art. cap. vol. fig. sect. sec. pct. max. min.`,
		NumberMarks: ",.:",
		Proclitics:  `s- l- m- n- v- i- mi- ți- și- ne- te- le- într- dintr- printr-`,
		Enclitics:   `-mi -ți -și -l -i -ne -te -mă -se -vă`,
	}
}
