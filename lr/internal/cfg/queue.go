package cfg

// A Queue gives back its cheapest value first. Of equals, the one put in last comes first, so that
// a search goes deep while it loses nothing by that.
type Queue[T any] struct {
	heap []queued[T]
	puts int
}

type queued[T any] struct {
	cost, order int
	value       T
}

// Len returns how many values wait.
func (q *Queue[T]) Len() int { return len(q.heap) }

// Put adds a value.
func (q *Queue[T]) Put(cost int, value T) {
	q.puts++
	q.heap = append(q.heap, queued[T]{cost, q.puts, value})
	for i := len(q.heap) - 1; i > 0 && q.before(i, (i-1)/2); i = (i - 1) / 2 {
		q.heap[i], q.heap[(i-1)/2] = q.heap[(i-1)/2], q.heap[i]
	}
}

// Take removes the cheapest value.
func (q *Queue[T]) Take() (cost int, value T) {
	first, last := q.heap[0], len(q.heap)-1
	q.heap[0] = q.heap[last]
	q.heap = q.heap[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && q.before(child+1, child) {
			child++
		}
		if !q.before(child, i) {
			break
		}
		q.heap[i], q.heap[child] = q.heap[child], q.heap[i]
	}
	return first.cost, first.value
}

func (q *Queue[T]) before(i, j int) bool {
	a, b := &q.heap[i], &q.heap[j]
	return a.cost < b.cost || a.cost == b.cost && a.order > b.order
}
