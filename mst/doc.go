// Package mst finds optimum trees in weighted directed graphs.
//
// Parsers use a [Decoder], which works on a dense matrix of scores.
package mst
