package conventions

func finnish() *Language {
	return &Language{
		Titles:      `prof. tri. dos. hra. rva. toim. joht. toim.joht. pj. mr. mrs. dr. st. esim. mm. ns. nk. ks. vrt. ts. ko. em. ao. ml. sis. os. synt. engl. ruots. lat. vt. vs. klo.`,
		Inner:       `puh. nro. milj. mrd. krs. as. huom. alk. yht. mom.`,
		Closing:     `jne. ym. yms. tms. ekr. jkr. eaa. kpl. min.`,
		Numbered:    `n. s. v. k. p. max.`,
		Named:       `t.`,
		Ordinals:    true,
		NumberMarks: ",.:",
		Suffixes:    `- : '`,
	}
}

func turkish() *Language {
	const vowels = "ı i u ü"
	// The treebank is of two minds about the copula. These are the places where it
	// mostly takes it as a word, which it does not after the present or the aorist.
	past := each("d% d%m d%n d%k d%n%z t% t%m t%n t%k t%n%z", vowels) + "dılar diler dular düler"
	afterVowel := each("yd% yd%m yd%n yd%k yd%n%z ym%ş ym%ş%m", vowels) + "ydılar ydiler"
	certain := each("d%r t%r", vowels) + "dırlar dirler"
	tenses := each("m%ş", vowels) + "mışlar mişler muşlar müşler acak ecek acaklar ecekler mak mek"
	return &Language{
		Titles:       `prof. doç. dr. yrd. uzm. op. Av. sn. öğr. müh. ecz. dt. hz. alb. yzb. org. Gen. mr. mrs. örn. bkz.`,
		Inner:        `cad. cd. Sok. sk. mah. mh. bulv. blv. apt. Sit. no. tel. ltd. şti. tic. San. A.Ş. T.C. M.Ö. M.S. üniv. fak. yy. vb.`,
		Closing:      `vd. dk. vs.`,
		Numbered:     `s. sf. md. d. k.`,
		Ordinals:     true,
		AfterOrdinal: `dünya cadde sokak sok kat sınıf lig ordu bölüm madde uluslararası noter murat mehmet selim mahmut`,
		NumberMarks:  ",.:",
		Suffixes:     `'`,
		Forms:        `günaydın tünaydın yarın+ki benim+ki senin+ki onun+ki bizim+ki sizin+ki`,
		Complete:     true,
		Clitics: []Clitics{
			{Forms: past + " " + certain + " mış miş", Hosts: tenses, Shortest: 5},
			{Forms: past + " " + certain + " mış muş sa ken", Hosts: "^var ^yok"},
			{Forms: afterVowel, Hosts: "!sa !se !malı !meli a e ı i u ü", Shortest: 3},
			{Forms: "yken", Hosts: "a e ı i u ü", Shortest: 4},
			{Forms: certain, Hosts: "^ne ^bu ^şu ^kim"},
			{Forms: "dır dir dur dür", Hosts: "!makta !mekte !malı !meli !değil !yor !lar !ler =", Shortest: 4},
			{Forms: "tır tir tur tür", Hosts: each("%=%", "p ç t k s ş f h"), Shortest: 4},
			{Forms: past, Hosts: "!değil =", Like: "güzel büyük", Shortest: 4},
			{Forms: "ki kiler", Hosts: "da de ta te", Shortest: 4},
		},
	}
}

func indonesian() *Language {
	return &Language{
		Titles:      `bpk. bp. sdr. sdri. dr. drs. dra. prof. ir. hj. tn. ny. nn. yth. mr. mrs. jl. jln. gg. kec. kel. kab. prov. pt. cv. a.n. u.p. s.d. mis. rp.`,
		Inner:       `telp. tlp. tgl. hlm. rt. rw. S.H. S.E. S.Pd. S.T. M.Si. M.Pd.`,
		Closing:     `dll. dsb. dst. dkk. tsb. tbk.`,
		Numbered:    `no. hal. lt. pkl. vol.`,
		PartsStops:  true,
		NumberMarks: ",.",
		Forms: `bertanya ditanya menanya bertemu berlaku pelaku perilaku selaku mengaku berjumlah sejumlah bersalah masalah langkah menikah
			sesungguhnya seterusnya seandainya selayaknya sebaiknya sebenarnya sepertinya secepatnya semestinya seharusnya sebetulnya selamanya
			tepatnya secukupnya mekah sayangnya mulanya rupanya makanya pokoknya hendaknya`,
		Clitics: []Clitics{
			{Forms: "nya", Hosts: "*", Shortest: 3},
			{Forms: "ku mu lah kah", Hosts: "=", Shortest: 3, Rare: true},
		},
	}
}

func persian() *Language {
	const (
		nouns     = "کتاب کشور کشورها"
		halfSpace = "\u200c"
	)
	return &Language{
		NumberMarks: "٫٬./",
		Forms:       each("برای+%", "م ت ش مان تان شان") + "کجا+ست از+ت از+ش به+ت به+ش",
		Clitics: []Clitics{
			{Forms: "م ت ش مان تان شان", Hosts: "های=ها های= " + halfSpace + "های= !یی = " + halfSpace + "=", Like: nouns, WholeLike: nouns + " خوب", Shortest: 3, Rare: true},
			{Forms: "ام ات اش مان تان شان", Hosts: halfSpace + "=", Like: nouns, Shortest: 3},
			{Forms: "م ت ش مان تان شان", Hosts: "^خود"},
		},
	}
}

func chinese() *Language {
	return &Language{
		NumberMarks: ".,．",
		Phrases: []Phrase{
			{After: "两二三四五六七八九十几", Words: "本 只 条 张 件 杯 瓶 碗 辆 双 把 块 台 支 棵 朵 封 份 盒 斤 匹 顿"},
			// The dictionary has whole greetings and sayings, but Wikipedia hardly a pronoun.
			{Words: "我 你 您 她 我们 你们 她们 咱们 我国 酒吧 网吧"},
			{Words: "吧 吗 呢", Before: " "},
		},
	}
}

func japanese() *Language {
	return &Language{
		Phrases: []Phrase{
			// Children and learners write these in kana, where the dictionary finds particles.
			{After: " がはをにでとのもへ", Before: "がはをにでとのもへ", Words: `いぬ ねこ さかな うさぎ うま ぞう さる ねずみ きつね にわ へや いえ
				まど つくえ いす かばん くつ ふく ぼうし かさ ほん えほん てがみ くるま でんしゃ じてんしゃ がっこう こうえん えき みせ やま うみ そら ゆき あめ
				みず ごはん りんご みかん たまご やさい おかし おちゃ こども ともだち せんせい あたま おなか あさ ひる よる あした きのう きょう なまえ`},
			{After: " ", Words: "はい いいえ", Before: " "},
		},
	}
}

func korean() *Language { return &Language{NumberMarks: ",.:"} }
