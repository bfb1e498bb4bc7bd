package conventions

func english() *Language {
	return &Language{
		Titles: `mr. mrs. Ms. Messrs. Prof. Sgt. Capt. Lt. Col. Cpl. Cmdr. Adm. Maj. Gov. Sen. Rev. Hon. Pres. Supt. Insp. Mt.
			e.g. i.e. cf. viz. approx.`,
		Numbered: `fig. figs. vol. vols. pp. ch. sec. eq. ext. tel. apt. ste. rm. para. nos.`,
		Forms: `i+m i+ve we+ve you+ve they+ve you+re they+re you+ll they+ll it+ll that+ll you+d they+d he+d
			that+s what+s there+s he+s she+s where+s` +
			each("%+nt", "do does did is are was were has have had would could should") +
			each("%+ve", "would could should"),
	}
}

func german() *Language {
	return &Language{
		Titles: `dr. prof. hr. hrn. Fr. frl. fam. dipl. ing. dipl.-ing. dipl.-kfm. dipl.-psych. dr.-ing. Mag. med. dent. rer. nat. phil. jur. habil.
			St. hl. pfr. gebr. Fa. mr. mrs. z.b. d.h. u.u. z.t. v.a. i.d.r. u.zw. z.hd. z.zt. i.a. i.v. bzw. bspw. ca. vgl. ggf. ggfs. evtl. inkl.
			exkl. zzgl. abzgl. einschl. bzgl. sog. geb. gest. verh. ehem. lt. gem. insb. insbes. mind. eigtl. wg. betr. hrsg. stellv. allg. vs.
			kath. ev. dt. engl. franz. frz. ital. lat. griech. österr. tägl. mtl. jährl. zw. vllt. vlt. ggü. entspr. urspr. gegr. bes.`,
		Inner: `str. pl. hbf. bhf. abt. nr. tel. abs. kap. bd. aufl. anm. abb. mio. mrd. tsd. std. min. sek. stk. pkt. pck. msp. pers. erw. zi. whg.
			jh. jhd. jahrh. co. gr. kl. u.a. e.v. a.d. mwst. ust. feb. febr. apr. aug. sept. okt. nov. dez. Mo. Di. Mi. Do. Sa. hausnr. kd.-nr. art.-nr.`,
		Closing:  `usw. etc. usf. u.ä. o.ä. u.v.m. uvm. u.a.m. ff. v.chr. n.chr. s.o. s.u.`,
		Numbered: `s. art. tab. max. jan. sep. ziff. rn. az. jg. rd. no. vol.`,
		Streets:  `str. nr.`,
		Ordinals: true,
		BeforeOrdinal: `der die das den dem des am im zum zur vom beim ins` +
			each("% %e %em %en %er %es", "ein mein dein sein ihr unser") + `jede jedem jeden jeder jedes`,
		AfterOrdinal: `januar jänner februar märz april mai juni juli august september oktober november dezember
			jahrhundert jahrhunderts geburtstag stock etage klasse platz auflage liga bundesliga advent weltkrieg quartal semester spieltag`,
		NumberMarks: ",.:",
		Suffixes:    each("%in %innen %r %n %e", ": * _") + "/innen",
		Forms: `im=in+dem am=an+dem zum=zu+dem zur=zu+der vom=von+dem beim=bei+dem ins=in+das ans=an+das aufs=auf+das fürs=für+das ums=um+das
			durchs=durch+das übers=über+das unters=unter+das vors=vor+das hinters=hinter+das
			überm=über+dem unterm=unter+dem vorm=vor+dem hinterm=hinter+dem`,
		Complete: true,
	}
}

