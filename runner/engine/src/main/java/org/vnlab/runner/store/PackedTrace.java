package org.vnlab.runner.store;

import com.google.common.collect.Lists;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * A long trace as text, in about a sixth of the room that JSON takes. Each block of points is
 * written column by column, as the differences between the bits of neighbouring doubles. Those
 * begin with zeros, so the block is then deflated, and written in Base64. Nothing is rounded.
 */
final class PackedTrace {
  /** Keeps a block's text far below the JSON parser's limit for a string. */
  private static final int BLOCK_POINTS = 50_000;

  private static final List<ToDoubleFunction<TracePoint>> COLUMNS =
      List.of(TracePoint::seconds, TracePoint::rho, TracePoint::steps, TracePoint::upper);

  private PackedTrace() {}

  static List<String> pack(List<TracePoint> points) {
    return Lists.partition(points, BLOCK_POINTS).stream().map(PackedTrace::packBlock).toList();
  }

  static List<TracePoint> unpack(List<String> blocks) {
    return blocks.stream().flatMap(PackedTrace::unpackBlock).toList();
  }

  private static String packBlock(List<TracePoint> points) {
    ByteBuffer differences = ByteBuffer.allocate(COLUMNS.size() * points.size() * Long.BYTES);
    for (ToDoubleFunction<TracePoint> column : COLUMNS) {
      long before = 0;
      for (TracePoint point : points) {
        long bits = Double.doubleToLongBits(column.applyAsDouble(point));
        differences.putLong(bits - before);
        before = bits;
      }
    }
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    Deflater quick = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(deflated, quick)) {
      out.write(differences.array());
    } catch (IOException impossibleInMemory) {
      throw new UncheckedIOException(impossibleInMemory);
    } finally {
      quick.end();
    }
    return Base64.getEncoder().encodeToString(deflated.toByteArray());
  }

  private static Stream<TracePoint> unpackBlock(String block) {
    ByteBuffer differences;
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(block)))) {
      differences = ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException damaged) {
      throw new UncheckedIOException(damaged);
    }
    int count = differences.remaining() / Long.BYTES / COLUMNS.size();
    double[][] columns = new double[COLUMNS.size()][count];
    for (double[] column : columns) {
      long bits = 0;
      for (int k = 0; k < count; k++) {
        bits += differences.getLong();
        column[k] = Double.longBitsToDouble(bits);
      }
    }
    return IntStream.range(0, count)
        .mapToObj(k -> new TracePoint(columns[0][k], columns[1][k], columns[2][k], columns[3][k]));
  }
}
