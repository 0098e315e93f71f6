package main

import (
	"fmt"
	"runtime"
	"slices"
	"time"
)

// A side is one way to do a workload once.
type side struct {
	name   string
	run    func() error
	target target
}

// fresh makes each run start on a new goroutine, so that none finds its stack already grown.
func (s side) fresh() side {
	return side{s.name, func() error {
		result := make(chan error)
		go func() { result <- s.run() }()
		return <-result
	}, s.target}
}

// A target is a bound on a ratio. The zero target is none.
type target struct{ least, most float64 }

func (t target) verdict(ratio float64) string {
	switch {
	case t.least > 0 && ratio >= t.least:
		return fmt.Sprintf("at least %g: met", t.least)
	case t.least > 0:
		return fmt.Sprintf("at least %g: MISSED", t.least)
	case t.most > 0 && ratio <= t.most:
		return fmt.Sprintf("at most %g: met", t.most)
	case t.most > 0:
		return fmt.Sprintf("at most %g: MISSED", t.most)
	}
	return ""
}

// A series has one figure for each round.
type series []float64

func (s series) median() float64 { return slices.Sorted(slices.Values(s))[len(s)/2] }

func (s series) over(other series) series {
	ratios := make(series, len(s))
	for i := range s {
		ratios[i] = s[i] / other[i]
	}
	return ratios
}

func (s series) String() string {
	return fmt.Sprintf("%.3g (%.3g-%.3g)", s.median(), slices.Min(s), slices.Max(s))
}

// time returns the seconds that one run of each side takes. The sides take turns, so that a
// busy moment on the machine falls on all alike.
func (b *bench) time(sides []side) ([]series, error) {
	const atLeast = 100 * time.Millisecond
	seconds := make([]series, len(sides))
	for round := range b.rounds + 1 {
		for i, s := range sides {
			runtime.GC()
			start, runs := time.Now(), 0
			for ; runs == 0 || time.Since(start) < atLeast; runs++ {
				if err := s.run(); err != nil {
					return nil, fmt.Errorf("%s: %w", s.name, err)
				}
			}
			if warm := round > 0; warm {
				seconds[i] = append(seconds[i], time.Since(start).Seconds()/float64(runs))
			}
		}
	}
	return seconds, nil
}

// race prints how many times as fast as the first side each side is.
func (b *bench) race(workload string, bytes int, sides ...side) error {
	seconds, err := b.time(sides)
	for i := range seconds {
		ratio := seconds[0].over(seconds[i])
		speed := fmt.Sprintf("%.1f MB/s", float64(bytes)/1e6/seconds[i].median())
		b.print(workload, sides[i].name, speed, ratio.String(), sides[i].target.verdict(ratio.median()))
		workload = ""
	}
	return err
}

// allocated returns how many objects and bytes one run allocates.
func allocated(run func() error) (objects, bytes uint64, err error) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err = run()
	runtime.ReadMemStats(&after)
	return after.Mallocs - before.Mallocs, after.TotalAlloc - before.TotalAlloc, err
}
