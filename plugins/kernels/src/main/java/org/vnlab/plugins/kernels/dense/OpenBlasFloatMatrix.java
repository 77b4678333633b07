package org.vnlab.plugins.kernels.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;

import org.bytedeco.javacpp.FloatPointer;

/** One native block holds the matrix by columns, and then two vectors. */
final class OpenBlasFloatMatrix extends FloatMatrix {
  private final NativeBlock block = new NativeBlock();
  private final int stride;
  private final long startIn;
  private final long startOut;

  OpenBlasFloatMatrix(int rows, int columns, Workers workers) {
    super(rows, columns, workers);
    stride = NativeBlock.padded(rows);
    startIn = (long) stride * columns;
    startOut = startIn + NativeBlock.padded(Math.max(rows, columns));
    block.reserve(Float.BYTES * (startOut + Math.max(rows, columns)));
  }

  @Override
  void store(int column, float[] values) {
    block.floats((long) column * stride).put(values, 0, rows);
  }

  @Override
  void setOperand(float[] vector) {
    block.floats(startIn).put(vector, 0, vector.length);
  }

  @Override
  void multiply(boolean transposed, float[] product, Span part) {
    FloatPointer out = block.floats(startOut + part.start());
    cblas_sgemv(
        CblasColMajor,
        transposed ? CblasTrans : CblasNoTrans,
        transposed ? rows : part.length(),
        transposed ? part.length() : columns,
        1,
        block.floats(transposed ? (long) part.start() * stride : part.start()),
        stride,
        block.floats(startIn),
        1,
        0,
        out,
        1);
    out.get(product, part.start(), part.length());
  }

  @Override
  public void close() {
    block.close();
  }
}
