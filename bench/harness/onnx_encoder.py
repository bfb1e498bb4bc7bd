"""Print the pieces a second of ONNX Runtime on one thread: python -m harness.onnx_encoder MODEL SECONDS."""

import sys
import time

import numpy
import onnxruntime

# Sentences and pieces a call, as in BenchmarkEncoder. Equal lengths spare ONNX Runtime all padding.
SHAPE = (8, 24)


def main() -> None:
    path, seconds = sys.argv[1], float(sys.argv[2])
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    session = onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
    ids = numpy.random.default_rng(0).integers(1000, 30000, SHAPE)
    inputs = {"input_ids": ids, "attention_mask": numpy.ones_like(ids), "token_type_ids": numpy.zeros_like(ids)}
    for _ in range(5):
        session.run(None, inputs)
    start, pieces = time.perf_counter(), 0
    while (elapsed := time.perf_counter() - start) < seconds:
        session.run(None, inputs)
        pieces += ids.size
    print(pieces / elapsed)


if __name__ == "__main__":
    main()