func dutch() *Language {
	return &Language{
		Titles: `dhr. mevr. mw. mej. dr. drs. prof. mr. ir. ds. mgr. fam. St. burg. gebr. jhr. bijv. bv. o.a. o.m. evt. ca. incl. excl. resp. zgn. vgl. vs. nl.
			d.w.z. m.b.t. i.v.m. i.p.v. t.a.v. t.o.v. m.u.v. n.a.v. m.b.v. d.m.v. a.d.h.v. t.b.v. v.a. m.a.w. o.l.v. i.s.m. t.h.v. d.d. ong. gem. geb.`,
		Inner:       `str. nr. blz. tel. afd. afb. hfst. mln. mld. jl. a.s. B.V. N.V. feb. mrt. apr. aug. sept. okt. nov. dec.`,
		Closing:     `enz. etc. e.d. e.a. a.u.b. z.s.m. s.v.p. v.chr. n.chr. m.v.g.`,
		Numbered:    `p. pag. art. fig. par. max. min. ing. no. jan.`,
		Streets:     `str.`,
		NumberMarks: ",.:",
		Suffixes:    `'s 'je 'tje 'jes 'tjes 'er 'ers 'en`,
	}
}

const nordicMonths = "januar februar april juni juli august september oktober november "

func norwegian() *Language {
	return &Language{
		Titles: `dr. prof. hr. frk. dir. adm. adv. siv.ing. cand. st. mr. mrs. f.eks. bl.a. dvs. d.v.s. ca. jf. jfr. pga. p.g.a. iht. ifm. ifb. mht. mtp. vha.
			inkl. ekskl. evt. ev. hhv. vedr. ang. f.o.m. t.o.m. pr. kl. tidl. fhv. kgl. ref. vs.`,
		Inner:         `nr. tlf. gt. vn. avd. etg. kap. stk. mill. mrd. feb. apr. aug. sept. okt. nov. des.`,
		Closing:       `osv. o.s.v. etc. m.m. m.fl. o.l. e.l. mv. m.v. mva. kr. f.kr. e.kr.`,
		Numbered:      `s. fig. pkt. maks. min. jan. art. mob.`,
		Streets:       `gt.`,
		Ordinals:      true,
		BeforeOrdinal: "den",
		AfterOrdinal:  nordicMonths + "mars mai desember etasje klasse divisjon plass",
		NumberMarks:   ",.:",
		Suffixes:      `- '`,
	}
}

func swedish() *Language {
	return &Language{
		Titles: `dr. prof. doc. hr. frk. dir. fil. tekn. jur. civ.ing. mr. mrs. t.ex. bl.a. dvs. d.v.s. s.k. ca. jfr. p.g.a. pga. fr.o.m. t.o.m. f.d. inkl. exkl.
			ev. resp. ang. enl. kl. tf. ordf. leg. vs. prel. p.s. i.o.m. m.h.a.`,
		Inner:       `nr. tel. tfn. avd. kap. st. milj. mdr. lgh. sid. feb. febr. apr. aug. sept. okt. nov. dec.`,
		Closing:     `osv. o.s.v. etc. m.m. m.fl. o.d. e.d. kr. f.kr. e.kr. tim.`,
		Numbered:    `s. fig. max. min. jan. art. v.`,
		NumberMarks: ",.:",
		Suffixes:    `- :`,
	}
}

func danish() *Language {
	return &Language{
		Titles: `dr. prof. hr. frk. fr. dir. adm. adv. cand. stud. cand.mag. cand.jur. cand.polit. skt. sct. mr. mrs. f.eks. fx. bl.a. dvs. d.v.s. ca. jf. jvf.
			pga. p.g.a. iflg. ifm. iht. mht. vha. inkl. ekskl. evt. hhv. vedr. ang. pr. kl. tidl. fhv. kgl. gl. ndr. sdr. chr. att. vs.`,
		Inner:         `nr. tlf. afd. kap. stk. mio. mia. spsk. tsk. ph.d. feb. apr. aug. sept. okt. nov. dec.`,
		Closing:       `osv. o.s.v. etc. m.m. m.fl. o.l. o.lign. el.lign. mv. m.v. kr. f.kr. e.kr. th. mdr.`,
		Numbered:      `s. d. fig. pkt. maks. max. min. jan. art. st.`,
		Ordinals:      true,
		BeforeOrdinal: "den d",
		AfterOrdinal:  nordicMonths + "marts maj december sal klasse division",
		NumberMarks:   ",.:",
		Suffixes:      `- '`,
	}
}
