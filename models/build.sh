#!/usr/bin/env bash
# Rebuilds the English models: models/build.sh DATA CHECKPOINTS WORK [teacher] [en] [en-fast]
#
# docs/models.md says what DATA and CHECKPOINTS hold and where to get it. WORK
# keeps the teacher, its labels and the state of each run, so an interrupted
# build goes on where it stopped.
set -euo pipefail
if [ $# -lt 3 ]; then
	sed -n '2s/^# //p' "$0" >&2
	exit 2
fi
data=$1 checkpoints=$2 work=$3
shift 3
[ $# -gt 0 ] || set -- teacher en en-fast
models=$(cd "$(dirname "$0")" && pwd)
mkdir -p "$work"
go build -C "$models" -o "$(cd "$work" && pwd)/parse" ../cmd/parse

train() {
	local name=$1
	shift
	"$work/parse" train --name "$name" --notes "$models/notes.txt" --threads 2 \
		--train "$data/en-ewt/train.conllu.gz" "$data/en-gum-open/train.conllu.gz" \
		--dev "$data/en-ewt/dev.conllu.gz" --raw "$data/en-raw" --segmentation "$models/segmentation.conllu" \
		--checkpoint "$work/$name.checkpoint" --resume "$@"
}

student() {
	train "$@" --cache "$work/labels" --raw-words 6000000 --epochs 6 \
		--encoder "$checkpoints/all-MiniLM-L12-v2" \
		--exclude "$data/en-ewt/test.conllu.gz" --exclude "$data/en-gum-open/dev.conllu.gz"
}

for name; do
	case $name in
	teacher) train teacher --encoder "$checkpoints/roberta-base" --layers 10 --epochs 6 --out "$work/teacher.model" ;;
	en) student en --teacher "$work/teacher.model" --layers 8 --out "$models/en/en.model" ;;
	en-fast) student en-fast --teacher "$models/en/en.model" --width 128 --layers 4 --vocabulary 22000 --raw-passes 6 --out "$models/enfast/enfast.model" ;;
	*)
		echo "no model is called $name" >&2
		exit 2
		;;
	esac
done
