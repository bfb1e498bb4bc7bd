#!/usr/bin/env bash
# Rebuilds the English models: models/build.sh DATA CHECKPOINTS LEXICON WORK [teacher] [large] [small] [en] [en-fast]
#
# docs/data.md says what DATA and CHECKPOINTS hold, and docs/lemmas.md how to make
# the LEXICON. WORK keeps the intermediate models, their labels and the state of
# each run, so an interrupted build goes on where it stopped.
set -euo pipefail
if [ $# -lt 4 ]; then
	sed -n '2s/^# //p' "$0" >&2
	exit 2
fi
data=$1 checkpoints=$2 lexicon=$3 work=$4
shift 4
[ $# -gt 0 ] || set -- teacher large small en en-fast
models=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$work"
go build -C "$models" -o "$(cd "$work" && pwd)/parse" ../cmd/parse

train() {
	local name=$1
	shift
	"$work/parse" train --name "$name" --language en --notes "$models/notes.txt" \
		--train "$data/en-ewt/train.conllu.gz" "$data/en-gum-open/train.conllu.gz" --dev "$data/en-ewt/dev.conllu.gz" \
		--exclude "$data/en-ewt/test.conllu.gz" "$data/en-gum-open/dev.conllu.gz" \
		--raw "$data/en-raw" --cache "$work/labels" --checkpoint "$work/$name.checkpoint" --resume "$@"
}

distil() {
	train "$@" --raw-words 6000000 --epochs 6 --encoder "$checkpoints/all-MiniLM-L12-v2" \
		--segmentation "$models/segmentation.conllu" --out "$work/$1.model"
}

finish() {
	train "$@" --teacher "$work/large.model" --lexicon "$lexicon"
}

for name; do
	case $name in
	teacher) train teacher --encoder "$checkpoints/roberta-base" --layers 10 --epochs 6 --out "$work/teacher.model" ;;
	large) distil large --teacher "$work/teacher.model" --layers 8 ;;
	small) distil small --teacher "$work/large.model" --width 128 --layers 4 --vocabulary 22000 --raw-passes 6 ;;
	en)
		finish en --init "$work/large.model" --heads 10 --feed-forward 896 --merge-after 2 --vocabulary 24000 \
			--epochs 6 --raw-words 3500000 --raw-passes 2 --out "$models/en/en.model"
		;;
	en-fast) finish en-fast --init "$work/small.model" --epochs 4 --raw-words 1500000 --raw-passes 2 --out "$models/enfast/enfast.model" ;;
	*)
		echo "no model is called $name" >&2
		exit 2
		;;
	esac
done
