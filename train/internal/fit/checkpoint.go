package fit

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bough/bough/internal/atomicfile"
	"github.com/bough/bough/internal/network/nn"
	"github.com/bough/bough/train/internal/job"
)

// These are the errors of the same names in package train.
var (
	ErrCheckpointExists = errors.New("holds the state of an earlier run")
	ErrNotSaved         = errors.New("the state could not be saved")
)

// A Checkpoint is where a run keeps its state.
type Checkpoint struct {
	// Folder is "" if the state is not kept.
	Folder          string
	Resume, Restart bool
	// Inputs names, by what they are, the data that must be the same to resume.
	Inputs map[string]string
}

func (c Checkpoint) path() string { return filepath.Join(c.Folder, "state") }

// Check refuses to overwrite a state unasked.
func (c Checkpoint) Check() error {
	if c.Folder == "" {
		return nil
	}
	if _, err := os.Lstat(c.path()); err == nil && !c.Resume && !c.Restart {
		return fmt.Errorf("%s %w: resume it, or restart to discard it", c.Folder, ErrCheckpointExists)
	}
	return nil
}

// Remove removes the state, and the folder too if nothing else is in it.
func (c Checkpoint) Remove() error {
	if err := os.Remove(c.path()); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if entries, err := os.ReadDir(c.Folder); err == nil && len(entries) == 0 {
		return os.Remove(c.Folder)
	}
	return nil
}

// state is where a run stands. A checkpoint is this as a line of JSON, then the
// weights, the optimizer's moments and the best weights, then a checksum.
type state struct {
	// Settings holds all that must be the same to resume.
	Settings map[string]string
	Threads  int

	// These count what is done so far; Example counts within the epoch.
	Epoch, Example, Words int
	Loss                  float64
	Steps                 int
	Norm                  float64

	BestEpoch int
	BestScore float64
	best      []float32
}

// open starts the state, from the checkpoint if the run resumes.
func (f *fitter) open() error {
	c, net := f.Checkpoint, f.Model.Net
	if c.Folder == "" {
		return nil
	}
	f.state.Settings = map[string]string{
		"starting weights": job.Digest(nn.AppendFloats(nil, net.Param("pieces").Value), nn.AppendFloats(nil, net.Param("layer0.qkv.weight").Value)),
		"network":          fmt.Sprintf("%+v with %d weights to learn", net.Config, len(net.Learning())),
		"recipe":           fmt.Sprintf("%+v", f.Recipe),
		"seed":             fmt.Sprint(f.Seed),
	}
	maps.Copy(f.state.Settings, c.Inputs)
	if err := os.MkdirAll(c.Folder, 0o777); err != nil {
		return err
	}
	if c.Resume {
		switch err := f.load(); {
		case err == nil:
			f.Logf("resuming after %d epochs and %d steps", f.state.Epoch, f.state.Steps)
			if f.state.Threads != f.Threads {
				f.Logf("the run had %d threads, so the model will differ a little from that of an unbroken one", f.state.Threads)
			}
			return nil
		case !errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("cannot resume from %s: %w", c.path(), err)
		}
		f.Logf("%s holds no checkpoint: starting from the beginning", c.Folder)
	}
	probe, err := atomicfile.Create(c.path())
	if err == nil {
		probe.Abort()
	}
	return err
}

// chunks cuts the weights of a checkpoint into pieces that are cheap to convert.
func (f *fitter) chunks() (chunks [][]float32) {
	for _, block := range [][]float32{f.Model.Net.Learning(), f.optimizer.First, f.optimizer.Second, f.state.best} {
		chunks = slices.AppendSeq(chunks, slices.Chunk(block, 1<<16))
	}
	return chunks
}

// stop saves the state of a run that ends early, and returns the run's error.
func (f *fitter) stop(cause error) error {
	if err := f.save(); err != nil {
		return fmt.Errorf("%w, and %w: %w", cause, ErrNotSaved, err)
	}
	return cause
}

// saveOrWarn lets a run go on when its disk is full, since stopping would lose more.
func (f *fitter) saveOrWarn() {
	if err := f.save(); err != nil {
		f.Logf("warning: %v: %v", ErrNotSaved, err)
	}
}

func (f *fitter) save() error {
	if f.Checkpoint.Folder == "" {
		return nil
	}
	f.state.Steps, f.state.Norm, f.state.Threads = f.optimizer.Steps, f.optimizer.Norm, f.Threads
	return job.WriteFile(f.Checkpoint.path(), func(w io.Writer) error {
		sum := crc32.NewIEEE()
		if err := json.NewEncoder(io.MultiWriter(w, sum)).Encode(f.state); err != nil {
			return err
		}
		var buffer []byte
		for _, chunk := range f.chunks() {
			buffer = nn.AppendFloats(buffer[:0], chunk)
			if _, err := io.MultiWriter(w, sum).Write(buffer); err != nil {
				return err
			}
		}
		_, err := w.Write(sum.Sum(nil))
		return err
	})
}

func (f *fitter) load() error {
	file, err := os.Open(f.Checkpoint.path())
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	in, sum := bufio.NewReaderSize(file, 1<<16), crc32.NewIEEE()
	damaged := errors.New("the file is cut short or damaged")
	var saved state
	line, err := in.ReadSlice('\n')
	if err != nil || json.Unmarshal(line, &saved) != nil {
		return damaged
	}
	sum.Write(line)
	var changed []string
	for _, name := range slices.Sorted(maps.Keys(f.state.Settings)) {
		if was, now := saved.Settings[name], f.state.Settings[name]; was != now {
			changed = append(changed, fmt.Sprintf("the %s changed (from %s to %s)", name, was, now))
		}
	}
	if changed != nil {
		return errors.New(strings.Join(changed, "; "))
	}
	f.state = saved
	if saved.BestEpoch > 0 {
		f.state.best = make([]float32, len(f.Model.Net.Learning()))
	}
	buffer := make([]byte, 4<<16)
	for _, chunk := range f.chunks() {
		if _, err := io.ReadFull(io.TeeReader(in, sum), buffer[:4*len(chunk)]); err != nil {
			return damaged
		}
		copy(chunk, nn.Floats(buffer))
	}
	if _, err := io.ReadFull(in, buffer[:4]); err != nil || !slices.Equal(buffer[:4], sum.Sum(nil)) {
		return damaged
	}
	f.optimizer.Steps, f.optimizer.Norm = saved.Steps, saved.Norm
	f.Model.Net.Refresh(false)
	return nil
}
