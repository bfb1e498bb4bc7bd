package fit

import (
	"context"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/bough/bough/internal/model"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/example"
	"github.com/bough/bough/train/internal/job"
)

// fitToy trains for an epoch of one step for each score, and returns the weights before
// the first and after each, and then those that Fit leaves.
func fitToy(t *testing.T, scores ...float64) (weights [][]float32, best int) {
	data, err := os.ReadFile("../../testdata/v2-recurrent.model")
	if err != nil {
		t.Fatal(err)
	}
	m, err := model.Load(data)
	if err == nil {
		m.Net, err = nn.New(m.Net.Config, 1)
	}
	if err != nil {
		t.Fatal(err)
	}
	note := func() { weights = append(weights, slices.Clone(m.Net.Param("arc.head.bias").Value)) }
	note()
	e := example.Example{Words: strings.Fields("owls helped"), Targets: []nn.Target{{Head: nn.Only(2)}, {Head: nn.Only(0)}}}
	task := Task{
		Model: m, Recipe: Recipe{BatchWords: 100, OutputRate: 1e-5},
		Epoch: func(int) []example.Example { return []example.Example{e} },
		Score: func(context.Context) (Score, error) {
			note()
			return Score{Value: scores[len(weights)-2], Cases: 25_000}, nil
		},
	}
	task.Recipe.Epochs = len(scores)
	if best, err = Fit(t.Context(), job.Job{Threads: 1}, task); err != nil {
		t.Fatal(err)
	}
	note()
	return weights, best
}

func TestTheBestEpochIsRestored(t *testing.T) {
	weights, best := fitToy(t, 0.5, 0.9, 0.6)
	if best != 2 || !slices.Equal(weights[4], weights[2]) || slices.Equal(weights[3], weights[2]) {
		t.Errorf("the best epoch is %d, or the network does not have its weights", best)
	}
}

// On a steady gradient, Adam moves a weight by its learning rate.
func TestTheRateRisesAndFalls(t *testing.T) {
	weights, _ := fitToy(t, make([]float64, 30)...)
	step := func(i int) (longest float64) {
		for k := range weights[i] {
			longest = max(longest, math.Abs(float64(weights[i+1][k]-weights[i][k]))/1e-5)
		}
		return longest
	}
	if first, peak, middle, last := step(0), step(2), step(15), step(29); first > 0.4 || peak < 0.9 || math.Abs(middle-0.5) > 0.1 || last > 0.1 {
		t.Errorf("the first, third, middle and last steps take %.2f, %.2f, %.2f and %.2f of the peak rate", first, peak, middle, last)
	}
}

func TestALuckyEpochDoesNotWin(t *testing.T) {
	if !(Score{Value: 0.902, Cases: 1400}).asGood(0.914) || !(Score{Value: 0.9, Cases: 10}).asGood(1) {
		t.Error("a few words of a small dev set outweigh more training")
	}
	if (Score{Value: 0.902, Cases: 25_000}).asGood(0.914) {
		t.Error("a clear loss on a large dev set is taken for chance")
	}
}
