package markup_test

import (
	"testing"

	"github.com/bough/bough/markup"
)

var subtitleReadings = []reading{
	{"1\n00:00:00,000 --> 00:00:00,900\nWe waited,\nand then\n\n2\n00:00:01,000 --> 00:00:01,900\n<i>the lights</i> went out.\n\n3\n00:00:02,000 --> 00:00:02,900\n{\\an8}1984\n\n", "We waited, and then the lights went out. 1984"},
	{"1\n00:00:01,000 --> 00:00:02,000\nNo blank\n2\n00:00:02,000 --> 00:00:03,000 X1:40\nline\n\n3\n", "No blank line"},
	{"1\n00:00:00,000 --> 00:00:00,900\n- Are you sure\n-Yes.\n\n2\n00:00:01,000 --> 00:00:01,900\nI was there\n\n3\n00:00:02,000 --> 00:00:02,900\n- and so was she.\n\n", "Are you sure | Yes. I was there - and so was she."},
	{"1\n00:00:00,000 --> 00:00:00,900\n[door slams]\n\n2\n00:00:01,000 --> 00:00:01,900\n(sighs) Well.\n\n3\n00:00:02,000 --> 00:00:02,900\nJOHN: Go (if you can) now.\n\n4\n00:00:03,000 --> 00:00:03,900\n♪ La la ♪\n\n5\n00:00:04,000 --> 00:00:04,900\nMAN (on TV): Rain.\n\n", "Well. | Go (if you can) now. | La la | Rain."},
	{"1\n00:00:00,000 --> 00:00:00,900\nI thought...\n\n2\n00:00:01,000 --> 00:00:01,900\n...you had left.\n\n3\n00:00:02,000 --> 00:00:02,900\nWait...\n\n4\n00:00:03,000 --> 00:00:03,900\nNo.\n\n", "I thought you had left. Wait... No."},
	{"1\n00:00:00,000 --> 00:00:00,900\nNo!\n\n2\n00:00:01,000 --> 00:00:01,900\nNo!\n\n", "No! No!"},
	{"1\n00:00:01,000 --> 00:00:02,000\nParis, 1920\n\n2\n00:00:09,000 --> 00:00:10,000\nGood morning", "Paris, 1920 | Good morning"},
	{"WEBVTT - title\nKind: captions\n\nSTYLE\n::cue { color: red }\n\nNOTE a\nb\n\nintro\n00:01.000 --> 00:02.000 align:start\n<v Ann>Fish &amp; <c.loud>chips</c>\n\n00:02.000 --> 00:03.000\n<v.x Bo>a < b</v>", "Fish & chips | a < b"},
	{"WEBVTT\n\n00:01.000 --> 00:02.000\n \nso<00:00:01.500><c> today</c>\n\n00:02.000 --> 00:02.010\nso today\n \n\n00:02.010 --> 00:04.000\nso today\nwe bake\n\n00:04.000 --> 00:04.010\nwe bake\n \n\n00:04.010 --> 00:06.000\nwe bake\nbread", "so today we bake bread"},
	{"1\n00:00:00,000 --> 00:00:00,900\n今日は\n雨です。\n\n", "今日は雨です。"},
	{"WEBVTT\n\n00:01.000 --> 00:02.000\nAnn Lee: We could\n\n00:02.000 --> 00:03.000\nAnn Lee: start now\n\n00:03.000 --> 00:04.000\nSpeaker 2: Yes: go", "We could start now | Yes: go"},
	{"00:01.000 --> 00:02.000\nSee a.org/?x&section=2", "See a.org/?x&section=2"},
	{"00:01.000 --> 00:02.000\n你去哪里\n\n00:02.000 --> 00:03.000\n如果下雨，\n\n00:03.000 --> 00:04.000\n我就\n不去\n\n00:04.000 --> 00:05.000\n好", "你去哪里 | 如果下雨，我就不去 | 好"},
	{"00:01.000 --> 00:02.000\nこんにちは\n\n00:02.000 --> 00:03.000\n私は本を\n\n00:03.000 --> 00:04.000\n読んだ\n\n00:04.000 --> 00:05.000\n君も？", "こんにちは | 私は本を読んだ | 君も？"},
	{"00:01.000 --> 00:02.000\n我们明天\n\n00:02.000 --> 00:03.000\n去北京。", "我们明天去北京。"},
	{"WEBVTT\n", ""},
}

func TestSubtitles(t *testing.T) { checkReadings(t, markup.Subtitles, subtitleReadings) }
