package conventions

func russian() *Language {
	return &Language{
		Titles: `проф. доц. акад. канд. докт. тов. св. ген. зам. зав. дир. гр. ул. пр. просп. пер. пл. наб. бул. пос. дер. оз. ст.м.
			т.е. т.к. т.н. и.о. напр. ср. англ. нем. франц. лат. греч.`,
		Inner:       `обл. корп. стр. кв. каб. оф. эт. тел. тыс. рис. табл. гл. ст. изд. ред. ст.л. ч.л. янв. февр. апр. авг. сент. окт. нояб. дек.`,
		Closing:     `т.д. т.п. др. г. гг. в. вв. н.э. руб. коп. долл. млн. млрд. шт. чел. мин. сек. экз.`,
		Numbered:    `д. с. т. п. ч. к. ок. см. макс.`,
		Named:       `им. г. с. р. о. м. см.`,
		NumberMarks: ",.:",
	}
}

func ukrainian() *Language {
	return &Language{
		Titles: `ім. проф. доц. акад. канд. св. ген. зав. дир. вул. просп. пр. пров. пл. бульв. бул. наб. смт. сел. оз. ст.м.
			т.зв. т.б. в.о. напр. англ. нім. лат. грец.`,
		Inner:       `обл. буд. корп. кв. каб. оф. тел. тис. рис. табл. стор. ст. вид. ред. ст.л. ч.л.`,
		Closing:     `т.д. т.п. ін. р. рр. н.е. грн. коп. дол. млн. млрд. шт. хв. год. сек.`,
		Numbered:    `с. т. п. ч. бл. див. мал. макс.`,
		Named:       `м. с. р. о. п. див.`,
		NumberMarks: ",.:",
		Suffixes:    `'`,
	}
}

func czech() *Language {
	return &Language{
		Titles: `prof. doc. dr. ing. mgr. bc. mudr. judr. phdr. rndr. mvdr. mddr. paeddr. pharmdr. mga. arch. sv. p. pí. sl. gen. plk. mjr. kpt. por.
			ul. nám. tř. nábř. např. tzv. tzn. tj. mj. resp. popř. příp. cca. vč. zejm. srov. č. čp. č.p. vs.`,
		Inner:       `tel. str. odst. písm. kap. obr. tab. tis. mil. mld. okr. odd. spol. s.r.o. a.s. ph.d. csc. stol. roč.`,
		Closing:     `atd. apod. aj. atp. hod. min. sb. n.l. kč.`,
		Numbered:    `s. r. čl. max. zák. ev.`,
		PartsStops:  true,
		Ordinals:    true,
		NumberMarks: ",",
		Forms: each("%ch=aby+bych %s=aby+bys %chom=aby+bychom %ste=aby+byste", "aby") + each("%ch=když+bych %s=když+bys %chom=když+bychom %ste=když+byste %=když+by", "kdyby") +
			"ses=se+jsi sis=si+jsi",
	}
}
