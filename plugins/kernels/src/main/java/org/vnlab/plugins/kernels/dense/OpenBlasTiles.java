package org.vnlab.plugins.kernels.dense;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dpotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_spotrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasLower;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRight;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_daxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dscal;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dsyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dtrsv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_saxpy;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sscal;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_ssyrk;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_strsv;

import java.util.Arrays;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/** Tiles on OpenBLAS. One native block holds W and K by columns, and then two vectors. */
final class OpenBlasTiles implements Tiles {
  private static final int ORDER = CblasColMajor;

  private final NativeBlock block = new NativeBlock();
  private boolean single;
  private int rows;
  private int columns;
  private int order;
  private int strideW;
  private int strideK;
  private long startK;
  private long startIn;
  private long startOut;

  /** Loads the libraries. OpenBLAS's own threads would round by their number, so it gets none. */
  static void load() {
    Loader.load(openblas.class);
    openblas.blas_set_num_threads(1);
    // The first call binds the native methods, and is where a broken installation shows.
    LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', 1, new double[] {1}, 1);
  }

  @Override
  public void reshape(int rowCount, int columnCount, Precision precision) {
    single = precision == Precision.SINGLE;
    rows = rowCount;
    columns = columnCount;
    order = Math.min(rows, columns);
    strideW = padded(rows);
    strideK = padded(order);
    startK = (long) strideW * columns;
    startIn = startK + (long) strideK * order;
    startOut = startIn + padded(Math.max(rows, columns));
    block.reserve(startOut + Math.max(rows, columns), precision);
  }

  /** Columns start on whole vectors, but not all in the same cache sets. */
  private static int padded(int length) {
    int whole = (length + 7) / 8 * 8;
    return whole % 128 == 0 ? whole + 8 : whole;
  }

  private long inK(int row, int column) {
    return startK + (long) column * strideK + row;
  }

  @Override
  public SaddleSystem.ColumnWriter writer() {
    float[] buffer = new float[single ? rows : 0];
    return (column, values) -> block.write((long) column * strideW, values, rows, buffer);
  }

  @Override
  public void gram(Span left, Span right) {
    boolean tall = rows > columns;
    long step = tall ? strideW : 1;
    Factors factors =
        new Factors(
            left.start() * step, right.start() * step, strideW, Math.max(rows, columns), tall);
    update(left, right, 0, 1, factors);
  }

  @Override
  public void eliminate(Span left, Span right, Span inner) {
    long a = inK(left.start(), inner.start());
    long b = inK(right.start(), inner.start());
    update(left, right, 1, -1, new Factors(a, b, strideK, inner.length(), false));
  }

  /** Where the factors of a product A Bᵀ start; if {@code turned}, both are stored transposed. */
  private record Factors(long a, long b, int stride, int depth, boolean turned) {}

  /** Sets a tile C of K to keep × C + sign × A Bᵀ. */
  private void update(Span left, Span right, int keep, int sign, Factors f) {
    int m = left.length();
    int n = right.length();
    long c = inK(left.start(), right.start());
    int opA = f.turned ? CblasTrans : CblasNoTrans;
    int opB = f.turned ? CblasNoTrans : CblasTrans;
    boolean diagonal = left.start() == right.start();
    if (single) {
      var a = block.floats(f.a);
      var tile = block.floats(c);
      if (diagonal) {
        cblas_ssyrk(ORDER, CblasLower, opA, n, f.depth, sign, a, f.stride, keep, tile, strideK);
      } else {
        var b = block.floats(f.b);
        cblas_sgemm(
            ORDER, opA, opB, m, n, f.depth, sign, a, f.stride, b, f.stride, keep, tile, strideK);
      }
    } else {
      var a = block.doubles(f.a);
      var tile = block.doubles(c);
      if (diagonal) {
        cblas_dsyrk(ORDER, CblasLower, opA, n, f.depth, sign, a, f.stride, keep, tile, strideK);
      } else {
        var b = block.doubles(f.b);
        cblas_dgemm(
            ORDER, opA, opB, m, n, f.depth, sign, a, f.stride, b, f.stride, keep, tile, strideK);
      }
    }
  }

  @Override
  public void raiseDiagonal(double factor) {
    double[] ones = new double[order];
    Arrays.fill(ones, 1);
    block.write(startIn, ones, order);
    if (single) {
      cblas_saxpy(order, 1, block.floats(startIn), 1, block.floats(startK), strideK + 1);
      cblas_sscal(order, (float) factor, block.floats(startK), strideK + 1);
    } else {
      cblas_daxpy(order, 1, block.doubles(startIn), 1, block.doubles(startK), strideK + 1);
      cblas_dscal(order, factor, block.doubles(startK), strideK + 1);
    }
  }

  @Override
  public boolean factorise(Span diagonal) {
    long at = inK(diagonal.start(), diagonal.start());
    int n = diagonal.length();
    int failedPivot =
        single
            ? LAPACKE_spotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, block.floats(at), strideK)
            : LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, (byte) 'L', n, block.doubles(at), strideK);
    return failedPivot == 0;
  }

  @Override
  public void divide(Span below, Span diagonal) {
    long factor = inK(diagonal.start(), diagonal.start());
    long tile = inK(below.start(), diagonal.start());
    int m = below.length();
    int n = diagonal.length();
    if (single) {
      cblas_strsm(
          ORDER,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          m,
          n,
          1,
          block.floats(factor),
          strideK,
          block.floats(tile),
          strideK);
    } else {
      cblas_dtrsm(
          ORDER,
          CblasRight,
          CblasLower,
          CblasTrans,
          CblasNonUnit,
          m,
          n,
          1,
          block.doubles(factor),
          strideK,
          block.doubles(tile),
          strideK);
    }
  }

  @Override
  public void substitute(double[] vector) {
    block.write(startIn, vector, order);
    substitute(CblasNoTrans);
    substitute(CblasTrans);
    block.read(startIn, vector, new Span(0, order));
  }

  private void substitute(int op) {
    if (single) {
      var factor = block.floats(startK);
      cblas_strsv(
          ORDER, CblasLower, op, CblasNonUnit, order, factor, strideK, block.floats(startIn), 1);
    } else {
      var factor = block.doubles(startK);
      cblas_dtrsv(
          ORDER, CblasLower, op, CblasNonUnit, order, factor, strideK, block.doubles(startIn), 1);
    }
  }

  @Override
  public void setOperand(double[] vector, int length) {
    block.write(startIn, vector, length);
  }

  @Override
  public void multiply(boolean transposed, double[] product, Span part) {
    int op = transposed ? CblasTrans : CblasNoTrans;
    int m = transposed ? rows : part.length();
    int n = transposed ? part.length() : columns;
    long w = transposed ? (long) part.start() * strideW : part.start();
    long out = startOut + part.start();
    if (single) {
      var in = block.floats(startIn);
      cblas_sgemv(ORDER, op, m, n, 1, block.floats(w), strideW, in, 1, 0, block.floats(out), 1);
    } else {
      var in = block.doubles(startIn);
      cblas_dgemv(ORDER, op, m, n, 1, block.doubles(w), strideW, in, 1, 0, block.doubles(out), 1);
    }
    block.read(out, product, part);
  }

  @Override
  public void close() {
    block.close();
  }
}
