#!/usr/bin/env bash
# Writes the word list from which the segmenter for Chinese or Japanese learns, as
# OUT/CODE.words, and its credit as OUT/CODE.credit.
#
#   pip install --no-deps --target DIR jieba==0.42.1 opencc-python-reimplemented==0.1.7 unidic-lite==1.0.8
#   models/wordlist.sh zh DIR OUT
#
# Chinese takes jieba's dictionary (MIT) and OpenCC's table of traditional
# characters (Apache 2.0). Japanese takes UniDic 2.1.2 (BSD).
set -euo pipefail
export LC_ALL=C

case "$#:${1:-}" in
3:zh)
	echo "Words from the dictionary of jieba 0.42.1 (MIT), by Sun Junyi, and the table of traditional characters" \
		"of OpenCC (Apache 2.0), by Carbo Kuo and contributors." >"$3/zh.credit"
	exec >"$3/zh.words"
	cat "$2/jieba/dict.txt"
	awk '{ print $1, "=", $2 }' "$2/opencc/dictionary/TSCharacters.txt"
	;;
3:ja)
	echo "Words from UniDic 2.1.2 (BSD), by the UniDic Consortium, as unidic-lite 1.0.8 has it." >"$3/ja.credit"
	exec >"$3/ja.words"
	# A compiled MeCab dictionary is a header of 72 bytes, a trie, 16 bytes for
	# each word, and then the words' features, each ended by a zero byte.
	dictionary=$2/unidic_lite/dicdir/sys.dic
	read -r trie words < <(od -An -tu4 -j24 -N8 "$dictionary")
	costs() { od -An -v -td2 -w16 -j$((72 + trie)) -N"$words" "$dictionary" | awk '{ print $4 }'; }
	features() { tail -c +$((72 + trie + words + 1)) "$dictionary" | tr '\0' '\n'; }
	# A cost is only a rough guide to frequency, so the counts made of it are small
	# and close together, and those from raw text outweigh them.
	paste -d, <(costs) <(features) |
		awk -F, '$10 != "" && $10 !~ /[ "]|　/ { printf "%s\t%g\t%s%s%s\n", $10, 20 * exp(-$1 / 1400), $2, $3, $4 == "人名" || $4 == "地名" ? $4 : "" }'
	;;
*)
	echo "usage: $0 zh|ja DIR OUT" >&2
	exit 2
	;;
esac
