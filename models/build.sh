#!/usr/bin/env bash
# Rebuilds the English models: models/build.sh DATA ROBERTA LEXICON WORK [teacher] [en] [en-fast]
#
# docs/data.md says what DATA holds, and docs/lemmas.md how to make the LEXICON. ROBERTA is
# the folder of FacebookAI/roberta-base. WORK keeps the teacher, its labels and the state of
# each run, so an interrupted build goes on where it stopped.
set -euo pipefail
if [ $# -lt 4 ]; then
	sed -n '2s/^# //p' "$0" >&2
	exit 2
fi
data=$1 roberta=$2 lexicon=$3 work=$4
shift 4
[ $# -gt 0 ] || set -- teacher en en-fast
models=$(cd "$(dirname "$0")" && pwd)
# This commit's own build.sh made the models from which en and en-fast start.
start=d232c7ee88b1bbba95540de5d5d1d89e4c044867

mkdir -p "$work/en-gum-open" "$work/en-ewt"
go build -C "$models" -o "$(cd "$work" && pwd)/parse" ../cmd/parse
# The texts of GUM's conversations may allow no derived work.
gzip -dc "$data/en-gum-open/train.conllu.gz" | awk -v RS= '!/# sent_id = GUM_conversation/ { print $0 "\n" }' >"$work/en-gum-open/train.conllu"
# The everyday sentences join the first treebank, and count thrice beside so large a one.
everyday=$models/everyday/en.conllu
{
	gzip -dc "$data/en-ewt/train.conllu.gz"
	awk -v RS= '{ print "# newpar\n" $0 "\n" }' "$everyday" "$everyday" "$everyday"
} >"$work/en-ewt/train.conllu"

train() {
	"$work/parse" train --language en --threads 1 --skip-invalid --resume --dev "$data/en-ewt/dev.conllu.gz" \
		--exclude "$data/en-ewt/test.conllu.gz" "$data/en-gum-open/dev.conllu.gz" "$data/entities/en-wikigold/test.iob2.gz" \
		--entities "$data/entities/en-ewt/train.iob2.gz" --entity-dev "$data/entities/en-ewt/dev.iob2.gz" "$@"
}

# distil NAME PACKAGE FLAGS... has a teacher train the package's earlier model further.
distil() {
	local name=$1 file=$2/$2.model
	shift 2
	git -C "$models" show "$start:models/$file" >"$work/$name.start.model"
	train --name "$name" --notes "$models/notes.txt" --init "$work/$name.start.model" \
		--train "$work/en-ewt/train.conllu" "$work/en-gum-open/train.conllu" --entities "$everyday" \
		--raw "$data/en-raw" --cache "$work/labels" --checkpoint "$work/$name.checkpoint" \
		--lexicon "$lexicon" --out "$models/$file" "$@"
}

for name; do
	case $name in
	teacher)
		train --train "$data/en-ewt/train.conllu.gz" "$work/en-gum-open/train.conllu" --related-entities "$data/entities/en-wikigold/train.iob2.gz" \
			--encoder "$roberta" --layers 10 --freeze 2 --merge-after 6 --epochs 6 --batch-words 900 --learning-rate 1.5e-4 --out "$work/teacher.model"
		;;
	en)
		distil en en --feed-forward 768 --teacher "$work/teacher.model" --segmentation "$models/segmentation.conllu" \
			--raw-words 3000000 --epochs 3 --raw-passes 1 --learning-rate 1.5e-4
		;;
	en-fast)
		# It keeps the earlier model's segmenter, which is better on dev than a new one.
		distil en-fast enfast --teacher "$models/en/en.model" --epochs 6 --raw-passes 2 --learning-rate 4e-4
		;;
	*)
		echo "no model is called $name" >&2
		exit 2
		;;
	esac
done
