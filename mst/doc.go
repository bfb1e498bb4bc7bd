// Package mst finds optimum trees in weighted directed graphs. It imports only
// the standard library.
//
// For a [Graph], a list of arcs with integer or floating-point weights:
//
//   - [Arborescence] finds the best spanning tree from a root;
//     [ArborescenceOfMatrix] does the same for a [Matrix].
//   - [Contract] does the work once for all roots, finds the best root, and
//     gives a [Certificate] that [VerifyArborescence] checks.
//   - [Branching] finds the best forest, which need not span.
//   - [Bibranching] finds the cheapest way to connect two sets of nodes.
//
// For a parser's matrix of scores, a [Decoder] finds the best tree, the k best
// and the probability of each arc; with one root or many, with crossing arcs or
// without.
//
// Shortest paths and undirected trees are in package
// [github.com/bough/bough/mst/greedy].
//
// Bad input never panics. Errors wrap one of the Err values, in a [NodeError] or
// an [ArcError] where a node or an arc is to blame. Among equally good results
// the choice is unspecified, but the same on every run.
package mst
