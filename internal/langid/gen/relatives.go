package main

import (
	"io/fs"
	"strings"
)

// relatives are languages without a word list that are close to one of ours. Each
// is described as a mixture of lists and of its own common words, which were
// written by a model, roughly in the order of their frequency.
//
//nolint:misspell // The words are not English.
var relatives = map[string]struct{ lists, words string }{
	"af": {"nl", `die nie en van het te n is om sy ek vir dit wat hy hulle sal ons jy my hul deur kan word was moet ook baie
		gesê sê as daar maar aan na wees hê haar jou julle gaan kom mense hierdie daardie tussen teen oor sonder nou reg
		geen almal elke enige ander nuwe jaar tyd goed weet maak gee kry wil sou gewees volgens asook omdat hoekom
		wanneer altyd nooit niks iets self selfs slegs onder binne voordat egter eerste twee drie vyf kinders vrou lewe
		wêreld regering suid gebruik moontlik belangrik verskeie saam terwyl gister vandag dankie asseblief bietjie`},
	"gl": {"es pt", `de a o e que do da en non unha os un as co coa é para por se dos das ao no na máis pola polo xa súa seu
		tamén cando moi son foi pero ou como ten hai nun nunha dun dunha cun cunha lle aínda sen ata despois desde onde
		ese esa iso isto el ela eles elas eu ti nós miña meu túa teu súas seus cos coas aos á ás polos polas moito moitos
		moitas outro outra dúas dous anos xente hoxe onte mañá facer fixo fai dixo teñen teño tiña están foron poden pode
		persoas persoa traballo lingua galego concello goberno xeral cousa cousas ningún ningunha calquera quen sempre ben`},
	"nn": {"nb", `og i det er som på å til ein av ikkje at for med har dei eg ho han eit ei frå om var den seg vart meir kva
		berre noko nokon nokre mykje korleis kvifor kvar kven då no sjølv vere vera vore vert verte blei gjer gjere gjekk
		fekk kjem kome kom seier seie meiner veit sjå såg òg også fleire saman utan mellom difor heile heilt fyrst
		hennar deira dykk me desse anna annan eigen eiga høgare tidlegare særleg vanleg mogleg viktigaste åra gong
		veke skule kyrkje høyre heim heime noreg framleis medan sidan rundt finst ligg treng tek får held same nytta`},
}

// ownShare is the part of a text that a relative's own words take.
const ownShare = 0.45

func countOther(wheel fs.FS, code string) (frequencies, error) {
	relative, ok := relatives[code]
	if !ok {
		return readList(wheel, code)
	}
	all, own, lists := frequencies{}, frequencies{}, strings.Fields(relative.lists)
	for _, code := range lists {
		list, err := readList(wheel, code)
		if err != nil {
			return nil, err
		}
		all.add(list, (1-ownShare)/float64(len(lists)))
	}
	for rank, word := range strings.Fields(relative.words) {
		own[word] = 1 / float64(rank+4) // This is the law of Zipf and Mandelbrot.
	}
	all.add(own, ownShare)
	return all, nil
}
