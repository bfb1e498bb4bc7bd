package mst

import "container/heap"

// A queue gives back its items, the highest score first.
type queue[T any] struct{ entries entries[T] }

func (q *queue[T]) empty() bool                { return len(q.entries) == 0 }
func (q *queue[T]) push(item T, score float64) { heap.Push(&q.entries, entry[T]{item, score}) }
func (q *queue[T]) pop() T                     { return heap.Pop(&q.entries).(entry[T]).item }

type entry[T any] struct {
	item  T
	score float64
}

type entries[T any] []entry[T]

func (e entries[T]) Len() int           { return len(e) }
func (e entries[T]) Less(i, j int) bool { return e[i].score > e[j].score }
func (e entries[T]) Swap(i, j int)      { e[i], e[j] = e[j], e[i] }
func (e *entries[T]) Push(x any)        { *e = append(*e, x.(entry[T])) }

func (e *entries[T]) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}
