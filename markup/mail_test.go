package markup_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/bough/bough/markup"
)

var mailReadings = []reading{
	{"> We moved the meeting to the\n> small room.\nThanks, I will come.", "We moved the meeting to the\nsmall room. | Thanks, I will come."},
	{">>> a\n> > b\n>\n> c\n  > d\ne", "a | b | c\nd | e"},
	{"It is \x1b[1;31mred\x1b[0m.\n\n--\nAnn Lee\nSales", "It is red. | Ann Lee | Sales"},
	{"Note: this is a body.\n\nTo: be sure", "Note: this is a body. | To: be sure"},
	{"From what I hear\nNote: it works", "From what I hear\nNote: it works"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nSubject: Lunch on\n Friday\nX-Long: a\n b\n\nCome.\n\n-- \nAnn Lee\nSales", "Lunch on Friday | Come. | Ann Lee | Sales"},
	{"Subject: =?utf-8?Q?Caf=C3?=\n =?UTF-8?B?qSBub2ly?= and =?iso-8859-1?q?th=E9_vert?=\n\nx", "Café noir and thé vert | x"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: text/plain; charset=iso-8859-1\nContent-Transfer-Encoding: Quoted-Printable\n\nUn caf=E9 n=\noir, 1=3D1 = 2", "Un café noir, 1=1 = 2"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Transfer-Encoding: base64\n\nVW4gY2Fmw6k\ngbm9pcg==\n", "Un café noir"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: text/plain; format=flowed\n\n> One \n> Two\n> Three\n >Four", "One Two | Three | >Four"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: text/plain; format=flowed; delsp=yes\n\nun \nbroken  \nwords", "unbroken words"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: text/html\n\n<p>Only <code>HTML</code><p>here", "Only «HTML» | here"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: multipart/mixed;\n boundary=\"a\"\n\nPreamble\n--a\nContent-Type: multipart/alternative; boundary=ab=\n\n--ab=\nContent-Type: text/html\n\n<b>Rich</b>\n--ab=\n\nPlain\n--ab=--\n--a\nContent-Type: image/png\n\nxxxx\n--a\nContent-Disposition: attachment\n\nLog\n--a\nContent-Type: message/rfc822\n\nSubject: Old\n\nForwarded\n--a--\nEpilogue", "Plain | Old | Forwarded"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: multipart/alternative; boundary=a\n\n--a\n\n\n--a\nContent-Type: text/html\n\n<b>Cut sh", "Cut sh"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: multipart/mixed; boundary=lost\n\nStill text", "Still text"},
	{"Content-Type: multipart/mixed; boundary=wrong\n\n--right\nContent-Type: text/plain\n\nFound\n--right--", "Found"},
	{"From ann@example.org Mon Jan  1 09:00:00 2024\nSubject: One\n\nI write\n>From home.\n\nFrom me to you\n\nFrom bo Tue Jan  2 09:00:00 2024\nSubject: Two\n\nYes", "One | I write\nFrom home. | From me to you | Two | Yes"},
	{"Content-Type: text/plain(a comment)\nContent-Transfer-Encoding: (one) BASE64 (two)\n\nVW4gY2Fmw6k=", "Un café"},
	{"Content-Type: message/global\nContent-Transfer-Encoding: base64\n\nU3ViamVjdDogSGkKClVuIGNhZsOp", "Hi | Un café"},
	{"Content-Type: text/enriched\n\n<color><param>red</param>A</color> <<\nb\n\nc\n\n\nd<excerpt>e</excerpt>", "A < b\nc | d | e"},
	{"Sure\nOn Mon, 1 Jan 2024 at 9:05, Ann Lee <ann@example.org>\nwrote:\n> Come?", "Sure | On Mon, 1 Jan 2024 at 9:05, Ann Lee <ann@example.org> wrote: | Come?"},
	{"> This line was already long before it was quoted, and so it was\nwrapped\n> again by a careless program.", "This line was already long before it was quoted, and so it was wrapped again by a careless program."},
	{"-----BEGIN PGP SIGNED MESSAGE-----\nHash: SHA256\n\nSigned.\n-----BEGIN PGP SIGNATURE-----\n\niQEz\n-----END PGP SIGNATURE-----\nAfter", "Signed. | After"},
	{"From: Ann <ann@example.org>\nTo: bo@example.org\nContent-Type: text/plain; charset=ISO-2022-JP\n\n\u001b$BF|K\\\u001b(B", "日本"},
}

func TestMail(t *testing.T) { checkReadings(t, markup.Mail, mailReadings) }

func TestMailWarnsOfTextThatItCannotRead(t *testing.T) {
	for header, want := range map[string]string{
		"Content-Type: text/calendar":           `"text/calendar" is not read`,
		"Content-Transfer-Encoding: x-uuencode": `"x-uuencode" is not read`,
		"Content-Transfer-Encoding: rot13":      `"rot13" is unknown`,
	} {
		text, err := markup.Extract("Subject: Hi\n"+header+"\n\nText", markup.Options{Format: markup.Mail})
		if err != nil {
			t.Fatal(err)
		}
		if len(text.Warnings) != 1 || !strings.Contains(text.Warnings[0], want) {
			t.Errorf("%s: the warnings are %q", header, text.Warnings)
		}
	}
}

const (
	separator  = "From ann@example.org Mon Jan  1 09:00:00 2024\n"
	oneMessage = "Content-Type: message/rfc822\n\n"
)

func TestAnOverlongMessageCostsOnlyItself(t *testing.T) {
	mailbox := separator + "Subject: One\n" + separator + "Subject: Long\n\n" + strings.Repeat("a", markup.MaxBytes) + "\n" + separator + "Subject: Two\n"
	text, err := markup.ExtractReader(t.Context(), strings.NewReader(mailbox), markup.Options{Format: markup.Mail})
	if text == nil || text.Plain != "One\n\nTwo" || !errors.Is(err, markup.ErrLimit) || !strings.HasPrefix(err.Error(), "line 4:") {
		t.Fatalf("there is text: %t; the error is %v", text != nil, err)
	}
	if start, end := text.Source(5, 8); mailbox[start:end] != "Two" {
		t.Errorf("Two came from [%d,%d)", start, end)
	}
	if _, err := markup.ExtractReader(t.Context(), strings.NewReader(mailbox), markup.Options{Format: markup.HTML}); !errors.Is(err, markup.ErrLimit) {
		t.Errorf("as HTML, the error is %v", err)
	}
}

func TestABadMessageCostsOnlyItself(t *testing.T) {
	deepPage := "Content-Type: text/html\n\n" + strings.Repeat("<div>", 50_001) + "\n"
	mailbox := separator + "Subject: One\n" + separator + deepPage + separator + strings.Repeat(oneMessage, 51) + separator + "Subject: Two\n"
	sentences, err := markup.Parse(t.Context(), english(t), mailbox, markup.Mail)
	if len(sentences) != 2 || sentences[1].Text != "Two" {
		t.Errorf("the sentences are %v", sentences)
	}
	if !errors.Is(err, markup.ErrLimit) || !strings.Contains(err.Error(), "from line 6:") || !strings.Contains(err.Error(), "\nline 110:") {
		t.Errorf("the error %q does not name both messages", err)
	}
}
